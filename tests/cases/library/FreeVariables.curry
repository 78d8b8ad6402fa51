-- The list operations bind a free variable, and make no choice of their own.
import Data.List

-- >>> length xs =:= 2 where xs :: [Bool]; xs free
-- @@ --first
-- {xs=[_a,_b]} True

-- >>> solve (xs == [True, False]) where xs free
-- {xs=[True,False]} True

-- >>> take 1 xs =:= "a" where xs free
-- {xs='a':_a} True

-- >>> and [a, b] where a,b free
-- {a=True, b=True} True
-- {a=True, b=False} False
-- {a=False, b=_a} False

-- >>> (zip "" failed :: [(Char, ())], zip "a" "", sort "cab", last "ab", anyOf "x")
-- ([],[],"abc",'b','x')

-- >>> span (\_ -> True ? False) "a"
-- ("a","")
-- ("","a")

-- >>> partition (\_ -> True ? False) "a"
-- ("a","")
-- ("","a")
