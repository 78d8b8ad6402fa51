-- Default rules whose other rules can be matched without a search, and the arguments and guards that need one.
import Control.Search.SetFunctions

weight :: Int -> Int
weight 0 = 7
weight 1 = 6
weight'default _ = 4

-- >>> map weight [0, 1, 2, 3 - 2]
-- [7,6,4,6]

-- >>> weight (2 ? 0 ? 1)
-- @@ ordered --dfs
-- 7
-- 6
-- 4

-- >>> weight failed
-- !! no value

-- >>> weight (if length "ab" == 3 then 2 else failed) ? 9
-- 9

-- >>> sortValues (set1 weight (0 ? 5))
-- [7]
-- [4]

-- >>> sortValues (set0 (weight (0 ? 5)))
-- [4,7]

-- >>> (weight n =:= w & n =:= 5) &> w where n, w free
-- {n=5, w=4} 4

-- A rule applies even if its body has no value.
partial :: Bool -> Int
partial True = failed
partial'default _ = 0

-- >>> partial True ? partial False
-- 0

-- The failures and choices of a guard are the rule's own.
headIsBig :: [Int] -> Bool
headIsBig xs | head xs > 9 = True
headIsBig'default _ = False

-- >>> map headIsBig [[10], [1], []]
-- [True,False,False]

-- >>> headIsBig [failed]
-- !! no value

near :: Int -> String
near n | n == (1 ? 2) = "near"
near'default _ = "far"

-- >>> map near [1, 2, 3]
-- ["near","near","far"]

halved :: [Int] -> [Int]
halved xs | ys ++ ys =:= xs = ys where ys free
halved'default xs = xs

-- >>> (halved [1, 2, 1, 2], halved [1, 2])
-- ([1,2],[1,2])

-- The guard and the body share a local value.
scaled :: Int -> Int
scaled n | m > 10 = m where m = n * (1 ? 3)
scaled'default _ = 0

-- >>> (scaled 2, scaled 5)
-- (0,15)

tags :: Int -> Int -> Char
tags 0 _ = 'l'
tags _ 0 = 'r'
tags'default _ _ = 'n'

-- >>> tags 0 0
-- @@ ordered --dfs
-- 'l'
-- 'r'

-- >>> [tags 0 1, tags 1 0, tags 1 1]
-- "lrn"

-- >>> tags 0 failed
-- 'l'

-- An argument that binds a variable does so for the default rule too.
-- >>> weight (n =:= 3 &> n) where n free
-- {n=3} 4

assoc :: String -> [(String, Int)] -> Maybe Int
assoc key (_ ++ (key, value) : _) = Just value
assoc'default _ _ = Nothing

-- >>> [assoc key [("ab", 1), ("ac", 2)] | key <- ["ab", "ac", "a"]]
-- [Just 1,Just 2,Nothing]

-- >>> assoc "a" [("a", 1), ("b", 2), ("a", 3)]
-- Just 1
-- Just 3

-- >>> assoc "a" (("b", 1) : failed)
-- !! no value

second :: [Int] -> [Int] -> Int
second [] _ = 0
second'default _ (_ : y : _) = y

-- >>> second [1] [2, 3] ? second [1] [2] ? second [] failed
-- 3
-- 0

-- A rule that matches anywhere in a list applies, even if its body has no value.
withoutOne :: [Int] -> Int
withoutOne (_ ++ 1 : _) = failed
withoutOne'default xs = length xs

-- >>> withoutOne [1, 2] ? withoutOne [0, 1, 2] ? withoutOne [2, 3]
-- 2
