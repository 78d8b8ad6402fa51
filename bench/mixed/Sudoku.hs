-- Twin of Sudoku.curry.
import Data.List (delete, minimumBy)

data Cell = Cell { row, column, box :: Int, candidates :: [Int] }

sees :: Cell -> Cell -> Bool
sees a b = row a == row b || column a == column b || box a == box b

isAt :: Cell -> Cell -> Bool
isAt a b = row a == row b && column a == column b

fill :: Cell -> Int -> [Cell] -> [Cell]
fill cell digit open = [if sees cell c then c { candidates = delete digit (candidates c) } else c
                       | c <- open, not (isAt cell c)]

-- The digits of the open cells, each with its place.
complete :: [Cell] -> [[(Int, Int)]]
complete []           = [[]]
complete open@(_ : _) = concatMap try (candidates cell)
 where cell = minimumBy (\a b -> compare (length (candidates a)) (length (candidates b))) open
       try digit = map ((9 * row cell + column cell, digit) :) (complete (fill cell digit open))

-- A full grid, of which the seed keeps about half.
puzzle :: Int -> [Cell]
puzzle seed = foldr (\c -> fill c (digitOf c)) cells (filter isGiven cells)
 where cells = [Cell r c (3 * (r `div` 3) + c `div` 3) [1 .. 9] | r <- [0 .. 8], c <- [0 .. 8]]
       digitOf c = (3 * row c + row c `div` 3 + column c + seed) `mod` 9 + 1
       isGiven c = scramble (scramble (9 * row c + column c + 81 * seed)) `mod` 100 < 48
       scramble x = (x * x + 7919 * x + 104729) `mod` 1000003

bench :: Int -> IO (Int, Int)
bench n = do
  let solutions = map (complete . puzzle) [1 .. n]
  return (sum (map length solutions), sum [place * digit | each <- solutions, s <- each, (place, digit) <- s])

main :: IO ()
main = bench 1000 >>= print
