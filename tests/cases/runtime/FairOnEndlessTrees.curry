-- The fair search reaches a shallow value although depth-first search falls into an endless tree beside it.
import Control.Search.SetFunctions

spell :: [Bool] -> [Bool]
spell xs = spell (False : xs) ? spell (True : xs) ? (xs == replicate 7 True &> xs)

from :: Int -> Int
from n = n ? from (n + 1)

triple :: (Int, Int, Int)
triple | x * x + y * y == z * z && x < y = (x, y, z)
  where
    x = from 1
    y = from 1
    z = from 1

loop :: Int
loop = loop

-- >>> spell []
-- @@ --fair --first
-- [True,True,True,True,True,True,True]

-- >>> (\(x, y, z) -> x * x + y * y - z * z) triple
-- @@ --fair --first
-- 0

-- Time slices end inside a set function too, for its own branches and for those outside.

-- >>> notEmpty (set1 (\n -> loop ? n) 1)
-- @@ --fair
-- True

-- >>> isEmpty (set0 loop) ? False
-- @@ --fair --first
-- False

-- A cyclic term has no end to unify or to normalise.

-- >>> (let { xs = True : xs; ys free } in ys =:= xs &> 1) ? (let xs = () : xs in const 2 $!! xs) ? 3
-- @@ --fair --first
-- 3
