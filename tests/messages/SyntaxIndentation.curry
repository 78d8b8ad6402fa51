-- Lines that start in the wrong column.
area = width * height
  where width = 2
      height = 3

volume = let side = 2
               cube = side * side * side
         in cube

greet = do
  putStrLn "name?"
    name <- getLine
  putStrLn name

describe n = case n of
  0 -> "none"
   _ -> "some"

first = 1
 second = 2

run = do
putStrLn "hello"

total = do
  let sum = 1 +
      2
  print sum
