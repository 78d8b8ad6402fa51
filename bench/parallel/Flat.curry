--- No tree at all: a long list of candidates, each with a test of some microseconds.
module Flat where

isPrime :: Int -> Bool
isPrime n = all (\d -> n `mod` d /= 0) (takeWhile (\d -> d * d <= n) [2 ..])

main :: Int
main = case anyOf [10 ^ 9 .. 10 ^ 9 + 700000] of n -> (isPrime n && n `mod` 1000 == 7) &> n
