--- Folds that evaluate their running result at each step, up to its constructor, so that a long
--- list leaves no chain of postponed work. A step that fails or chooses does so even if its result
--- is not used. The fields of a tuple stay lazy.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Data.List.Strict (foldl', foldl1', scanl', iterate') where

--- Folds from the left.
foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' _ total []       = total
foldl' f total (x : xs) = let next = f total x in total `seq` next `seq` foldl' f next xs

--- Folds from the first element on. There is no value for the empty list.
foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs

--- The running results of a fold from the left. Each is evaluated before its list cell appears.
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f total list = total `seq` total : fcase list of
  []     -> []
  x : xs -> scanl' f (f total x) xs

--- The endless list `x`, `f x`, `f (f x)`. Each is evaluated before its list cell appears.
iterate' :: (a -> a) -> a -> [a]
iterate' f x = x `seq` x : iterate' f (f x)
