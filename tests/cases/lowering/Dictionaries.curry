-- Methods with contexts of their own, missing methods, and the arities that decide what is shared.
class Container f where
  make :: a -> f a
  render :: Show a => f a -> String
  renderTwice :: (Show a, Eq a) => f a -> a -> String
  renderTwice c x = render c ++ show (x == x)
  missing :: f a -> Int

data Twin t a = Twin t a

instance (Show t, Monoid t) => Container (Twin t) where
  make = Twin mempty
  render (Twin t a) = show t ++ show a

viaClass :: (Container f, Show a, Ord a) => f a -> a -> String
viaClass c x = render (make x `asTypeOf` c) ++ renderTwice c x

-- >>> (viaClass (Twin "t" 1) 2, renderTwice (Twin () 'a') 'b')
-- ("\"\"2\"t\"1True","()'a'True")

-- >>> missing (Twin "t" 'a')
-- !! error: missing

class Step a where
  early, late :: a -> a

instance Step Int where
  early = (+ 1) ? (+ 2)
  late n = n + (1 ? 2)

both :: Step a => a -> ([a], [a])
both x = (map early [x, x], [late x])

-- >>> fst (both (0 :: Int))
-- [1,1]
-- [2,2]

-- >>> map late [0, 0 :: Int]
-- [1,1]
-- [1,2]
-- [2,1]
-- [2,2]

operator :: Int -> Int -> Int
operator = (+) ? (*)

-- A section shares its operator as it does its operand.
-- >>> (map (`operator` 3) [1, 2], map (3 `operator`) [5])
-- ([4,5],[8])
-- ([4,5],[15])
-- ([3,6],[8])
-- ([3,6],[15])

newtype Tally = Tally Int
  deriving Show

instance Num Tally where
  fromInt n = Tally (n + 100)
  negate (Tally n) = Tally (n + 1)
  Tally a + Tally b = Tally (a + b)
  Tally a * Tally b = Tally (a * b)
  abs = id
  signum = id

-- A newtype of Int is erased, but its literals and its minus are its own.
-- >>> (-1 :: Tally, - Tally 5, -2 :: Float, 100000000000000000000 :: Float, -4611686018427387904 :: Int)
-- (Tally 102,Tally 6,-2.0,1.0e20,-4611686018427387904)

parity :: Integral a => a -> (String, String)
parity k = (isEven k, isOdd (3 :: Int))
 where isEven n = if n == 0 then "even" else isOdd (n - 1)
       isOdd n  = if n == 0 then "odd" else isEven (n - 1)

-- >>> (parity 4, (3 :: Num a => a) + (0.5 :: Float))
-- (("even","even"),3.5)
