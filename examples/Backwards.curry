--- Runs functions backwards. An equation with free variables is solved for them,
--- and a function in a pattern matches whatever it could have built.
module Backwards where

--- The last element: what follows some list.
lastOf :: Data a => [a] -> a
lastOf (_ ++ [x]) = x

--- Any element that occurs twice.
duplicate :: Data a => [a] -> a
duplicate (_ ++ [x] ++ _ ++ [x] ++ _) = x

--- Any way to cut a list in two.
split :: Data a => [a] -> ([a], [a])
split list | front ++ back =:= list = (front, back)
 where front, back free

data Nat = Z | S Nat
 deriving Show

add :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)

main :: (String, String)
main = split "ab"

-- >>> main
-- ("","ab")
-- ("a","b")
-- ("ab","")

-- >>> lastOf [1,2,3]
-- 3

-- >>> duplicate "curry"
-- 'r'

-- >>> add half half =:= S (S (S (S Z))) where half free
-- {half=S (S Z)} True
