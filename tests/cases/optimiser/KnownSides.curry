-- Equations with a call on one side, which -O2 solves by taking the other side apart. The values are reasoned.
import Control.Search.AllValues
import Control.Search.SetFunctions

data Nat = Z | S Nat
  deriving (Eq, Ord, Show)

add :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)

-- The rule for the longer result comes first.
double :: Nat -> Nat
double (S n) = S (S (double n))
double Z     = Z

letter :: Char
letter = 'a' ? 'b' ? 'c'

word :: [()] -> String
word []       = []
word (_ : us) = letter : word us

colour :: Int -> String
colour 1 = "red"
colour 2 = "green"
colour 3 = "red"

-- >>> [front ++ [x] =:= [1 .. 4] &> (front, x), [1 .. 4] =:= y : back ++ [4] &> (back, y)] where front, x, y, back free
-- {front=[1,2,3], x=4, y=1, back=[2,3]} [([1,2,3],4),([2,3],1)]

-- >>> xs ++ ys =:= ["a", "bc"] where xs, ys free
-- @@ ordered --dfs
-- {xs=[], ys=["a","bc"]} True
-- {xs=["a"], ys=["bc"]} True
-- {xs=["a","bc"], ys=[]} True

-- >>> add x x =:= S (S (S (S Z))) && double y =:= x where x, y free
-- {x=S (S Z), y=S Z} True

-- >>> double x =:= S (S (S Z)) where x free
-- !! no value

-- >>> word us =:= "cab" && colour n =:= "green" && colour m =:= "red" where us, n, m free
-- @@ ordered --dfs
-- {us=[_a,_b,_c], n=2, m=1} True
-- {us=[_a,_b,_c], n=2, m=3} True

-- Variables, choices and failures in the other side.

-- >>> xs ++ [2] =:= [a, b] ? (xs ++ [3] =:= 1 : a : c && b =:= 0) where xs, a, b, c free
-- @@ ordered --dfs -n 3
-- {xs=[_a], a=_a, b=2, c=_b} True
-- {xs=[1], a=3, b=0, c=[]} True
-- {xs=[1,_a], a=_a, b=0, c=[3]} True

-- >>> xs ++ [x] =:= (1 ? 2) : ([3] ? failed ? [4, 5]) where xs, x free
-- {xs=[1], x=3} True
-- {xs=[2], x=3} True
-- {xs=[1,4], x=5} True
-- {xs=[2,4], x=5} True

-- >>> (xs ? [0]) ++ [1 ? 2] =:= [0, 2] where xs free
-- {xs=[0]} True
-- {xs=_a} True

-- A variable that is bound to a part evaluates it, also in an alternative that then fails.
-- >>> xs ++ [x] =:= [[error "needed"], [1]] where xs, x free
-- !! error: needed

-- >>> xs ++ [0, 0] =:= [1, 2] ++ error "needed" where xs free
-- !! error: needed

-- >>> [1, 2] ++ xs =:= 1 : 3 : error "not needed" where xs free
-- !! no value

-- The left side is evaluated first.
-- >>> add failed x =:= error "not needed" where x free
-- !! no value

-- >>> error "needed" =:= add failed x where x free
-- !! error: needed

-- The occurs check, and a list that is longer than one look ahead.

-- >>> [x] ++ xs =:= [S x] where x, xs free
-- !! no value

-- >>> let xs free in xs ++ [0] =:= [700, 699 .. 0] &> length xs
-- 700

-- Waiting constraints.

-- >>> (n + 1) : ([n] ++ xs) =:= [3, 2, 1] where n, xs free
-- {n=2, xs=[1]} True

-- >>> (case xs of { [] -> True; _ : _ -> True ? True }) & xs ++ [x] =:= [1, 2] where xs, x free
-- {xs=[1], x=2} True
-- {xs=[1], x=2} True

-- >>> (x > 1) & xs ++ x : ys =:= [1, 2, 3] where xs, x, ys free
-- {xs=[1], x=2, ys=[3]} True
-- {xs=[1,2], x=3, ys=[]} True

-- >>> [n + 1] ++ xs =:= [3] where n, xs free
-- !! suspended

-- Encapsulated search.

halves :: Nat -> Nat
halves n | add x x =:= n = x
  where x free

summand :: Nat -> Nat
summand x | add x (S Z) =:= S (S Z) = x

-- >>> sortValues (set1 halves (S (S Z) ? S Z))
-- [S Z]
-- []

-- A set does not bind a variable of its argument: that is narrowed outside, to each constructor.
-- >>> isEmpty (set1 summand x) where x free
-- {x=Z} True
-- {x=S Z} False
-- {x=S (S Z)} True
-- {x=S (S (S _a))} True

-- That is so even if no constructor can fit.
noSummand :: Nat -> Nat
noSummand x | add x (S Z) =:= Z = x

-- >>> isEmpty (set1 noSummand x) where x free
-- {x=Z} True
-- {x=S _a} True

-- >>> isEmpty (set1 halves (S (S failed)))
-- !! no value

-- >>> getAllValues (let x, y free in add x y =:= S (Z ? S Z) &> x) >>= print . length
-- 5
