--- Combinators on functions.
module Data.Function (fix, on) where

--- The least fixed point: `fix f` is `f (f (f ...))`, with one shared result.
fix :: (a -> a) -> a
fix f = let x = f x in x

--- Combines two values after applying a function to each, as in `on compare length`.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine f x y = combine (f x) (f y)
