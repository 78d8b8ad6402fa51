--- Type inference for the lambda calculus. The typing rules are the program:
--- an unknown type is a free variable, and unification is built in.
module TypeInference where

data Term = Var String | Lam String Term | App Term Term | Number Int

data Type = IntType | Type :-> Type
 deriving Show

infixr 5 :->

typeOf :: [(String, Type)] -> Term -> Type
typeOf scope (Var x) = maybe failed id (lookup x scope)
typeOf _ (Number _) = IntType
typeOf scope (Lam x body) = argument :-> typeOf ((x, argument) : scope) body
 where argument free
typeOf scope (App f x) | typeOf scope f =:= (typeOf scope x :-> result) = result
 where result free

--- The type of `\f -> f (f 1)`.
main :: Type
main = typeOf [] (Lam "f" (App (Var "f") (App (Var "f") (Number 1))))

-- >>> main
-- (IntType :-> IntType) :-> IntType

-- `\x -> x x` has no type: the occurs check refuses it.

-- >>> typeOf [] (Lam "x" (App (Var "x") (Var "x")))
-- !! no value
