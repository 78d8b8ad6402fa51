-- Twin of Peephole.curry.
import Control.Applicative ((<|>))
import Data.List (foldl')

data Exp = Lit Int | Arg Int | Neg Exp | Exp :+ Exp | Exp :* Exp
data Instruction = Push Int | Load Int | Negate | Add | Subtract | Multiply | Duplicate

compile :: Exp -> [Instruction] -> [Instruction]
compile e rest = case e of
  Lit n  -> Push n : rest
  Arg i  -> Load i : rest
  Neg a  -> compile a (Negate : rest)
  a :+ b -> compile a (compile b (Add : rest))
  a :* b -> compile a (compile b (Multiply : rest))

-- No two of these apply to the same code.
shorter :: [Instruction] -> Maybe [Instruction]
shorter (Push a : Push b : Add : rest)      = Just (Push (a + b) : rest)
shorter (Push a : Push b : Multiply : rest) = Just (Push (a * b `mod` 1009) : rest)
shorter (Push a : Negate : rest)            = Just (Push (negate a) : rest)
shorter (Push 0 : Add : rest)               = Just rest
shorter (Push 1 : Multiply : rest)          = Just rest
shorter (Negate : Negate : rest)            = Just rest
shorter (Negate : Add : rest)               = Just (Subtract : rest)
shorter (Load i : Load j : rest) | i == j   = Just (Load i : Duplicate : rest)
shorter _                                   = Nothing

somewhere :: [Instruction] -> Maybe [Instruction]
somewhere []              = Nothing
somewhere code@(i : rest) = shorter code <|> (i :) <$> somewhere rest

optimise :: [Instruction] -> [Instruction]
optimise code = maybe code optimise (somewhere code)

execute :: [Int] -> [Instruction] -> Int
execute arguments = head . foldl' step []
 where
  step stack instruction = case (instruction, stack) of
    (Push n, _)           -> n : stack
    (Load i, _)           -> arguments !! i : stack
    (Negate, a : s)       -> negate a : s
    (Duplicate, a : s)    -> a : a : s
    (Add, b : a : s)      -> a + b : s
    (Subtract, b : a : s) -> a - b : s
    (Multiply, b : a : s) -> a * b `mod` 1009 : s

formula :: Int -> Int -> Exp
formula depth seed
  | depth == 0 = if k < 5 then Lit k else Arg (k `mod` 3)
  | k < 2      = Neg (sub 1)
  | k < 6      = sub 1 :+ sub 2
  | otherwise  = sub 1 :* sub 2
 where k = seed `div` 64 `mod` 10
       sub i = formula (depth - 1) ((seed * 1103515245 + i * 12345) `mod` 2147483647)

bench :: Int -> Int
bench n = sum [ execute [x, 2, 3] code `mod` 1009
              | s <- [1 .. n], let code = optimise (compile (formula 6 s) []), x <- [1 .. 4] ]

main :: IO ()
main = print (bench 30000)
