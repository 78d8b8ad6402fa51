-- A call is treated as calm only if no choice, free variable or failure can tell the difference.
import Control.Search.AllValues
import Control.Search.SetFunctions
import Data.IORef

total :: Int -> [Int] -> Int
total s []       = s
total s (x : xs) = total (s + x) xs

-- One function, with a calm call and with others.

-- >>> (total 0 [1 .. 10], total 0 [1 ? 2, 10])
-- (55,11)
-- (55,12)

countTrue :: [Bool] -> Int
countTrue []           = 0
countTrue (True : bs)  = 1 + countTrue bs
countTrue (False : bs) = countTrue bs

-- >>> (countTrue [True, True], countTrue [True, b]) where b free
-- {b=True} (2,2)
-- {b=False} (2,1)

-- A failure ends its alternative before the accumulator is needed.
quotients :: Int -> [Int] -> Int
quotients s []       = s
quotients s (x : xs) = quotients (s + 10 `div` x) xs

downToFailure :: Int -> [Int]
downToFailure n | n >= 0 = n : downToFailure (n - 1)

-- >>> let xs = downToFailure 3 in quotients 0 xs + length xs ? 7
-- 7

-- >>> getAllValues (quotients 0 (downToFailure 3) ? quotients 0 [1, 2]) >>= print
-- [15]

-- The list of the set fails before the accumulator, which is its argument.
failsInside :: Int -> Int
failsInside s = let xs = downToFailure 3 in total s xs + length xs

-- >>> isEmpty (set1 failsInside failed)
-- True

-- A calm call gives a closure, which then gets a variable.
tests :: Int -> [Bool -> Int]
tests n = if n == 0 then [] else (\b -> n + countTrue [b]) : tests (n - 1)

-- >>> map ($ b) (tests 2) where b free
-- {b=True} [3,2]
-- {b=False} [2,1]

testAfter :: Int -> Bool -> Int
testAfter n = if n == 0 then \b -> countTrue [b] else testAfter (n - 1)

-- >>> (testAfter 2 True, testAfter 3 b) where b free
-- {b=True} (1,1)
-- {b=False} (1,0)

-- A variable comes by way of a reference, of a capsule's value, and of a closure in a normal form.
throughReference :: Bool -> IO Int
throughReference b = do
  reference <- newIORef [True]
  writeIORef reference [b, True]
  fmap countTrue (readIORef reference)

-- >>> let b free in throughReference b >>= getAllValues >>= print
-- [2,1]

unknownFlags :: [Bool]
unknownFlags = [b, True] where b free

-- >>> getAllValues unknownFlags >>= getAllValues . map countTrue >>= print
-- [[2],[1]]

flagsAfter :: Int -> [Bool]
flagsAfter n = if n == 0 then unknownFlags else flagsAfter (n - 1)

-- >>> (\fs -> map (\f -> countTrue (f 2)) fs) $## [flagsAfter]
-- [2]
-- [1]

-- A closure with a capsule in it is passed to a function without choices.
valuesUpTo :: Int -> Int
valuesUpTo n = total 0 (sortValues (set1 anyOf [1 .. n]))

-- >>> total 0 (map valuesUpTo [1 .. 3])
-- 10

-- Each element of a fused list chooses once.
coins :: Int -> [Int]
coins n = if n == 0 then [] else (0 ? n) : coins (n - 1)

-- >>> total 0 (map (\x -> x + x) (coins 2))
-- 0
-- 2
-- 4
-- 6
