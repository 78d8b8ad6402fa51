-- Rules that inspect the leftmost demanded argument give their values before rules that do not.
catchAllFirst :: Bool -> Int
catchAllFirst _    = 1
catchAllFirst True = 2
catchAllFirst _    = 3

-- >>> catchAllFirst True
-- @@ ordered --dfs
-- 2
-- 1
-- 3

data Peg = A | B | C

-- A variable is narrowed in the order of the rules, not of the type's declaration.
backwards :: Peg -> Int
backwards C = 3
backwards A = 1
backwards C = 4

-- >>> backwards p where p free
-- @@ ordered --dfs
-- {p=C} 3
-- {p=C} 4
-- {p=A} 1

-- An argument that all rules inspect comes first at any depth, so these make no choice.
nested :: (Bool, [Int]) -> IO ()
nested (True, [])  = putStrLn "yes"
nested (False, []) = putStrLn "no"
nested (_, n : _)  = print n

-- >>> nested (failed, [3]) >> nested (False, [])
-- @@ ordered
-- 3
-- no

-- The guards of an `fcase` alternative do not fall through: each alternative stands alone.
-- >>> fcase 5 :: Int of { n | n > 9 -> 1 | n > 1 -> 2 | n > 0 -> 3; 5 -> 4; _ | False -> 5 }
-- 4
-- 2

-- >>> (\(a, True) ~(Just b) -> a + b) (1, x) (Just 2 ? Just 3) where x free
-- {x=True} 3
-- {x=True} 4

twice :: Int
twice = 1
twice = 2

-- >>> (twice, twice)
-- (1,1)
-- (1,2)
-- (2,1)
-- (2,2)
