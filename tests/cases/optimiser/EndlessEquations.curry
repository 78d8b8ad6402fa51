-- An equation on a cyclic term has no end, but leaves a fair search to its other branches. The values are reasoned.

among :: Data a => a -> [a] -> Bool
among x (y : _)  = x =:= y
among x (_ : ys) = among x ys

-- >>> let ones = 1 : ones in _ ++ [2] =:= ones ? False
-- @@ --fair --first
-- False

-- >>> let ones = 1 : ones in among (ones, 1) [(ones, 2), ([], 1)] ? False
-- @@ --fair --first
-- False

-- >>> let ones = 1 : ones in among (_, 1) [(ones, 2), ([], 1)]
-- @@ --fair --first
-- True

-- >>> let ones = 1 : ones in [1, 1] ++ [2] =:= ones
-- !! no value
