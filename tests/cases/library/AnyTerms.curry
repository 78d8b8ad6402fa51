-- System.IO.Unsafe shows, reads and inspects terms whatever their type.
import System.IO.Unsafe

data Term = Leaf | Wrap Term | Int :* [Float] | Text String Char

deep :: Int -> Term
deep n = foldr (\_ -> Wrap) Leaf [1 .. n]

readTerm :: String -> [(Term, String)]
readTerm = readsAnyUnqualifiedTerm ["AnyTerms"]

-- >>> putStrLn (showAnyTerm (Wrap ((-1) :* [2.5, -1]), Text "a\n" '\'', [Just ()]))
-- ((Wrap ((:*) (-1) [2.5,(-1.0)])),(Text "a\n" '\''),[(Just ())])

-- >>> concatMap readTerm [" Wrap (AnyTerms.Wrap Leaf) rest", "Wrap", "(Leaf Leaf)", "(Leaf,)", "Other", "(Leaf]"]
-- [(Wrap (Wrap Leaf)," rest")]

-- >>> [compareAnyTerm term (deep 200000) | (term, _) <- readTerm (showAnyTerm (deep 200000))]
-- [EQ]

-- >>> let x, y free in (isVar (x :: Bool), isVar [x], identicalVar x x, identicalVar x y, isGround [x], isGround "a")
-- (True,False,True,False,False,True)

-- >>> let x free in spawnConstraint (x =:= 2) (x + 1 :: Int)
-- 3
