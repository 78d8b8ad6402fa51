-- Symbolic differentiation. Functional patterns find a reducible part anywhere in an expression, with no code for
-- the traversal, and a default rule says what to do when there is none.
{-# OPTIONS_FRONTEND -Wno-overlapping #-}
import Control.Search.AllValues (getOneValue)

data Expr = Number Int | X | Sum Expr Expr | Product Expr Expr

derivative :: Expr -> Expr
derivative (Number _)    = Number 0
derivative X             = Number 1
derivative (Sum a b)     = Sum (derivative a) (derivative b)
derivative (Product a b) = Sum (Product (derivative a) b) (Product a (derivative b))

--- Any longer way to write an expression.
padded :: Expr -> Expr
padded e = Sum (Number 0) e ? Sum e (Number 0) ? Product (Number 1) e ? Product e (Number 1)
padded (Number 0) = Product (Number 0) _ ? Product _ (Number 0)

--- An expression with a hole.
data Context = Hole | LeftOfSum Context Expr | RightOfSum Expr Context
             | LeftOfProduct Context Expr | RightOfProduct Expr Context

fill :: Context -> Expr -> Expr
fill Hole                 e = e
fill (LeftOfSum c b)      e = Sum (fill c e) b
fill (RightOfSum a c)     e = Sum a (fill c e)
fill (LeftOfProduct c b)  e = Product (fill c e) b
fill (RightOfProduct a c) e = Product a (fill c e)

simplify :: Expr -> Expr
simplify (fill context (padded e)) = simplify (fill context e)
simplify'default e = e

render :: Expr -> String
render (Number n)    = show n
render X             = "x"
render (Sum a b)     = "(" ++ render a ++ " + " ++ render b ++ ")"
render (Product a b) = render a ++ " * " ++ render b

-- Every order of the steps leads to the same result, so one is enough.
main :: IO ()
main = do
  let slope = derivative (Sum (Product X X) (Product (Number 3) X))
  putStrLn (render slope)
  Just simple <- getOneValue (simplify slope)
  putStrLn (render simple)

-- >>> main
-- @@ ordered --dfs
-- ((1 * x + x * 1) + (0 * x + 3 * 1))
-- ((x + x) + 3)

-- >>> simplify (Sum X (Product X (Number 1)))
-- Sum X X
