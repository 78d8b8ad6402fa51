-- Derived instances narrow free variables, as rules for every pair of constructors would.
data Peg = A | B | C
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data Mixed = First | Pair Peg Int | Middle | One Bool | Last
  deriving (Eq, Ord, Show, Read)

samples :: [Mixed]
samples = [First, Pair A 5, Pair B 1, Pair B 2, Middle, One False, One True, Last]

agrees :: (Int -> Int -> Bool) -> (Mixed -> Mixed -> Bool) -> Bool
agrees onPlaces onValues = and [onPlaces i j == onValues x y | (i, x) <- numbered, (j, y) <- numbered]
 where numbered = zip [0 ..] samples

-- >>> [agrees (==) (==), agrees (/=) (/=), agrees (<) (<), agrees (<=) (<=), agrees (>) (>), agrees (>=) (>=), agrees (==) (===)]
-- [True,True,True,True,True,True,True]

-- >>> (compare (Pair A failed) (Pair B failed), One failed == Last, max First Last, map (read . show) samples == samples)
-- (LT,False,Last,True)

-- >>> compare p B where p free
-- {p=A} LT
-- {p=B} EQ
-- {p=C} GT

-- >>> One True == m where m free
-- {m=First} False
-- {m=Pair _a _b} False
-- {m=Middle} False
-- {m=One False} False
-- {m=One True} True
-- {m=Last} False

-- >>> (succ p :: Peg, fromEnum p, show p) where p free
-- {p=A} (B,0,"A")
-- {p=B} (C,1,"B")

-- >>> toEnum n =:= C where n free
-- {n=2} True

-- >>> pred A ? toEnum 3 ? toEnum (-1)
-- !! no value

-- The program's own `==` decides which values a derived `compare` calls equal.
data Parity = Parity Int
  deriving Ord

instance Eq Parity where
  Parity a == Parity b = even (a - b)

-- >>> (compare (Parity 1) (Parity 3), compare (Parity 1) (Parity 2), Parity 1 < Parity 3, Parity 3 <= Parity 1)
-- (EQ,LT,False,False)

infixl 6 :+
infixl 7 :*

data Term = N Int | Term :+ Term | Term :* Term | (:#) Int Int Int | Op { (<+>) :: Int, rest :: Maybe Term }
  deriving (Eq, Show, Read)

terms :: [Term]
terms = [N 1 :+ N 2 :* N (-3), (N 1 :+ N 2) :* N 3, (:#) 1 2 3, Op (-1) (Just (Op 2 Nothing))]

-- >>> mapM_ print terms >> return (read (show terms) == terms)
-- @@ ordered
-- N 1 :+ N 2 :* N (-3)
-- (N 1 :+ N 2) :* N 3
-- (:#) 1 2 3
-- Op {(<+>) = -1, rest = Just (Op {(<+>) = 2, rest = Nothing})}
-- True

newtype Box a = Box { contents :: a }
  deriving (Eq, Ord, Show, Read, Bounded)

-- >>> (Box 1 < Box 2, read "Box { contents = B }" :: Box Peg, maxBound :: Box Peg, Box A === Box A)
-- (True,Box {contents = B},Box {contents = C},True)

data Void

-- >>> aValue :: Either Void (Box Bool)
-- Right (Box {contents = False})
-- Right (Box {contents = True})
