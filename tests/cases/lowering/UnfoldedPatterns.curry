-- Functional patterns that become cases and loops, and some that cannot.
import Control.Search.SetFunctions

data Exp = Lit Int | X | Add Exp Exp

plus :: Exp -> Exp -> Exp
plus a b = Add a b ? Add b a

withoutZero :: Exp -> Exp
withoutZero (plus (Lit 0) e) = e

-- >>> map withoutZero [Add (Lit 0) X, Add X (Lit 0)]
-- [X,X]

-- >>> withoutZero (Add (Lit 0) (Lit 0))
-- Lit 0
-- Lit 0

-- >>> withoutZero (Add failed (Lit 0)) `seq` ()
-- !! no value

-- >>> case withoutZero (Add (Lit 0) (Add failed failed)) of Add _ _ -> ()
-- ()

-- >>> withoutZero (Add e X) where e free
-- {e=Lit 0} X

constants :: Exp -> (Int, Int)
constants (plus (Lit a) (plus (Lit b) _)) = (a, b)

-- >>> constants (Add (Add X (Lit 2)) (Lit 1))
-- (1,2)

final :: Data a => [a] -> ([a], a)
final (xs ++ [x]) = (xs, x)

-- >>> final "abc"
-- ("ab",'c')

-- >>> snd (final [failed, 2])
-- 2

-- >>> final ("a" ? "" ? "bc")
-- @@ ordered --dfs
-- ("",'a')
-- ("b",'c')

-- >>> final [1 .. 100000] == ([1 .. 99999], 100000)
-- True

assoc :: Int -> [(Int, Char)] -> Char
assoc k (_ ++ (k, v) : _) = v

-- >>> assoc 1 [(1, 'a'), (2, failed), (failed, 'c'), (1, 'd')]
-- 'a'
-- 'd'

-- >>> assoc k [(1, 'a'), (2, 'b')] where k free
-- {k=1} 'a'
-- {k=2} 'b'

-- >>> (assoc (k + 1) [(1, 'a'), (2, 'b')] =:= c & k =:= 1) &> c where k, c free
-- {k=1, c='b'} 'b'

-- >>> sortValues (set2 assoc (1 ? 2) [(1, 'a'), (2, 'b'), (1, 'c')])
-- "ac"
-- "b"

-- >>> isEmpty (set2 assoc 3 [(1, 'a'), (failed, 'b')])
-- !! no value

-- >>> notEmpty (set2 assoc 1 ((1, 'a') : error "needed"))
-- True

-- >>> let cyclic = (2, 'b') : cyclic in notEmpty (set2 assoc 1 ((1, 'a') : cyclic))
-- True

-- The second match is further ahead than a scan looks.
-- >>> (assoc 0 $## ((0, 'a') : [(n, 'b') | n <- [1 .. 3000]] ++ [(0, 'c')]))
-- 'a'
-- 'c'

splits :: String -> (String, String)
splits (xs ++ ys) = (xs, ys)

-- >>> splits "ab"
-- @@ ordered --dfs
-- ("","ab")
-- ("a","b")
-- ("ab","")

setting :: String -> (String, String)
setting ("--" ++ name ++ "=" ++ value) = (name, value)

-- >>> setting "--a=b=c"
-- @@ ordered --dfs
-- ("a","b=c")
-- ("a=b","c")

twice :: [Int] -> Int
twice (_ ++ [x] ++ _ ++ [x] ++ _) = x

-- >>> twice [1, 2, 3, 2, 1]
-- @@ ordered --dfs
-- 1
-- 2

doubled :: String -> String
doubled (xs ++ xs) = xs

-- >>> doubled "abab" ? doubled "aba"
-- "ab"

named :: [Int] -> [Int]
named (_ ++ rest@(0 : _)) = rest

-- >>> named [1, 0, 2, 0]
-- [0,2,0]
-- [0]

-- A parameter that is used twice stands for one value.
pair :: a -> (a, a)
pair x = (x, x)

equalBits :: (Int, Int) -> Bool
equalBits (pair (0 ? 1)) = True

equalParts :: (Int, Int) -> Int
equalParts (pair n) = n

-- >>> [notEmpty (set1 equalBits p) | p <- [(0, 0), (0, 1), (1, 1)]]
-- [True,False,True]

-- >>> equalParts (1, 2) ? equalParts (3, 3)
-- 3

-- A variable that the function ignores stays free.
left :: Bool -> Bool -> Maybe Bool
left x _ = Just x

other :: Maybe Bool -> Bool
other (left _ y) = not y

-- >>> other (Just True)
-- False
-- True

-- A long front is built in several pieces.
before :: Int -> [Int] -> [Int]
before n (xs ++ n : _) = xs

-- >>> and [before n [0 .. 100] == [0 .. n - 1] | n <- [0, 1, 31, 32, 33, 64, 65, 100]]
-- True

-- >>> before 3 (1 : (2 ? 4) : 3 : xs) where xs free
-- @@ ordered --dfs --first
-- {xs=_a} [1,2]
