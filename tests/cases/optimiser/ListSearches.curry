-- At -O2 ordinary code finds the values of these searches, and a capsule takes over where it gets stuck.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns -Wno-overlapping #-}
import Control.Search.AllValues
import Control.Search.SetFunctions
import Control.Search.Unsafe
import Data.IORef
import Data.List (sort, sum)

data Colour = Red | Green | Blue
  deriving (Eq, Ord, Show)

-- In the order in which they are found.
listed :: Values a -> [a]
listed values = if isEmpty values then [] else case select values of (x, others) -> x : listed others

-- Searches that are never stuck

pairBelow :: Int -> (Int, Int)
pairBelow n | x < y = (x, y)
 where x = anyOf [1 .. n]
       y = anyOf [1 .. n]

twice :: [Int] -> Int
twice xs = let x = anyOf xs in x + x

subset :: [a] -> [a]
subset []       = []
subset (x : xs) = x : subset xs ? subset xs

inserted :: a -> [a] -> [a]
inserted x ys       = x : ys
inserted x (y : ys) = y : inserted x ys

lookUp :: Int -> [(Int, Colour)] -> Colour
lookUp key (_ ++ (key, colour) : _) = colour

bothSmall :: Int -> Int -> Bool
bothSmall a b = solve (a < 3) & b =:= (1 ? 2 ? 1)

warm :: Colour -> Int
warm Red = 1

-- >>> listed (set1 pairBelow 3)
-- [(1,2),(1,3),(2,3)]

-- >>> listed (set1 twice [1, 10])
-- [2,20]

-- >>> listed (set1 subset "abc")
-- ["abc","ab","ac","a","bc","b","c",""]

-- >>> listed (set2 inserted 'x' "ab")
-- @@ --dfs
-- ["abx","axb","xab"]

-- >>> [listed (set2 lookUp key [(1, Red), (2, Green), (1, Blue)]) | key <- [1, 2, 3]]
-- [[Red,Blue],[Green],[]]

-- >>> [listed (set2 bothSmall a b) | (a, b) <- [(1, 1), (1, 3), (3, 1)]]
-- [[True,True],[],[]]

-- >>> (isEmpty (set1 warm Blue), notEmpty (set1 warm Red), foldValues (+) 0 (set1 twice [1, 2, 3]))
-- (True,True,12)

-- >>> (allValues (pairBelow 3), oneValue (pairBelow 4), isFail (pairBelow 1))
-- ([(1,2),(1,3),(2,3)],Just (1,2),True)

-- >>> newIORef 3 >>= readIORef >>= getAllValues . pairBelow
-- [(1,2),(1,3),(2,3)]

-- Arguments that choose, fail, wait or loop

around :: Int -> Int
around x = 1 ? 1 ? x ? 1 ? 2

loop :: Int -> Int
loop n = if n < 0 then n else loop (n + 1)

-- >>> sortValues (set1 around (7 ? 8))
-- [1,1,1,2,7]
-- [1,1,1,2,8]

-- >>> take 4 (listed (set1 around failed))
-- [1,1,1,2]

-- >>> length (listed (set1 around failed))
-- !! no value

-- >>> isEmpty (set1 warm failed)
-- !! no value

-- >>> (isEmpty (set1 warm c), c) where c free
-- {c=Red} (False,Red)
-- {c=Green} (True,Green)
-- {c=Blue} (True,Blue)

-- >>> take 2 (listed (set1 around (error "not needed")))
-- [1,1]

-- >>> sortValues (set1 around (error "needed"))
-- !! error: needed

-- >>> valueOf 2 (set1 around (loop 0))
-- @@ --fair
-- True

-- A capsule captures the choices that are open when it starts.
-- >>> let { c = 7 ? 8; xs = allValues (1 ? c) } in (head xs, c, tail xs)
-- (1,7,[7,8])
-- (1,8,[7,8])

-- Own choices and failures within thunks, closures and results

failsLate :: Int -> [Int]
failsLate n = [n] ? map (\x -> if x > 1 then failed else x) [1, n] ? [0]

applied :: (Int -> Int) -> Int
applied f = 0 ? f 1 ? 0

adder :: Int -> Int -> Int
adder n = (+ n) ? (+ 2 * n)

-- >>> [listed (set1 failsLate n) | n <- [1, 2]]
-- [[[1],[1,1],[0]],[[2],[0]]]

-- >>> listed (set1 applied (head [\x -> x ? x + 1]))
-- @@ --dfs
-- [0,1,2,0]

-- >>> map ($ 1) (listed (set1 adder 5))
-- [6,11]

-- Results are normal forms.
-- >>> notEmpty (set1 Just failed :: Values (Maybe Int))
-- !! no value

-- >>> isEmpty (set1 (\n -> [n, head (drop n [n])]) 1)
-- True

-- The values that have been given are left out after a restart, whatever they are made of

kinds :: Int -> (Int, Float, String)
kinds n = (2 ^ 70, 1.0e300, "a") ? (2 ^ 70, -0.0, "a") ? (n, 0.0, "b") ? (2 ^ 70, 1.0e300, "a")

large :: Int -> [Int]
large n = [n] ? [1 .. n] ? [n]

-- >>> [(n `mod` 10, x, s) | (n, x, s) <- listed (set1 kinds (1 ? 2))]
-- [(4,1.0e300,"a"),(4,-0.0,"a"),(1,0.0,"b"),(4,1.0e300,"a")]
-- [(4,1.0e300,"a"),(4,-0.0,"a"),(2,0.0,"b"),(4,1.0e300,"a")]

-- >>> map sum (listed (set1 large 1000))
-- [1000,500500,1000]

-- Long and endless searches

from :: Int -> Int
from n = n ? from (n + 1)

slowlyFrom :: Int -> Int
slowlyFrom n = n ? (slowlyFrom $! n + length [1 .. 50 + n `mod` 7])

barren :: Int -> Int
barren n = solve (n < 0) &> n ? barren (n + 1)

-- Each value takes so long that a fair search changes its order.
slowDigit :: Int -> Int
slowDigit n = let x = anyOf [1 .. n] ? anyOf [1 .. n] in (x + length (show (sum [1 .. 200 + x `mod` 2]))) `mod` 10

-- >>> take 3 (listed (set1 from 5))
-- [5,6,7]

-- >>> valueOf (-1) (set1 (\n -> slowlyFrom n ? -1) 0)
-- @@ --fair
-- True

-- >>> notEmpty (set1 (\n -> barren n ? n) 0)
-- @@ --fair
-- True

-- >>> notEmpty (set1 (\n -> loop n ? n) 0)
-- @@ --fair
-- True

-- >>> foldValues (+) 0 (set1 (\n -> anyOf [1 .. n]) 200000)
-- 20000100000

-- >>> let digits = sort (allValues (slowDigit 30000)) in [length (filter (== d) digits) | d <- [0, 3, 9]]
-- [6000,6000,6000]

-- The values of a set are calm only if nothing in them or in its arguments can choose or be free

shade :: Colour -> Int
shade Red   = 1
shade Green = 2
shade Blue  = 3

-- >>> shade (selectValue (set1 (\c -> c ? Red) c)) where c free
-- {c=Red} 1
-- {c=Green} 2
-- {c=Blue} 3

-- >>> shade (selectValue (set1 (\n -> if n > 0 then unknown else Red) (1 :: Int)))
-- 1
-- 2
-- 3

-- >>> let f = selectValue (set1 (\n x -> x ? n) 2) in let y = f 1 in y + y
-- 2
-- 4
