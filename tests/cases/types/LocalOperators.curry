-- A local fixity holds in its whole block, and a local name without one is `infixl 9`.
grouped :: (Int, Int)
grouped = (10 -. 3 -. 2, 2 * 3 `div` 4)
  where infixr 6 -.
        a -. b = a - b
        a `div` b = a + b

-- >>> grouped
-- (9,14)

-- The operator that is no constructor is the one that a rule defines.
infixr 4 +++
(+++) :: [a] -> [a] -> [a]
[]     +++ ys = ys
x : xs +++ ys = x : (xs +++ ys)

-- >>> "ab" +++ "c"
-- "abc"
