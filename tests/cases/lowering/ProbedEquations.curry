-- Overlapping rules that an equation or a call refutes before their choice is made. The values are reasoned.
import Control.Search.SetFunctions
import Control.Search.Unsafe

data Nat = Z | S Nat
  deriving (Eq, Ord, Show)

among :: Data a => a -> [a] -> Bool
among x (y : _)  = x =:= y
among x (_ : ys) = among x ys

-- >>> among (n, 'b') [(1, 'a'), (2, 'b'), (3, c), (4, 'd')] where n, c free
-- @@ ordered --dfs
-- {n=2, c=_a} True
-- {n=3, c='b'} True

-- >>> among (n, n) [(1, 2), (3, 3)] && among (x, 1) [(S x, 1), (Z, 1)] where n, x free
-- {n=3, x=Z} True

-- >>> among (n, 'b') [(1 ? 2, 'a' ? 'b'), (failed, 'b')] where n free
-- {n=1} True
-- {n=2} True

-- A variable would evaluate the term that it is bound to, before the difference is found.
-- >>> among (x, 'b') [(S (S (error "needed")), 'a'), (Z, 'b')] where x free
-- @@ --dfs
-- !! error: needed

-- >>> among ('b', x) [('a', S (error "not needed")), ('b', Z)] where x free
-- {x=Z} True

-- >>> (n > 1) & among (n, 'b') [(1, 'b'), (2, 'a'), (3, 'b')] where n free
-- {n=3} True

-- >>> among (n + 1, 'b') [(1, 'a'), (2, 'c')] where n free
-- !! no value

-- The variable of a set's argument is narrowed outside, also by a rule that then fails.
-- >>> isEmpty (set2 among (b, 'b') [(True, 'a')]) where b free
-- {b=False} True
-- {b=True} True

-- >>> length (allValues (among (n, 'b') [(1, 'b'), (2, 'a'), (3, 'b')])) where n free
-- {n=_a} 2

-- Terms in the rules themselves.

append :: [Int] -> [Int] -> [Int] -> Bool
append xs ys zs | xs =:= [] && ys =:= zs         = True
append xs ys zs | xs =:= x : t && x : r =:= zs = append t ys r
  where x, t, r free

-- >>> append [1, 2] [3] zs && append xs [3] zs && append [1] ys zs where xs, ys, zs free
-- {xs=[1,2], ys=[2,3], zs=[1,2,3]} True

-- >>> append xs ys [1] where xs, ys free
-- @@ ordered --dfs
-- {xs=[], ys=[1]} True
-- {xs=[1], ys=[]} True

sort :: Nat -> Nat -> Char
sort a b | (a, b) =:= (Z, S _) = 'a'
sort a b | S a =:= b           = 'b'
sort a b | [a, a] =:= [b, S Z] = 'c'

-- >>> [sortValues (set2 sort a b) | a <- [Z, S Z], b <- [Z, S Z, S (S Z)]]
-- ["","ab","a","","c","b"]

-- >>> sort Z b where b free
-- {b=S _a} 'a'
-- {b=S Z} 'b'

-- >>> isEmpty (set2 sort (S Z) (S failed))
-- !! no value

kind :: [Int] -> Int -> Char
kind xs n | xs =:= [n, n + 1] = 'r'
kind'default _ _ = 'd'

-- >>> [kind [1, 2] 1, kind [1, 3] 1, kind [1] 1, kind [2, failed] 1, kind [1, 2 ? 3] 1]
-- "rdddr"
-- "rdddd"

-- A `?` whose right side is a call that has no rule for its argument.

element :: [a] -> a
element (x : xs) = x ? element xs

-- >>> element [1, 2] + element (10 : ([] ? [20]))
-- 11
-- 21
-- 12
-- 22

-- >>> element (1 : xs) where xs free
-- @@ ordered --dfs -n 2
-- {xs=_a} 1
-- {xs=_a:_b} _a

-- >>> (sortValues (set1 element [1, 2]), notEmpty (set1 element (1 : failed)))
-- ([1,2],True)

-- >>> sortValues (set1 element (1 : failed))
-- !! no value

-- Guards with `==` and its like.

delete :: Eq a => a -> [a] -> [a]
delete x (y : ys) | x == y = ys
delete x (y : ys) | x /= y = y : delete x ys

data Parity = Parity Int

instance Eq Parity where
  Parity a == Parity b = even (a - b)

-- >>> (delete "b" ["a", "bc", "b", "b"], delete 0.0 [1.5, -0.0], delete (2 ^ 70) [2 ^ 71, 2 ^ 70])
-- (["a","bc","b"],[1.5],[2361183241434822606848])

-- >>> delete (Just (Parity 1)) [Just (Parity 2), Just (Parity 3)]
-- [Just (Parity 2)]

-- >>> tail (delete (Z, Z ? S Z) [(S failed, error "not needed"), (Z, Z), (Z, S Z)])
-- [(Z,S Z)]
-- [(Z,Z)]

-- >>> delete [b] [[True], [False]] where b free
-- {b=True} [[False]]
-- {b=False} [[True]]

-- >>> delete [n] [[1]] where n free
-- @@ --dfs --first
-- {n=1} []

-- >>> isEmpty (set2 delete (S Z) [S failed])
-- !! no value

relation :: Nat -> Nat -> Char
relation a b | (a, b) == (Z, Z)  = 'z'
relation a b | S a === b         = 's'
relation a b = a /== b && [a] /= [S b] &> 'o'

-- >>> [sortValues (set2 relation a b) | a <- [Z, S Z], b <- [Z, S Z]]
-- ["z","os","",""]

-- A default rule copies the bodies of the others, with their local functions.
without :: Int -> [Int] -> [Int]
without n xs | n > 0 = remove n xs
  where remove x (y : ys) | x == y = ys
        remove x (y : ys) | x /= y = y : remove x ys
without'default _ xs = xs

-- >>> (without 2 [1, 2, 3], without 0 [0])
-- ([1,3],[0])
