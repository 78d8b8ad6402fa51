--- Operations on values of one of two types.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Data.Either
  (Either (..), either, isLeft, isRight, fromLeft, fromRight, lefts, rights, partitionEithers) where

isLeft :: Either a b -> Bool
isLeft (Left _)  = True
isLeft (Right _) = False

isRight :: Either a b -> Bool
isRight (Left _)  = False
isRight (Right _) = True

--- What is inside a `Left`. A `Right` gives no value.
fromLeft :: Either a b -> a
fromLeft (Left x) = x

--- What is inside a `Right`. A `Left` gives no value.
fromRight :: Either a b -> b
fromRight (Right y) = y

--- What is inside the `Left` elements.
lefts :: [Either a b] -> [a]
lefts list = [x | Left x <- list]

--- What is inside the `Right` elements.
rights :: [Either a b] -> [b]
rights list = [y | Right y <- list]

--- What `lefts` and `rights` give.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr place ([], [])
 where place (Left x)  rest = (x : fst rest, snd rest)
       place (Right y) rest = (fst rest, y : snd rest)
