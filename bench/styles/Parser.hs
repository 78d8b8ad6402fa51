-- Twin of Parser.curry.
import Control.Applicative
import Data.Char (isDigit, ord)

newtype Parser a = Parser (String -> Maybe (a, String))

parse :: Parser a -> String -> Maybe (a, String)
parse (Parser p) = p

instance Functor Parser where
  fmap f p = p >>= \x -> return (f x)

instance Applicative Parser where
  pure x  = Parser (\s -> Just (x, s))
  p <*> q = p >>= \f -> fmap f q

instance Monad Parser where
  p >>= k = Parser (\s -> case parse p s of
    Nothing        -> Nothing
    Just (x, rest) -> parse (k x) rest)

instance Alternative Parser where
  empty   = Parser (\_ -> Nothing)
  p <|> q = Parser (\s -> maybe (parse q s) Just (parse p s))

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser (\s -> case s of
  c : cs | ok c -> Just (c, cs)
  _             -> Nothing)

symbol :: Char -> Parser Char
symbol c = satisfy (== c) <* many (satisfy (== ' '))

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain operand operator = operand >>= rest
  where rest x = (operator >>= \f -> operand >>= \y -> rest (f x y)) <|> pure x

data Expr = Number Int | Plus Expr Expr | Times Expr Expr

expression, term, factor :: Parser Expr
expression = chain term (Plus <$ symbol '+')
term       = chain factor (Times <$ symbol '*')
factor     = (Number . foldl (\n c -> 10 * n + ord c - 48) 0 <$> some (satisfy isDigit))
         <|> (symbol '(' *> expression <* symbol ')')

value :: Expr -> Int
value (Number n)  = n
value (Plus a b)  = (value a + value b) `mod` 1000003
value (Times a b) = (value a * value b) `mod` 1000003

text :: Int -> Int -> String -> String
text depth seed rest
  | depth == 0 = shows (seed `mod` 1000) rest
  | even seed  = '(' : operands "+ " (')' : rest)
  | otherwise  = operands "* " rest
  where operands sign end = text (depth - 1) (seed * 7 `mod` 1009) (sign ++ text (depth - 1) (seed * 11 `mod` 1013) end)

bench :: Int -> Int
bench n = foldl (\h i -> (h * 31 + maybe 0 (value . fst) (parse expression (text 10 i ""))) `mod` 1000003) 0 [1 .. n]

main :: IO ()
main = print (bench 1500)
