-- Results print as derived Show instances would write them, whatever instances their types have.
infixr 5 :>

data Chain a = End | a :> Chain a

data Point = Point { x :: Int, y :: Float }

newtype Name = Name String

newtype Wrap f a = Wrap (f a)

data Rose f a = Rose a (f (Rose f a))

data Nested a = Flat a | Deeper (Nested (a, a))

data Handler = Handler String (Int -> Int)

data Loud = Loud

instance Show Loud where
  show _ = "LOUD"

data Nat = Z | S Nat

type Table = [(Name, String)]

-- >>> (-1 :> 2 :> End, Just (Point (-1) (-0.5)), [Left (-2.5), Right ()], Loud, Just (-(10 ^ 20)))
-- (-1 :> (2 :> End),Just (Point {x = -1, y = -0.5}),[Left (-2.5),Right ()],Loud,Just (-100000000000000000000))

-- >>> ([(Name "", "")] :: Table, [] :: [Int], [[], [""]], [] :: [Name], Nothing)
-- ([(Name "","")],[],[[],[""]],[],Nothing)

-- >>> ("\1234\&5\SO\&H\n\"'", '\'', '"', '\DEL')
-- ("\1234\&5\SO\&H\n\"'",'\'','"','\DEL')

-- >>> (Wrap "ab", Wrap (Wrap (Just "")), Wrap (Right 1 :: Either String Int), Rose "" [Rose "a" []])
-- (Wrap "ab",Wrap (Wrap (Just "")),Wrap (Right 1),Rose "" [Rose "a" []])

-- >>> Deeper (Deeper (Flat (("", "a"), ("b", ""))))
-- Deeper (Deeper (Flat (("","a"),("b",""))))

-- >>> (Handler "h" (+ 1), not, Just (putStr ""))
-- (Handler "h" <function>,<function>,Just <IO>)

-- >>> (1 : 2 : ns, Just (Just 'a' : ms), ['a', c], [[c] : ss]) where ns, ms, c, ss free
-- {ns=_a, ms=_b, c=_c, ss=_d} (1:2:_a,Just ((Just 'a'):_b),['a',_c],[[_c]:_d])

-- >>> let bs = map (\_ -> unknown :: Bool) [1 .. 60] in (drop 56 bs ++ take 2 bs, take 1 (drop 58 bs))
-- ([_a,_b,_c,_d,_e,_f],[_c])

-- >>> putStrLn "first" >> return (Name "", [()])
-- @@ ordered
-- first
-- (Name "",[()])

-- >>> doSolve (n =:= S Z) >> return (S n) where n free
-- {n=S Z} S (S Z)

-- >>> () ? ()
-- ()
-- ()
