-- Default rules with contexts, patterns, local declarations and free variables.
position :: Data a => a -> [a] -> Maybe Int
position x (before ++ [x] ++ _) = Just (length before)
position'default _ _ = Nothing

-- >>> (position 'b' "abcb", position True [False])
-- (Just 1,Nothing)
-- (Just 3,Nothing)

describe :: (Ord a, Show a) => a -> [a] -> String
describe limit (x : _) | isAbove = "above " ++ show limit
 where isAbove = x > limit
describe'default _ (x : _) = "only " ++ text
 where text = show x

-- >>> [describe 1 [2], describe 'b' "a"]
-- ["above 1","only 'a'"]

-- >>> describe 'b' ""
-- !! no value

data Peg = A | B | C

isA :: Peg -> Bool
isA A = True
isA'default _ = False

-- >>> isA p where p free
-- {p=A} True
-- {p=B} False
-- {p=C} False

-- A choice in a guard belongs to the function, so one true branch is enough to rule out the default.
lucky :: Int -> String
lucky n | n == (3 ? 7) = "lucky"
lucky'default _ = "plain"

-- >>> lucky (3 ? 4 ? 7)
-- "lucky"
-- "plain"
-- "lucky"

-- >>> putStrLn (lucky 3) >> putStrLn (lucky 4)
-- @@ ordered
-- lucky
-- plain
