--- An uneven tree: each choice has nine tenths of the numbers on one side, and each leaf is a Collatz sequence.
module Uneven where

between :: Int -> Int -> Int
between low high | low == high = low
                 | otherwise   = between low middle ? between (middle + 1) high
 where middle = low + (high - low) * 9 `div` 10

steps :: Int -> Int -> Int
steps count n | n == 1    = count
              | even n    = steps (count + 1) (n `div` 2)
              | otherwise = steps (count + 1) (3 * n + 1)

main :: Int
main = case between 1 8000000 of n -> steps 0 n > 550 &> n
