-- An accumulator that is run ahead gives the values of a lazy one. The values are reasoned.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns -Wno-overlapping #-}
import Control.Search.SetFunctions

endless :: Int -> Int
endless n = endless (n + 1)

stem :: String -> String
stem (name ++ "?" ++ _) = name
stem (name ++ ".c")     = name
stem'default path       = path

-- A list that fails in the end hides the errors and the loops of the rounds before.

-- >>> foldl (\s x -> s + 10 `div` x) 0 (5 : 0 : 1 : failed) ? 7
-- 7

-- >>> foldl (\s x -> s + endless x) 0 (1 : 2 : failed) ? 7
-- 7

-- >>> foldl (\s x -> s + 10 `div` x) 0 (5 : 0 : (failed ? []))
-- !! error: division by zero

-- The choices of the list come before those of the rounds.

-- >>> foldl (\s x -> 10 * s + (x ? 0)) 0 (1 : ([2] ? [3]))
-- @@ ordered --dfs
-- 12
-- 10
-- 2
-- 0
-- 13
-- 10
-- 3
-- 0

-- >>> let c = 1 ? 2 in foldl (\s x -> s + x * c) 0 [1, c, 3]
-- 5
-- 12

-- A round may wait for a variable that the rest of the list binds.

-- >>> foldl (\s x -> s + x * n) 0 (1 : 2 : (n =:= 5 &> [3])) where n free
-- {n=5} 30

-- A choice or a failure of a set's argument stays outside.

-- >>> sortValues (set1 (\c -> foldl (\s x -> s + x * c) 0 (1 : ([2] ? [3]))) (1 ? failed ? 10))
-- [3,4]
-- [30,40]

-- Rounds with several values, and with none.

-- >>> sortValues (set1 (foldl (\s path -> s + length (stem path)) 0) ["a?b?c", "dd.c", "eee", "f?.c"])
-- [7,8,9,10]

-- >>> foldl (\s x -> if x > 1 then failed else s + x) 0 ([1, 2] ? [1, 1])
-- 2
