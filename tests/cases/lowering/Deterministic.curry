{-# OPTIONS_FRONTEND -F --pgmF=currypp -Wnone #-}
-- An operation whose result is marked `DET` gives one value for each choice of its arguments.
import Control.Search.SetFunctions

member :: Data a => a -> [a] -> DET Bool
member x (_ ++ [x] ++ _) = True
member'default _ _       = False

bubble :: [Int] ->DET [Int]
bubble (xs ++ [x, y] ++ ys) | x > y = bubble (xs ++ [y, x] ++ ys)
bubble'default xs = xs

same, pointFree :: Int -> DET Int
same n = n ? n
pointFree = id ? id

constant :: DET Char
constant = 'c' ? 'c'

endless :: Int -> DET Bool
endless n = (n > 2 &> True) ? endless (n + 1)

none :: Int -> DET Int
none 0 = 0

first :: (Int, Int) -> DET Int
first (x, _) = x ? x

-- >>> (member 1 [1, 2, 1 :: Int], member 'a' "bc")
-- (True,False)

-- >>> bubble [7, 1, 6, 3, 5, 4, 2]
-- [1,2,3,4,5,6,7]

-- >>> (same 1, pointFree 2, constant, map pointFree [3])
-- (1,2,'c',[3])

-- >>> (same (1 ? 2), pointFree (3 ? 4))
-- (1,3)
-- (1,4)
-- (2,3)
-- (2,4)

-- >>> endless 0
-- True

-- >>> none 1
-- !! no value

-- >>> first (1, failed)
-- 1

-- >>> sortValues (set1 (\n -> same (n ? n + 1)) 1)
-- [1,2]
