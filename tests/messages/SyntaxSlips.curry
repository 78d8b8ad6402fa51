-- Signs and words in the place of others.
square : Int -> Int

isZero n = if n = 0 then True else False

toInt b = case b of
  True = 1

main = do
  answer = 42
  print answer

zero = 0
let limit = 10

space free = 1

kind type = type

apply = map \x -> x

one = 1
// a remark

twice f x :: Int

local = 1
  where data Flag = On

whole xs = all@(x : _)

stray = x <- getLine
