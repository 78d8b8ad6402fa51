-- An action may search, as long as one branch is left when it comes to an effect.

final :: [Int] -> Int
final (_ ++ [x]) = x

-- >>> mapM_ (print . final) [[1, 2], [3], [4, 5, 6]]
-- @@ ordered
-- 2
-- 3
-- 6

-- >>> print (1 ? failed) `catch` \_ -> putStrLn "caught"
-- 1

-- >>> print (failed ? failed :: Int) `catch` \_ -> putStrLn "caught"
-- caught

-- >>> (print (1 ? 2 :: Int) `catch` \_ -> putStrLn "caught") >> putStrLn "once"
-- @@ ordered
-- caught
-- once

twoWays :: IO ()
twoWays = putStrLn "before" >> (putStrLn "left" ? putStrLn "right")

-- >>> twoWays
-- before
-- !! error: `ChoicesInActions.twoWays` (ChoicesInActions.curry:24:

-- An error stays in the value that raised it.

-- >>> let x = error "twice" :: Int in mapM_ (\_ -> print x `catch` print) "ab"
-- user error: twice
-- user error: twice
