-- A set goes on where it was after its caller has decided an argument, and its results may hold anything. The values are
-- reasoned.
import Control.Search.AllValues
import Control.Search.SearchTree
import Control.Search.SetFunctions
import Control.Search.Unsafe
import Data.List (sort, sum)
import System.IO.Unsafe

coin :: Int
coin = 0 ? 1

member :: [a] -> a
member (x : xs) = x ? member xs

-- The work before the argument is needed is done once, for all its alternatives.
-- >>> sortValues (set1 (\a -> unsafePerformIO (putStrLn "once") `seq` a + 1) (1 ? 2))
-- once
-- [2]
-- [3]

-- >>> selectValue (set1 (foldr (+) 0) [failed ? 1 | _ <- [1 .. 20000 :: Int]])
-- 20000

-- Its own decisions and its open alternatives stay.
-- >>> sortValues (set2 (\a b -> let c = 100 ? 200 in c + (a ? 7 ? b + c)) coin (10 ? 20))
-- [100,107,200,207,210,410]
-- [100,107,200,207,220,420]
-- [101,107,201,207,210,410]
-- [101,107,201,207,220,420]

-- The rest of a set is needed in branches that were made after it began.
-- >>> let { a = coin; s = set1 (\p -> 5 ? p ? 6) a } in notEmpty s &> (a + 10 * coin, sortValues s)
-- (0,[0,5,6])
-- (10,[0,5,6])
-- (1,[1,5,6])
-- (11,[1,5,6])

-- A set that began outside a search goes on inside it.
-- >>> let s = set1 (\p -> 5 ? p) coin in notEmpty s &> sort (allValues (sortValues s))
-- [[0,5],[1,5]]

-- A search that is under way inside a set goes on with it.
-- >>> sortValues (set1 (\a -> sum (allValues (1 ? a ? 2 * a)) + (0 ? 1000)) (10 ? 20))
-- [31,1031]
-- [61,1061]

-- >>> sortValues (set2 (\a b -> let vs = allValues (1 ? b) in head vs + a + sum vs) coin (10 ? 20))
-- [12]
-- [22]
-- [13]
-- [23]

-- >>> sortValues (set1 (\a -> allValuesBFS (someSearchTree (let c = 1 ? 2 in c + a ? c * a))) (10 ? 20)) == [[]]
-- False
-- False

-- An argument that is itself a set.
-- >>> sortValues (set1 (\xs -> member xs + 1) (sortValues (set1 member [coin, 5])))
-- [1,6]
-- [2,6]

-- A function in a result keeps the decisions of its branch, and its open choices keep call-time choice.
-- >>> let f = selectValue (set1 (\_ -> let c = coin in \x -> x + c + c) ()) in (f 0, f 10)
-- (0,10)
-- (2,12)

-- >>> sortValues (mapValues ($ 0) (set1 (\_ -> let { c = coin; t = c + 10 } in c `seq` \x -> x + t) ()))
-- [10,11]

-- >>> let { c = coin; t = c + 10 } in sort (map ($ 0) (allValues (c `seq` \x -> x + t)))
-- [10,11]

-- One branch has begun to evaluate what the other has captured.
-- >>> selectValue (set1 (\_ -> let t = coin + 10 in (t `seq` failed) ? \x -> x + t + t) ()) 0
-- 20
-- 22

-- >>> let a = coin in (a, selectValue (set1 (\p -> \x -> x + p) a) 10)
-- (0,10)
-- (1,11)

-- >>> selectValue (set1 (\k -> let ring = k : 2 : ring in ring `seq` \i -> ring !! i) (1 :: Int)) 101
-- 2

-- >>> let (v, f) = selectValue (set1 (\_ -> let x free in (x, \y -> x =:= y)) ()) in f True &> v
-- True

-- A function may have captured the rest of an inner set.
-- >>> selectValue (set1 (\n -> let s = set1 member [1 .. n] in notEmpty s &> \k -> valueOf k s) (5 :: Int)) 4
-- True

-- The result of one search is the argument of the next, and shares its rest with it.
-- >>> threaded (replicate 20000 'a')
-- 20000
threaded :: String -> Int
threaded s = if isEmpty found then 0 else 1 + threaded (selectValue found) where found = set1 tail s

-- Two searches over one choice take turns, while the caller decides it too.
-- >>> let { c = coin; xs = allValues (down 3 + 10 * c); bs = allValues (c ? c + 5) } in (head xs, head bs, c, sort xs, sort bs)
-- @@ --dfs
-- (1,0,0,[1,2,3,11,12,13],[0,1,5,6])
-- (1,0,1,[1,2,3,11,12,13],[0,1,5,6])
down :: Int -> Int
down k | k > 0 = down (k - 1) ? k

-- A function that needs the whole set does not try each combination of failing arguments.
-- >>> let s = set1 member [failed ? i ? failed | i <- [1 .. 60 :: Int]] in (minValue s, length (sortValues s))
-- (1,60)

-- >>> catch (print (minValue (set1 (\a -> a ? 1) (failed :: Int)))) (\_ -> putStrLn "no end")
-- no end
