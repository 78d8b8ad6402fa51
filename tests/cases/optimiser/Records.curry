-- A record that is passed as its fields keeps them lazy and shared.
import Control.Search.SetFunctions

data Pair = Pair Int Int
  deriving Show

swaps :: Int -> Pair -> Int
swaps n (Pair a b) = if n == 0 then a else swaps (n - 1) (Pair b a)

-- >>> (swaps 2 (Pair 1 (error "unused")), swaps 3 (Pair failed 2))
-- (1,2)

doubled :: Int -> Pair -> Pair
doubled n p = case p of Pair a b -> if n == 0 then p else doubled (n - 1) (Pair (a + a) (a + b))

-- >>> doubled 2 (Pair (0 ? 1) 10)
-- Pair 0 10
-- Pair 4 13

-- >>> case doubled 2 (Pair 1 failed) of Pair a _ -> a
-- 4

-- The record itself is chosen, or unknown.

-- >>> swaps 3 (Pair 1 2 ? Pair 3 4)
-- 2
-- 4

-- >>> let p free in swaps 1 p =:= 5 &> swaps 3 p
-- 5

-- A choice in a field of a set's argument stays outside.

-- >>> sortValues (set1 (swaps 2) (Pair (1 ? 2) 0))
-- [1]
-- [2]
