--- Places queens on a chess board so that none attacks another.
--- The program says what a solution is, and the search is the language's business:
--- laziness abandons a placement at its first conflict.
module Queens where

--- Puts an element anywhere in a list: one result for each position.
insert :: a -> [a] -> [a]
insert x []     = [x]
insert x (y:ys) = x : y : ys ? y : insert x ys

--- Any permutation of a list.
permutation :: [a] -> [a]
permutation = foldr insert []

--- No two queens share a diagonal. The list has each column's row.
safe :: [Int] -> Bool
safe []     = True
safe (q:qs) = and [abs (q - row) /= distance | (distance, row) <- zip [1 ..] qs] && safe qs

queens :: Int -> [Int]
queens n | safe rows = rows
 where rows = permutation [1 .. n]

main :: [Int]
main = queens 6

-- >>> main
-- [2,4,6,1,3,5]
-- [3,6,2,5,1,4]
-- [4,1,5,2,6,3]
-- [5,3,1,6,4,2]
