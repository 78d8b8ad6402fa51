-- Functional patterns beside the other kinds of pattern.
data Nat = Z | S Nat

data Entry = Entry { key :: Char, count :: Nat }

newtype Name = Name String

add :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)

namedPart :: [Maybe Int] -> (Maybe Int, Int)
namedPart (_ ++ [found@(Just n)] ++ _) = (found, n)

-- >>> namedPart [Nothing, Just 1, Just 2]
-- (Just 1,1)
-- (Just 2,2)

namedTwice :: [Maybe [Int]] -> (Maybe [Int], [Int], Int)
namedTwice (_ ++ [outer@(Just inner@(n : _))]) = (outer, inner, n)

-- >>> namedTwice [Nothing, Just [1, 2]]
-- (Just [1,2],[1,2],1)

keyOfOne :: [Entry] -> Char
keyOfOne (_ ++ [Entry { key = k, count = S Z }] ++ _) = k

-- >>> keyOfOne [Entry 'a' Z, Entry 'b' (S Z), Entry failed (S (S Z))]
-- 'b'

initials :: [Name] -> Char
initials (_ ++ [Name (c : _)] ++ _) = c

-- >>> initials [Name "Ada", Name "", Name ('B' : failed)]
-- 'A'
-- 'B'

afterNumber :: [Int] -> [Float] -> (Int, Float)
afterNumber (_ ++ [-1, n] ++ _) (_ ++ [2, x] ++ _) = (n, x)

-- >>> afterNumber [1, 2, -1, 3] [2.0, 0.5]
-- (3,0.5)

commonSuffix :: String -> String -> String
commonSuffix (_ ++ s@(_ : _)) (_ ++ s) = s

-- >>> commonSuffix "water" "later"
-- "ater"
-- "ter"
-- "er"
-- "r"

-- The variable is bound outside the call first.
difference :: Nat -> Nat -> Nat
difference n (add n rest) = rest

-- >>> difference (S Z) (S (S (S Z)))
-- S (S Z)

-- >>> difference n (S Z) where n free
-- {n=Z} S Z
-- {n=S Z} Z

thrice :: Data a => a -> a -> [a] -> a
thrice x x [x] = x

-- >>> thrice a (1 ? 2) [2 ? 3 :: Int] where a free
-- {a=2} 2

-- The two equations are solved together: the second binds what the first waits for.
together :: Int -> Int -> Int -> Int -> Int
together x x y y = x

-- >>> together (n + 1) 3 n 2 where n free
-- {n=2} 3

local :: String -> String
local text = final text ++ final (reverse text)
 where final (_ ++ [c]) = [c]

-- >>> local "abc"
-- "ca"

-- A variable that the evaluated pattern holds twice is unified strictly, and one that it holds once is not.
couple :: Nat -> Nat -> (Nat, Nat)
couple a b = (a, b)

directly, throughCall, dropped :: (Nat, Nat) -> Bool
directly (couple n n) = True
throughCall (couple (id n) n) = True
dropped (couple (const Z n) n) = True

acrossArguments :: [Nat] -> Nat -> Bool
acrossArguments (_ ++ [n]) n = True

-- >>> directly (_, failed) ? throughCall (_, failed) ? acrossArguments [_] failed ? (let n free in directly (n, S n))
-- !! no value

-- >>> (dropped (_, failed), directly (a, S b)) where a, b free
-- {a=S _a, b=_a} (True,True)

failingElement :: Nat -> [Nat]
failingElement _ = [failed]

neverMatches :: [Nat] -> Bool
neverMatches (failingElement _) = True

-- >>> neverMatches _
-- !! no value
