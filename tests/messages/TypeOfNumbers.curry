half :: Int -> Int
half n = n / 2

mean :: Float -> [a] -> Float
mean total items = total / length items

double :: Int
double = 2 (3 + 4)
