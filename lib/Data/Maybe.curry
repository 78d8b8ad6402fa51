--- Operations on optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe
  , listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

isJust :: Maybe a -> Bool
isJust Nothing  = False
isJust (Just _) = True

isNothing :: Maybe a -> Bool
isNothing Nothing  = True
isNothing (Just _) = False

--- What is inside a `Just`. `Nothing` is an error.
fromJust :: Maybe a -> a
fromJust Nothing  = error "Data.Maybe.fromJust: Nothing"
fromJust (Just x) = x

--- What is inside a `Just`, or else the first argument.
fromMaybe :: a -> Maybe a -> a
fromMaybe absent Nothing  = absent
fromMaybe _      (Just x) = x

--- The first element, if there is one.
listToMaybe :: [a] -> Maybe a
listToMaybe []      = Nothing
listToMaybe (x : _) = Just x

maybeToList :: Maybe a -> [a]
maybeToList Nothing  = []
maybeToList (Just x) = [x]

--- What is inside the `Just` elements.
catMaybes :: [Maybe a] -> [a]
catMaybes list = [x | Just x <- list]

--- The results of a function on those elements for which it gives a `Just`.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f = \xs -> [y | x <- xs, Just y <- [f x]]
