-- Constructs that lack their end.
half n = (n `div` 2

digits = [1, 2, 3)

pick b = if b then 1

double = let x = 2

increment x = x +

evens = [2, 4, ]

balanced = (1 + 2))

data Colour = Red | Green |

size :: [a] ->

origin = Point { across = 0
               , down = (0
               }
