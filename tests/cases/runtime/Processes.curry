-- Constraints that wait, together with choices, errors and encapsulated search. The values are reasoned.
import Control.Search.AllValues
import Control.Search.SearchTree
import Control.Search.SetFunctions
import Control.Search.Unsafe
import Data.List (last, maximum)
import System.IO.Unsafe

allOf :: [Bool] -> Bool
allOf = foldr (&) True

letter :: Int -> Char
letter 1 = 'a'
letter 2 = 'b'

large :: Int -> [Int]
large n | allOf [v > 8 | v <- vs] & allOf [v =:= anyOf [1 .. 9] | v <- vs] = vs
 where vs = [_ | _ <- [1 .. n]]

kind :: [Int] -> String
kind (9 : _) = "nine"
kind'default _ = "other"

-- What follows a conjunction runs as soon as both its sides are solved.
-- >>> let x, y free in ((x > 0 & y > 0) &> x + y < (0 :: Int)) & (x =:= 1 &> y =:= 1 &> error "too late")
-- !! no value

-- The one that has waited longest runs first.
-- >>> let x free in (x /= 0 & 10 `div` x > 1 & x =:= anyOf [0 .. 3 :: Int]) &> x
-- 1
-- 2
-- 3

-- A woken constraint may choose, and may wait again.
-- >>> let x, y, z free in ((x > 0 && y =:= (x ? 2 * x)) & z =:= y + 1 & x =:= (1 ? 5 :: Int)) &> z
-- 2
-- 3
-- 6
-- 11

-- Wait lists are joined, in either direction.
-- >>> let x, y, z free in (x > 1 & y < 4 & z /= 2 & x =:= y & z =:= y & x =:= anyOf [0 .. 9 :: Int]) &> z
-- 3

-- >>> let vs = [_ | _ <- [1 .. 20000]] in (allOf (map (> 0) vs) & allOf (zipWith (=:=) vs (tail vs)) & last vs =:= (1 :: Int)) &> head vs
-- 1

-- A functional pattern binds lazily, and that wakes too.
-- >>> let x free in x > (5 :: Int) & (Just x =:<= Just (1 + 1) &> error "too late")
-- !! no value

-- Components at any depth.
-- >>> let x, y, z free in (((x + 1, [z * 2]), (x, z)) =:= ((y, [6]), (1, y + (1 :: Int)))) &> (x, y, z)
-- (1,2,3)

-- An error of a woken constraint reaches the handler around its `&`.
-- >>> let x free in catch (print (10 `div` x > (1 :: Int) & x =:= 0)) (\_ -> putStrLn "caught")
-- caught

-- >>> let x free in catch (print (x > (1 :: Int) & x =:= 0)) (\_ -> putStrLn "caught")
-- caught

-- Constraints prune inside a search, and in the argument of a set.
-- >>> getAllValues (large 20) >>= print . map length
-- [20]

-- >>> sortValues (set1 large 20) == [replicate 20 9]
-- True

-- >>> sortValues (set1 length (large 20))
-- [20]

-- >>> kind (large 20)
-- "nine"

-- A constraint that fails in an argument leaves the set its other values.
-- >>> let x free in valueOf False (set1 (\a -> a ? False) (x > (5 :: Int) & x =:= 1))
-- True

-- A set waits for several variables, with constraints of its own.
-- >>> let x, y, r free in (r =:= sortValues (set2 (\a b -> ((a > 0 & b > 0) &> a + b) ? 0) x y) & y =:= (1 ? -1) & x =:= (2 :: Int)) &> r
-- [0,3]
-- [0]

-- >>> let n, r free in (r =:= sortValues (set1 (\k -> sortValues (set1 letter k)) n) & n =:= (2 ? 3)) &> r
-- ["b"]
-- [""]

-- >>> let n, r free in (r =:= allValues (sortValues (set1 letter n)) & n =:= (2 ? 3)) &> r
-- ["b"]
-- [""]

-- A search goes on for each binding of its caller's variable, after the values that it has given.
-- >>> let x, r free in (r =:= allValues (0 ? x + 1 ? 2) & x =:= (5 ? 7 :: Int)) &> r
-- [0,2,6]
-- [0,2,8]

-- >>> let x, y, r free in (r =:= allValues (let c = 10 ? 20 in c + x + y) & x =:= 1 & y =:= (2 ? 3 :: Int)) &> r
-- [13,23]
-- [14,24]

-- >>> let x, y, r free in (r =:= allValues (x + 1) & x =:= y & y =:= (2 :: Int)) &> r
-- [3]

-- >>> let x, r free in (r =:= allValuesDFS (someSearchTree (let c = 1 ? 2 in x + c ? c)) & x =:= (10 ? 20 :: Int)) &> r
-- [11,12,1,2]
-- [21,22,1,2]

-- >>> let x, r free in (r =:= allValues (allValues (x + (0 ? 1)) ? []) & x =:= (5 :: Int)) &> (length r, maximum r)
-- (2,[5,6])

-- A spawned constraint prunes later, and each branch has its own.
-- >>> let x free in spawnConstraint (x > 1) True &> x =:= anyOf [0 .. 3 :: Int] &> x
-- 2
-- 3

-- >>> let { x free; s = spawnConstraint (x > 1) True } in ((s &> x =:= 0) ? (s &> x =:= 1) ? (s &> x =:= (2 :: Int))) &> x
-- 2

-- `rewriteAll` may bind its own variables, but not make two of the caller's one.
-- >>> let l free in rewriteAll (sameAsNew l `seq` (1 :: Int))
-- [1]
sameAsNew :: Bool -> Bool
sameAsNew l = x =:= l & y =:= True where x, y free

-- >>> let a, b free in rewriteAll (a =:= (b :: Bool) ? False)
-- [False]

-- >>> let l free in rewriteAll (length (l :: [Bool]) ? 7)
-- [7]
