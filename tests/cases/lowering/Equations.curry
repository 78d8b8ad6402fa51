-- Where only True leads to a value, `==` binds a number or a character for which it would else wait.
{-# OPTIONS_FRONTEND -Wnone #-}
import Control.Search.SetFunctions

data Shape = Dot | Circle Int | Box Int Char Float deriving Eq
data Tree a = Leaf | Node (Tree a) a [Tree a] deriving Eq
newtype Name = Name String deriving Eq

-- Where the requirement starts, and what it passes through

starts, passes :: Int
starts = (if x == 1 then x else failed)
       ? (if x /= 2 then failed else x)
       ? (case x == 3 of True -> x)
       ? (case x /= 4 of { False -> x; _ -> failed })
       ? (fcase x == 5 of { False -> failed; True -> x })
       ? (case () of { _ | x == 6 -> x; _ -> failed })
       ? (solve (x == 7) &> x)
       ? ((x > 0 & x == 8) &> x)
       ? cond (x == 9) x
       ? (let f | x /= 10 = failed | otherwise = x in f)
 where x free
passes = ((x == 1 && x > 0) &> x)
       ? ((False || x == 2) &> x)
       ? (not (x /= 3 || x /= 3) &> x)
       ? (not (True && x /= 4) &> x)
       ? ((not $ not $ (x == 5 :: Bool)) &> x)
       ? ((let y = 6 in x == y) &> x)
       ? ((case Just 7 of { Nothing -> False; Just y -> x == y }) &> x)
       ? ((x == 8 ? 9 == x) &> x)
       ? ((if x == 10 then True else False) &> x)
       ? ((True &> x == 11) &> x)
       ? (not (x /== 12) &> x)
 where x free

-- >>> sortValues (set0 starts)
-- [1,2,3,4,5,6,7,8,9,10]

-- >>> sortValues (set0 passes)
-- [1,2,3,4,5,6,7,8,9,10,11,12]

-- Another binding could lead to a value, or to an error, in each of these.

-- >>> let x free in (x == 1 || x == 2) &> x + 0
-- !! suspended

-- >>> let x free in (x /= 1) &> x + 0
-- !! suspended

-- >>> let x free in not (x /= 1 && False) &> x + 0
-- !! suspended

-- >>> let x free in if x == 1 then x + 0 else error "other"
-- !! suspended

-- Types

equal :: Eq a => a -> a -> Bool
equal x y | x == y = True

unequal :: Ord a => a -> a -> Bool
unequal x y | not (x /= y) = True

-- >>> equal (s, n) (Box 1 'c' 2.5, Name "ab") where s, n free
-- {s=Box 1 'c' 2.5, n=Name "ab"} True

-- >>> equal t (Node (Node Leaf 'a' []) 'b' [Leaf, Node Leaf 'c' []]) where t free
-- {t=Node (Node Leaf 'a' []) 'b' [Leaf,Node Leaf 'c' []]} True

-- >>> unequal (a, 2, Just c) (1, b, Just 3) where a, b, c free
-- {a=1, b=2, c=3} True

-- >>> equal (a, 2, Just c, 'd', [e], 2 ^ 70) (1, b, Just 3, d, "e", f) where a, b, c, d, e, f free
-- {a=1, b=2, c=3, d='d', e='e', f=1180591620717411303424} True

-- >>> solve (equal x (y :: Int) && y == 3) where x, y free
-- {x=3, y=3} True

-- >>> let x free in x == (0 / 0 :: Float) &> x
-- !! no value

-- >>> equal [0.0] [-0.0 :: Float]
-- True

-- What `==` enumerates stays enumerated, up to the first binding.

-- >>> equal x (y :: Bool) where x, y free
-- {x=False, y=False} True
-- {x=True, y=True} True

-- >>> equal x (y :: String) where x, y free
-- {x="", y=""} True
-- {x=_a:_b, y=_a:_b} True

-- >>> let xs, ys free in (xs == ys && ys == [(1, 'a'), (2 :: Int, 'b')]) &> xs
-- [(1,'a'),(2,'b')]

-- It stays lazy.

-- >>> (let x free in equal (x : [2 ..]) [1, 3 :: Int ..]) ? equal [1, error "late"] [2, 0 :: Int] ? True
-- True

-- An instance of the program's own

data Clock = Clock Int
instance Eq Clock where
  Clock a == Clock b = a `mod` 12 == b `mod` 12

data Alarm = Alarm Int [Event] deriving Eq
data Event = Ring Clock | Again Alarm deriving Eq

data Odd = Odd
instance Eq Odd where
  _ == _ = False
  _ /= _ = False

-- >>> equal (Alarm n [Again (Alarm m [Ring (Clock 0)])]) (Alarm 1 [Again (Alarm 2 [Ring (Clock 12)])]) where n, m free
-- {n=1, m=2} True

-- >>> let n free in equal (n, Node Leaf (Clock 1) []) ('n', Node Leaf (Clock 13) []) &> n
-- 'n'

-- >>> let c free in equal c (Clock 0)
-- !! suspended

-- >>> let differ x y | not (x /= y) = True in differ Odd Odd
-- True

-- With default rules and actions

zero :: Int -> Bool
zero n | n == 0 = True
zero'default _ = False

-- >>> map zero [0, 1]
-- [True,False]

-- >>> let n, b free in (zero n =:= b & n =:= (0 ? 1)) &> (n, b)
-- (0,True)
-- (1,False)

-- >>> let name free in doSolve ("hello " ++ name == "hello world") >> putStrLn name
-- world
