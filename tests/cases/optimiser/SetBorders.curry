-- The choices and failures of the expression that gives a set its function are inside the set. Those of the
-- variables in that expression are outside. That holds however the function gets there, and whatever is inlined.
{-# OPTIONS_FRONTEND -Wnone #-}
import Control.Search.SetFunctions
import Data.IORef

neighbour :: Int -> Int
neighbour = (+ (1 ? -1))

add, shifted, signed :: Int -> Int -> Int
add n x = n + x
shifted n = let step = 0 ? 1 in \x -> n + step + x
signed n = if n > 0 then (+ 1) else (+ (-1))

scaled :: Num a => a -> a
scaled = (* (2 ? 3))

class Move a where
  move, twice :: a -> a
  twice = move . move
instance Move Int where move = (+ (1 ? 2))
instance Move a => Move [a] where move = map move

values :: Ord b => (a -> b) -> a -> [b]
values f x = sortValues (set1 f x)

moves :: (Move a, Ord a) => a -> [a]
moves x = sortValues (set1 move x)

data Puzzle = Puzzle { start :: Int, next :: Int -> Int }

successors :: Puzzle -> [Int]
successors (Puzzle from step) = values step from

-- Inside

-- >>> [values neighbour 5, values (shifted 10) 0, values (add (0 ? 1)) 5, values (+ (0 ? 1)) 5, values scaled 1]
-- [[4,6],[10,11],[5,6],[5,6],[2,3]]

-- >>> (moves (1 :: Int), moves [1 :: Int], values twice (0 :: Int), values (negate . neighbour) 5)
-- ([2,3],[[2],[3]],[2,3,3,4],[-6,-4])

-- >>> (sortValues (set2 (add . shifted 0) 1 2), values (add failed) 1)
-- ([3,4],[])

-- >>> let step = shifted 1 in (values step 0, values step 10)
-- ([1,2],[11,12])

-- >>> successors (Puzzle 5 neighbour)
-- [4,6]

-- >>> map (\f -> values f 5) [neighbour, shifted 1]
-- [[4,6],[6,7]]

-- >>> [values f 0 | f <- map shifted [1, 2]]
-- [[1,2],[2,3]]

-- >>> newIORef neighbour >>= readIORef >>= \f -> print (values f 5)
-- [4,6]

-- >>> values (\n -> values (shifted (n ? 10)) 0) 1
-- [[1,2,10,11]]

-- Outside

around :: Int -> [Int]
around n = values (signed n) 0

passedOn :: (Int -> Int) -> [Int]
passedOn f = values (id f) 5

-- >>> around (1 ? 0)
-- [1]
-- [-1]

-- >>> let n = 1 ? 0 in values (if n > 0 then (+ 1) else id) 0
-- [1]
-- [0]

-- >>> let n = 1 ? 2 in (values (add n) 0, n)
-- ([1],1)
-- ([2],2)

-- >>> passedOn neighbour
-- [6]
-- [4]

-- >>> around failed
-- !! no value
