-- What the occurs check remembers of a term must hold only where it is true. The values are reasoned.
import Control.Search.AllValues
import Control.Search.SetFunctions

data Nat = Z | S Nat
  deriving (Eq, Ord, Show)

-- `term` has no variable in the first branch alone.
-- >>> let term = S (S y) in (y =:= Z ? True) && x =:= term && z =:= S x && (True ? y =:= z) where x, y, z free
-- {x=S (S Z), y=Z, z=S (S (S Z))} True
-- {x=S (S _a), y=_a, z=S (S (S _a))} True

-- >>> let term = S (S y) in (True ? y =:= Z) && x =:= term && y =:= S x where x, y free
-- !! no value

-- The same for a part that is evaluated in each branch anew.
-- >>> let part = Z ? y in x =:= S part && z =:= S x && (True ? y =:= z) where x, y, z free
-- {x=S Z, y=_a, z=S (S Z)} True
-- {x=S Z, y=S (S Z), z=S (S Z)} True
-- {x=S _a, y=_a, z=S (S _a)} True

-- A variable that is bound lazily still has something to evaluate.
-- >>> (True ? True) && x =:= S y && y =:<= S failed && z =:= S x && False where x, y, z free
-- !! no value

-- A term that a search has found ground is its result as it is.
-- >>> let n = S (S Z) in getAllValues (let x free in x =:= n &> (x, S x ? n)) >>= print
-- @@ --dfs
-- [(S (S Z),S (S (S Z))),(S (S Z),S (S Z))]

wrapped :: Nat -> Nat
wrapped n | x =:= S n && y =:= S x = y
  where x, y free

-- >>> (y =:= (Z ? S Z) &> sortValues (set1 wrapped (S y))) where y free
-- {y=Z} [S (S (S Z))]
-- {y=S Z} [S (S (S (S Z)))]

-- Each level is checked once, also beside an open alternative.
tower :: Int -> Nat -> Bool
tower n top | n == 0    = top =:= Z
            | otherwise = tower (n - 1) below && top =:= S below
  where below free

height :: Nat -> Int
height Z     = 0
height (S n) = 1 + height n

-- >>> let top free in ((200000 ? 1) =:= n && tower n top) &> height top where n free
-- {n=200000} 200000
-- {n=1} 1
