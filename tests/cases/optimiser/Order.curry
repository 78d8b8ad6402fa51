-- What is evaluated, and in which order, does not depend on the optimiser.

guarded :: Int -> Int -> Int
guarded x y | x < 0     = error "negative"
            | x == 0    = y
            | otherwise = guarded (x - 1) (y + 1)

-- >>> guarded (-1) (error "argument")
-- !! error: negative

onlyLists :: [Int] -> Int -> Int
onlyLists [x]          y = x + y
onlyLists (_ : x : xs) y = onlyLists (x : xs) (y + 1)

-- >>> onlyLists [] (error "argument")
-- !! no value

secondFirst :: Int -> Int -> Int -> Int
secondFirst n x y = if n == 0 then y - x else secondFirst (n - 1) x y

-- >>> secondFirst 2 (error "first") (error "second")
-- !! error: second

-- Arithmetic is done early only where it cannot go wrong.
lazily :: Int -> Int -> (Int, Int)
lazily a b = a `seq` b `seq` (a + b, a `div` b)

-- >>> map (fst . lazily 7) [0, 1]
-- [7,8]

-- A variable is bound before the sum that needs it.
afterBinding :: Int -> Int -> Int -> Int
afterBinding n x y = if n == 0 then (x =:= 1) &> y else afterBinding (n - 1) x y

-- >>> let x free in afterBinding 2 x (x + 1)
-- 2

narrowsFirst :: Int -> Int -> Int
narrowsFirst 1 y = y + 1
narrowsFirst 2 y = narrowsFirst 1 (y + 10)

-- >>> narrowsFirst x (x * 100) where x free
-- {x=1} 101
-- {x=2} 211

-- Recursion through a closure, and a dictionary that grows with each call.
countDown :: Int -> Maybe Int
countDown n = if n == 0 then Just 0 else Just n >>= \m -> fmap (+ m) (countDown (m - 1))

nest :: Show a => Int -> a -> String
nest n x = if n == 0 then show x else nest (n - 1) (x, [n])

-- >>> (countDown 100, nest 3 'x')
-- (Just 5050,"((('x',[3]),[2]),[1])")

-- Floats of every size keep their value.

-- >>> [x * y | x <- [0.0, 1.0e-200, -1.5, 1.0e100], y <- [1.0, 2.0 :: Float]]
-- [0.0,0.0,1.0e-200,2.0e-200,-1.5,-3.0,1.0e100,2.0e100]
