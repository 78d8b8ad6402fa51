isDigitValue :: Int -> Bool
isDigitValue n = 0 <= n < 10

opposite :: Int -> Int
opposite n = n * -1

scale :: Int -> Int
scale = (* 1 + 2)
