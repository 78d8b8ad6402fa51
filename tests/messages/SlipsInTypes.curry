size [] = 0
size [_ : xs] = 1 + size xs

final xs | _ ++ [x] =:= xs = x

class Shape a where
area :: a -> Float

double :: Int -> int
double n = n + n

data Person = Person { age :: Int }
data Wine = Wine { age :: Int }

older person = person.age + 1

same :: Eq a -> a -> Bool
same x = x == x

label = "n = " ++ 3

main = do
  x <- 5
  print x
