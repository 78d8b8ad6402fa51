--- Arrays that are values: an update gives a new array and leaves the old one as it was.
--- An array has an element at each index, as a default stands in where none was stored. Reading or
--- updating at `i` takes time in the logarithm of `abs i`, and evaluates no element.
--- Data.Array.IO has arrays that change in place.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Data.Array
  ( Array, emptyErrorArray, emptyDefaultArray, listToDefaultArray, listToErrorArray
  , (!), (//), update, applyAt, combine, combineSimilar
  ) where

infixl 9 !, //

--- The default for each index, and the stored elements.
data Array b = Array (Int -> b) (Tree b)

-- A node has the place 0. The place `2 * i + 1` is `i` in its first tree, and `2 * i + 2` is `i` in
-- its second.
data Tree b = Leaf | Node (Maybe b) (Tree b) (Tree b)

-- The first tree of the root has the indices from 0 up, and the second those from -1 down.
placeOf, indexAt :: Int -> Int
placeOf index = if index >= 0 then 2 * index + 1 else -2 * index
indexAt place = if odd place then place `div` 2 else negate (place `div` 2)

--- An array in which reading an element that was never stored is an error.
emptyErrorArray :: Array b
emptyErrorArray = emptyDefaultArray missing

missing :: Int -> b
missing index = error ("Data.Array: nothing is stored at the index " ++ show index)

--- An array whose elements come from a function of the index, until others are stored.
emptyDefaultArray :: (Int -> b) -> Array b
emptyDefaultArray fallback = Array fallback Leaf

--- The elements of the list from the index 0 on, and those of the function after them.
listToDefaultArray :: (Int -> b) -> [b] -> Array b
listToDefaultArray fallback xs = Array fallback (Node Nothing (treeOf xs) Leaf)

--- The elements of the list from the index 0 on. Reading beyond them is an error.
listToErrorArray :: [b] -> Array b
listToErrorArray xs = listToDefaultArray missing xs

treeOf :: [b] -> Tree b
treeOf []       = Leaf
treeOf (x : xs) = Node (Just x) (treeOf (everyOther xs)) (treeOf (everyOther (drop 1 xs)))

everyOther :: [b] -> [b]
everyOther []       = []
everyOther (x : xs) = x : everyOther (drop 1 xs)

--- The element at an index.
(!) :: Array b -> Int -> b
Array fallback tree ! index = maybe (fallback index) id (stored tree (placeOf index))

stored :: Tree b -> Int -> Maybe b
stored Leaf                   _ = Nothing
stored (Node here odds evens) place
  | place == 0 = here
  | otherwise  = stored (if odd place then odds else evens) ((place - 1) `div` 2)

--- Stores elements at their indices. Of two for the same index, the first counts.
(//) :: Array b -> [(Int, b)] -> Array b
array // entries = storeEach array (reverse entries)
 where storeEach done []                  = done
       storeEach done ((index, x) : rest) = (storeEach $! update done index x) rest

--- Stores an element at an index.
update :: Array b -> Int -> b -> Array b
update array index x = changeAt array index (\_ -> x)

--- Applies a function to the element at an index.
applyAt :: Array b -> Int -> (b -> b) -> Array b
applyAt array@(Array fallback _) index f = changeAt array index (f . maybe (fallback index) id)

-- The path is built at once, so that many updates leave no chain of postponed work.
changeAt :: Array b -> Int -> (Maybe b -> b) -> Array b
changeAt (Array fallback tree) index new = Array fallback $! change tree (placeOf index)
 where
  change Leaf                   i = change (Node Nothing Leaf Leaf) i
  change (Node here odds evens) i
    | i == 0    = Node (Just (new here)) odds evens
    | odd i     = (\changed -> Node here changed evens) $! change odds ((i - 1) `div` 2)
    | otherwise = Node here odds $! change evens ((i - 1) `div` 2)

--- Combines the elements at each index, defaults included.
combine :: (a -> b -> c) -> Array a -> Array b -> Array c
combine f (Array firstDefault firstTree) (Array secondDefault secondTree) =
  Array (\index -> f (firstDefault index) (secondDefault index)) (merge 0 1 firstTree secondTree)
 where
  -- The trees hold the places `place`, `place + step` and so on.
  merge place step first second = case (first, second) of
    (Leaf, Leaf) -> Leaf
    (Leaf, _)    -> merge place step (Node Nothing Leaf Leaf) second
    (_, Leaf)    -> merge place step first (Node Nothing Leaf Leaf)
    (Node x firstOdds firstEvens, Node y secondOdds secondEvens) ->
      Node (element (indexAt place) x y)
           (merge (place + step) (2 * step) firstOdds secondOdds)
           (merge (place + 2 * step) (2 * step) firstEvens secondEvens)
  element index x y = case (x, y) of
    (Nothing, Nothing) -> Nothing
    _ -> Just (f (maybe (firstDefault index) id x) (maybe (secondDefault index) id y))

--- A faster `combine` for arrays with the same default, which must be neutral for the function.
--- An element that only one array has stored is taken as it is.
combineSimilar :: (a -> a -> a) -> Array a -> Array a -> Array a
combineSimilar f (Array fallback firstTree) (Array _ secondTree) =
  Array fallback (merge firstTree secondTree)
 where
  merge first second = case (first, second) of
    (Leaf, _) -> second
    (_, Leaf) -> first
    (Node x firstOdds firstEvens, Node y secondOdds secondEvens) ->
      Node (liftA2 f x y <|> x <|> y) (merge firstOdds secondOdds) (merge firstEvens secondEvens)
