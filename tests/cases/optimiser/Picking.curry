-- Functions that choose and wrap the result of their recursive call, which -O2 makes loops. The values are reasoned.
import Control.Search.SetFunctions

pick :: [a] -> (a, [a])
pick (x : xs) = (x, xs) ? (fcase pick xs of (y, ys) -> (y, x : ys))

-- >>> pick [1, 2, 3]
-- @@ ordered --dfs
-- (1,[2,3])
-- (2,[1,3])
-- (3,[1,2])

-- >>> pick (1 : 2 : (failed ? [3] ? []))
-- (1,[2,3])
-- (1,[2])
-- (2,[1,3])
-- (2,[1])
-- (3,[1,2])

-- >>> fst (pick (1 : failed : 3 : failed))
-- 1
-- 3

-- >>> length (snd (pick [failed, error "not needed", ()]))
-- 2
-- 2
-- 2

-- >>> pick xs where xs free
-- @@ ordered --dfs -n 2
-- {xs=_a:_b} (_a,_b)
-- {xs=_a:_b:_c} (_b,_a:_c)

-- >>> sortValues (set1 pick [1, 2 ? 3])
-- [(1,[2]),(2,[1])]
-- [(1,[3]),(3,[1])]

data Chain = End | Link Int Chain Char

-- The wrapper has other fields on both sides, and one rule drops an element.
takeOut :: Chain -> (Chain, Int, Char)
takeOut End = (End, 0, '-')
takeOut (Link n rest c)
  | n < 0     = takeOut rest
  | otherwise = (rest, n, c) ? (case takeOut rest of (others, m, d) -> (Link n others c, m, d))

-- >>> takeOut (Link 1 (Link (-1) (Link 2 End 'b') 'x') 'a')
-- @@ ordered --dfs
-- (Link (-1) (Link 2 End 'b') 'x',1,'a')
-- (Link 1 End 'a',2,'b')
-- (Link 1 (Link 2 End 'b') 'a',0,'-')

-- These two use a component of the result in another way, and stay as they are.

swapping :: [Int] -> ([Int], [Int])
swapping (x : xs) = ([], xs) ? (case swapping xs of (as, bs) -> (bs, x : as))

repeating :: [Int] -> (Int, [Int])
repeating (x : xs) = (x, []) ? (case repeating xs of (y, ys) -> (y, y : ys))

-- >>> swapping [1, 2, 3]
-- ([],[2,3])
-- ([3],[1])
-- ([2],[1])

-- >>> repeating [1, 2, 3]
-- (1,[])
-- (2,[2])
-- (3,[3,3])
