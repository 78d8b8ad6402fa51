-- A lazy set that outer branches share is right in each, whichever of them inspects how much of it.
import Control.Search.AllValues
import Control.Search.SetFunctions
import Data.List (sort)

-- The first value needs no argument, the others do.
late :: Int -> Int -> Int
late a b = 0 ? a ? a + b

shared :: (Bool, Int, [Int])
shared = (notEmpty values, depth, if depth == 0 then [] else sortValues values)
  where
    values = set2 late (1 ? 2) (10 ? 20)
    depth  = 0 ? 1

-- >>> shared
-- (True,0,[])
-- (True,1,[0,1,11])
-- (True,1,[0,1,21])
-- (True,1,[0,2,12])
-- (True,1,[0,2,22])

-- The argument is decided outside after the set has begun.
decidedLater :: (Bool, Int, [Int])
decidedLater = (notEmpty values, a, sortValues values)
  where
    a      = 1 ? 2
    values = set2 late a 5

-- >>> decidedLater
-- (True,1,[0,1,6])
-- (True,2,[0,2,7])

-- An argument that fails in one branch leaves that set its other values, and no end.

-- >>> sortValues (set2 late (failed ? 1) 5)
-- [0,1,6]

-- >>> valueOf 0 (set2 (\a b -> a ? late a b) (failed ? 1) 5)
-- True
-- True

-- Each constructor of a free argument gives a set, also one without a rule.
onlyTrue :: Bool -> Int
onlyTrue True = 1

-- >>> sortValues (set1 onlyTrue b) where b free
-- {b=False} []
-- {b=True} [1]

-- The choices of a function without parameters are inside.
step :: Int -> Int
step = (+ 1) ? (* 10)

-- >>> sortValues (set1 step 2)
-- [3,20]

-- Two lazy lists of values, consumed in turns, around a choice that an action resolves.
inTurns :: IO ()
inTurns = do
  xs <- getAllValues (anyOf [1 .. 3 :: Int])
  print (length (take 1 xs))
  ys <- getAllValues (anyOf "abc")
  print (failed ? length (take 2 ys) ? failed)
  print (sort xs, sort ys)

-- >>> inTurns
-- @@ ordered
-- 1
-- 2
-- ([1,2,3],"abc")

-- Sets nest as deep as memory allows.
nested :: Int -> Bool
nested n = n == 0 || notEmpty (set1 nested (n - 1))

-- >>> nested 20000
-- True
