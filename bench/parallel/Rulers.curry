--- The labelling of a constraint solver: the rulers of length 55 with ten marks, whose distances all differ.
module Rulers where

import CLP.FD

main :: [Int]
main = solveFD [] marks (head marks =# 0 /\ andC measured /\ allDifferent distances)
 where
  marks     = take 10 (domain 0 55)
  pairs     = [(a, b) | (i, a) <- zip [1 :: Int ..] marks, b <- drop i marks]
  distances = take (length pairs) (domain 1 55)
  measured  = zipWith (\(a, b) d -> a + d =# b) pairs distances
