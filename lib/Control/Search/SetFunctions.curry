--- Set functions: the values of a function on given arguments, as one multiset.
---
--- `set1 f x` captures the choices and failures of `f`. Those of `x` stay outside, and so do its
--- free variables: `set1 f (0 ? 1)` gives two sets. An argument is evaluated only as far as `f`
--- needs it, and a set only as far as it is inspected, so it may be infinite.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Control.Search.SetFunctions
  ( Values, set0, set1, set2, set3, set4, set5, set6, set7
  , isEmpty, notEmpty, valueOf, choose, chooseValue, select, selectValue, getSome, getSomeValue
  , mapValues, filterValues, foldValues, minValue, minValueBy, maxValue, maxValueBy
  , sortValues, sortValuesBy, values2list, printValues
  ) where

import Control.Search.Lists ()
import Data.List (delete, maximum, maximumBy, minimum, minimumBy, sortBy)

--- A multiset of completely evaluated values. Their order has no meaning.
data Values a = Values [a]

--- The values of an operation without arguments.
set0 :: a -> Values a
set0 f = Values (builtinAllValues f)

--- The values of a function on one argument. `set2` to `set7` take more.
set1 :: (a -> r) -> a -> Values r
set1 f a = Values (builtinSetValues f (\h -> h a))

set2 :: (a -> b -> r) -> a -> b -> Values r
set2 f a b = Values (builtinSetValues f (\h -> h a b))

set3 :: (a -> b -> c -> r) -> a -> b -> c -> Values r
set3 f a b c = Values (builtinSetValues f (\h -> h a b c))

set4 :: (a -> b -> c -> d -> r) -> a -> b -> c -> d -> Values r
set4 f a b c d = Values (builtinSetValues f (\h -> h a b c d))

set5 :: (a -> b -> c -> d -> e -> r) -> a -> b -> c -> d -> e -> Values r
set5 f a b c d e = Values (builtinSetValues f (\h -> h a b c d e))

set6 :: (a -> b -> c -> d -> e -> u -> r) -> a -> b -> c -> d -> e -> u -> Values r
set6 f a b c d e u = Values (builtinSetValues f (\h -> h a b c d e u))

set7 :: (a -> b -> c -> d -> e -> u -> v -> r) -> a -> b -> c -> d -> e -> u -> v -> Values r
set7 f a b c d e u v = Values (builtinSetValues f (\h -> h a b c d e u v))

--- Whether there is no value. The search stops at the first one.
isEmpty :: Values a -> Bool
isEmpty (Values xs) = null xs

--- Whether there is a value. The search stops at the first one.
notEmpty :: Values a -> Bool
notEmpty values = not (isEmpty values)

--- Whether this is one of the values. The search stops when it is found.
valueOf :: Eq a => a -> Values a -> Bool
valueOf x (Values xs) = x `elem` xs

--- Any value, and the others: one result for each.
choose :: Eq a => Values a -> (a, Values a)
choose (Values xs) = let x = anyOf xs in (x, Values (delete x xs))

--- Any value: one result for each.
chooseValue :: Eq a => Values a -> a
chooseValue (Values xs) = anyOf xs

--- One value, whichever is found first, and the others. The empty set has no result.
select :: Values a -> (a, Values a)
select (Values (x : xs)) = (x, Values xs)

--- One value, whichever is found first. The empty set has no result.
selectValue :: Values a -> a
selectValue (Values (x : _)) = x

--- `select` as an action, with `Nothing` for the empty set.
getSome :: Values a -> IO (Maybe (a, Values a))
getSome values = return $! if isEmpty values then Nothing else Just (select values)

--- `selectValue` as an action, with `Nothing` for the empty set.
getSomeValue :: Values a -> IO (Maybe a)
getSomeValue values = fmap (fmap fst) (getSome values)

mapValues :: (a -> b) -> Values a -> Values b
mapValues f (Values xs) = Values (map f xs)

filterValues :: (a -> Bool) -> Values a -> Values a
filterValues test (Values xs) = Values (filter test xs)

--- Combines all values. The operation should be commutative and associative.
foldValues :: (a -> a -> a) -> a -> Values a -> a
foldValues combine z (Values xs) = foldr combine z xs

--- The least value. The empty set has no result.
minValue :: Ord a => Values a -> a
minValue (Values xs) = minimum (whole xs)

--- The least value by a comparison. The empty set has no result.
minValueBy :: (a -> a -> Ordering) -> Values a -> a
minValueBy order (Values xs) = minimumBy order (whole xs)

--- The greatest value. The empty set has no result.
maxValue :: Ord a => Values a -> a
maxValue (Values xs) = maximum (whole xs)

--- The greatest value by a comparison. The empty set has no result.
maxValueBy :: (a -> a -> Ordering) -> Values a -> a
maxValueBy order (Values xs) = maximumBy order (whole xs)

--- All values in ascending order.
sortValues :: Ord a => Values a -> [a]
sortValues = sortValuesBy (<=)

--- All values, sorted by a less-or-equal test.
sortValuesBy :: (a -> a -> Bool) -> Values a -> [a]
sortValuesBy atMost (Values xs) = sortBy atMost (whole xs)

--- The values in the order in which they are found.
values2list :: Values a -> IO [a]
values2list (Values xs) = return xs

--- Prints each value on a line of its own.
printValues :: Show a => Values a -> IO ()
printValues (Values xs) = mapM_ print xs

-- The same list, for a function that has no result without its end. It fails as soon as an argument of the set does.
whole :: [a] -> [a]
whole xs = case cellOfWhole xs of
  []     -> []
  y : ys -> y : whole ys

cellOfWhole :: list -> list
cellOfWhole external

builtinAllValues :: a -> [a]
builtinAllValues external

builtinSetValues :: f -> (f -> a) -> [a]
builtinSetValues external
