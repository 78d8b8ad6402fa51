-- Who wins a game of taking matches from two heaps: nested set functions as negation, and as a count.
import Control.Search.SetFunctions

taken :: Int
taken = 1 ? 2 ? 3

move :: (Int, Int) -> (Int, Int)
move (a, b) = (k <= a &> (a - k, b)) ? (k <= b &> (a, b - k))
  where k = taken

winningMove :: (Int, Int) -> (Int, Int)
winningMove heaps | isEmpty (set1 winningMove $!! next) = next
  where next = move heaps

bench :: Int -> Int
bench n = foldr (+) 0 [length (sortValues (set1 winningMove (a, b))) | a <- [0 .. n], b <- [0 .. n]]

main :: Int
main = bench 10

-- >>> main
-- 150
