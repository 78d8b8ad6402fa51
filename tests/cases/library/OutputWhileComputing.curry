-- A text is written while it is computed, in order with whatever happens on the way. The values are reasoned.
import System.IO.Unsafe

noisy :: String -> a -> a
noisy text x = unsafePerformIO (putStr text) `seq` x

-- >>> putStrLn ("ab" ++ noisy "1" ('c' : noisy "2" 'd' : "e"))
-- ab1c2de

-- >>> catch (putStr (map succ "abc" ++ error "late")) (\_ -> putStrLn "!")
-- bcd!

-- >>> catch (putStr ('a' : 'b' : failed : "c")) (\_ -> putStrLn "!")
-- ab!

-- >>> putStrLn ('a' : (failed ? 'b') : ("c" ? failed))
-- abc

-- >>> let c free in putStrLn ('a' : (c =:= 'z' &> 'b') : [c])
-- abz
