--- Pseudo-random numbers. The same seed gives the same numbers, on any machine. They come from
--- the generator SplitMix64, which is good for simulations and tests but not for secrets.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module System.Random (nextInt, nextIntRange, nextBoolean, shuffle, getRandomSeed) where

import Data.List (sortBy)

--- From a seed, an endless list of numbers that are spread evenly from -2^31 to 2^31 - 1.
nextInt :: Int -> [Int]
nextInt seed = map (\word -> word - wordRange `div` 2) (wordsFrom seed)

--- From a seed and a positive bound of any size, an endless list of numbers that are spread evenly
--- from 0 to below the bound. There is no value for another bound.
nextIntRange :: Int -> Int -> [Int]
nextIntRange seed bound | bound > 0 = draw 0 1 (wordsFrom seed)
 where
  -- `number` is spread evenly below `range`. The last, incomplete run of remainders would favour
  -- the small ones, so a number in it is dropped.
  draw :: Int -> Int -> [Int] -> [Int]
  draw number range source
    | range < bound = draw (number * wordRange + head source) (range * wordRange) (tail source)
    | number < range - range `mod` bound = number `mod` bound : draw 0 1 source
    | otherwise                          = draw 0 1 source

--- From a seed, an endless list of truth values.
nextBoolean :: Int -> [Bool]
nextBoolean seed = map odd (wordsFrom seed)

--- The elements of a list, in an order that the seed decides. It evaluates none of them.
shuffle :: Int -> [a] -> [a]
shuffle seed xs = map fst (sortBy (\(_, i) (_, j) -> i <= j) (zip xs (nextIntRange seed (2 ^ 60))))

--- A seed from the operating system, from 0 to below 2^62. Each call gives another.
getRandomSeed :: IO Int
getRandomSeed = freshSeed

wordRange :: Int
wordRange = 4294967296

-- The lowest 64 bits of the seed count.
wordsFrom :: Int -> [Int]
wordsFrom seed = map (wordAt ((seed + 2 ^ 63) `mod` 2 ^ 64 - 2 ^ 63)) [1 ..]

-- The upper half of the generator's output at a position, for a seed that fits a signed word.
wordAt :: Int -> Int -> Int
wordAt external

freshSeed :: IO Int
freshSeed external
