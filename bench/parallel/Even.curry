--- An even tree: the placements of queens, of which a few are printed.
module Even where

pick :: [a] -> (a, [a])
pick (x : xs) = (x, xs) ? (case pick xs of (y, ys) -> (y, x : ys))

place :: [Int] -> [Int] -> [Int]
place placed rows = case rows of
  [] -> placed
  _  -> case pick rows of (row, others) -> isSafe row 1 placed &> place (row : placed) others

isSafe :: Int -> Int -> [Int] -> Bool
isSafe _   _        []       = True
isSafe row distance (q : qs) = abs (q - row) /= distance && isSafe row (distance + 1) qs

main :: [Int]
main = case place [] [1 .. 14] of rows -> take 5 rows == [1, 3, 5, 7, 12] &> rows
