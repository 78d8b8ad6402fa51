-- What a goal leaves open gets a default: IO for a monad, Bool for Data, and Int or Float for a number.
done = return ()

-- >>> done >> mapM (\x -> return (x + 1)) [1, 2]
-- [2,3]

-- >>> aValue
-- False
-- True

-- >>> sqrt 4
-- 2.0
