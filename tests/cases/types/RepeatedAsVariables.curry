-- A rule may repeat a variable that names a whole pattern.
sameList :: Data a => [a] -> [a] -> a
sameList whole@(x : _) whole@(_ : _) = x

-- >>> sameList "ab" "ab"
-- 'a'

-- >>> sameList "ab" "ac"
-- !! no value

later :: Data a => Maybe a -> Maybe a -> a
later m m@(Just x) = x

-- >>> later (Just True) (Just (False ? True))
-- True
