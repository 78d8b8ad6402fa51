-- Overlapping rules of which some are dead. Looking ahead changes no value, and evaluates and binds nothing new.
import Control.Search.SetFunctions

distance :: Int -> Int -> Int
distance a b | a >= b = a - b
distance a b | a < b  = b - a

-- >>> [distance (n `mod` 7) 3 | n <- [1 .. 8]]
-- [2,1,0,1,2,3,3,2]

-- >>> distance (1 ? 7) 3
-- @@ ordered --dfs
-- 4
-- 2

-- >>> distance failed 3
-- !! no value

-- >>> (distance n 3 =:= d & n =:= 1) &> d where n, d free
-- {n=1, d=2} 2

-- >>> sortValues (set2 distance (1 ? 7) 3)
-- [2]
-- [4]

factor :: Int -> Int
factor n | n `mod` 2 == 0 = 2
factor n | n `mod` 3 == 0 = 3
factor n | n `mod` 5 == 0 = 5
factor n | even (n `div` 7) && n > 60 = 7

-- >>> [sortValues (set1 factor n) | n <- [1, 2, 3, 5, 6, 10, 15, 30, 70, 71]]
-- [[],[2],[3],[5],[2,3],[2,5],[3,5],[2,3,5],[2,5,7],[7]]

either' :: Bool -> Bool -> Char
either' True _ = 'l'
either' _ True = 'r'

-- >>> either' failed True ? either' True failed
-- 'r'
-- 'l'

-- >>> either' x y where x, y free
-- {x=True, y=_0} 'l'
-- {x=_0, y=True} 'r'

-- Only the rule that needs an argument gets its bindings.
-- >>> either' (x =:= False &> x) True where x free
-- {x=_0} 'r'

-- A later rule is not run for a set that needs one value, and an error belongs to the rule that meets it.
-- >>> notEmpty (set2 either' True (error "needed"))
-- True

-- A rule that meets a failing argument is not dead: the set has no end.
-- >>> isEmpty (set2 either' False failed)
-- !! no value

-- >>> isEmpty (set2 either' False False)
-- True

quotient :: Int -> Int -> Int
quotient _ b | b == 0 = 0
quotient a b | a `div` b > 1 = 1

-- >>> notEmpty (set2 quotient 1 0)
-- True

same :: Data a => a -> a -> Char
same x x = 's'
same _ _ = 'a'

-- >>> same "ab" "ac"
-- 'a'

-- >>> same [1, 2] [1, 1 + 1]
-- @@ ordered --dfs
-- 's'
-- 'a'

-- >>> same [x, True] [False, True] where x free
-- {x=False} 's'
-- {x=_0} 'a'

-- The guards are calls of unknown functions, and more choices are open than a fair search lets pile up.
ordered :: Ord a => a -> a -> (a, a)
ordered x y | x <= y = (x, y)
ordered x y | x > y  = (y, x)

-- >>> foldr (+) 0 [fst (ordered n 150) | n <- [1 .. 200]]
-- 18825

sign :: Int -> Int
sign n = fcase n of { m | m < 0 -> -1; 0 -> 0; m | m > 0 -> 1 }

-- >>> map sign [-5, 0, 5]
-- [-1,0,1]

-- A loop through overlapping rules still makes choices for a breadth-first search.
climb :: Int -> Int
climb n | n < 0  = n
climb n | n >= 0 = climb (n + 1)

-- >>> climb 0 ? (failed ? (failed ? 1))
-- @@ --bfs --first
-- 1
