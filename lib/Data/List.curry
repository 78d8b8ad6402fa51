--- More operations on lists. One that needs an element has no value on the empty list.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Data.List
  ( -- Searching
    find, findIndex, findIndices, elemIndex, elemIndices, isPrefixOf, isSuffixOf, isInfixOf
    -- Lists as sets
  , nub, nubBy, delete, deleteBy, (\\), union, unionBy, intersect, intersectBy
    -- Reshaping
  , last, init, inits, tails, replace, intersperse, intercalate, transpose, diagonal, permutations
  , partition, group, groupBy, split, splitOn
    -- Order
  , sort, sortBy, insertBy, maximum, maximumBy, minimum, minimumBy
    -- Folding and unfolding
  , sum, product, scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, cycle, unfoldr
  ) where

import Data.Maybe (listToMaybe)

infix 5 \\

--- The first element that passes the test.
find :: (a -> Bool) -> [a] -> Maybe a
find p = \xs -> listToMaybe (filter p xs)

--- The position of the first element that passes the test, counted from 0.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p = \xs -> listToMaybe (findIndices p xs)

--- The positions of the elements that pass the test.
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = [i | (x, i) <- zip xs [0 ..], p x]

--- The first position of an element.
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

--- All positions of an element.
elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

--- Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf []       _        = True
isPrefixOf (_ : _)  []       = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

--- Whether the second list ends with the first.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf xs ys = reverse xs `isPrefixOf` reverse ys

--- Whether the first list occurs in the second, in one piece.
isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf xs ys = any (isPrefixOf xs) (tails ys)

--- The first occurrence of each element. It takes quadratic time.
nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

--- `nub` with a test that gets the earlier element first.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = unseen [] list
 where unseen _    []       = []
       unseen seen (x : xs) = if any (\earlier -> same earlier x) seen
                                then unseen seen xs
                                else x : unseen (x : seen) xs

--- Removes the first occurrence of an element.
delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _    _ []       = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

--- Removes from the left list one occurrence for each element of the right one.
(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ ys = foldl (flip delete) xs ys

--- The elements of the first list that the second one lacks, and then the second one.
union :: Eq a => [a] -> [a] -> [a]
union xs ys = filter (`notElem` ys) xs ++ ys

--- The first list, and then the distinct elements of the second one that it lacks.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ foldl (flip (deleteBy same)) (nubBy same ys) xs

--- The elements of the first list that are in the second.
intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = filter (\x -> any (same x) ys) xs

last :: [a] -> a
last (first : rest) = lastOf first rest
 where lastOf x []       = x
       lastOf _ (y : ys) = lastOf y ys

--- All elements but the last.
init :: [a] -> [a]
init (first : rest) = allBefore first rest
 where allBefore _ []       = []
       allBefore x (y : ys) = x : allBefore y ys

--- All prefixes, the shortest first.
inits :: [a] -> [[a]]
inits xs = [] : zipWith (\_ n -> take n xs) xs [1 ..]

--- All suffixes, the longest first.
tails :: [a] -> [[a]]
tails []            = [[]]
tails list@(_ : xs) = list : tails xs

--- Puts a new element at a position, counted from 0. A position outside the list changes nothing.
replace :: a -> Int -> [a] -> [a]
replace _   _ []       = []
replace new n (x : xs) = if n == 0 then new : xs else x : replace new (n - 1) xs

--- Puts a separator between the elements.
intersperse :: a -> [a] -> [a]
intersperse _         []       = []
intersperse separator (x : xs) = x : foldr (\y rest -> separator : y : rest) [] xs

--- Joins lists with a separator between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate separator xss = concat (intersperse separator xss)

--- Turns rows into columns. A row that has ended is skipped.
transpose :: [[a]] -> [[a]]
transpose []                = []
transpose ([] : rows)       = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

--- All elements of all rows, one diagonal after another.
--- Each gets its turn, even if there are endlessly many rows without end.
diagonal :: [[a]] -> [a]
diagonal = sweep []

-- The first argument is what is left of the rows that earlier diagonals have touched.
sweep :: [[a]] -> [[a]] -> [a]
sweep started waiting = [x | x : _ <- started] ++ case dropWhile null waiting of
  []         -> if null remaining then [] else sweep remaining []
  row : rows -> sweep (remaining ++ [row]) rows
 where remaining = [xs | _ : xs <- started]

--- All orders of the elements. Those that leave more of the list's end in place come first.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
 where
  moving _      []          = []
  moving before (x : after) =
    concatMap (insertions x after) (permutations before) ++ moving (x : before) after
  insertions _ _     []       = []
  insertions x after (y : ys) = (x : y : ys ++ after) : map (y :) (insertions x after ys)

--- The elements that pass the test, and those that do not. Each is tested once.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ []       = ([], [])
partition p (x : xs) = if p x then (x : yes, no) else (yes, x : no)
 where (yes, no) = partition p xs

--- The runs of equal elements.
group :: Eq a => [a] -> [[a]]
group = groupBy (==)

--- The runs in which the first element passes the test with each of the others.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _    []       = []
groupBy same (x : xs) = let (run, rest) = span (same x) xs in (x : run) : groupBy same rest

--- The pieces between the elements that pass the test. A piece may be empty.
split :: (a -> Bool) -> [a] -> [[a]]
split isSeparator xs = case break isSeparator xs of
  (piece, rest) -> piece : if null rest then [] else split isSeparator (tail rest)

--- The pieces between the occurrences of a separator. An empty separator is an error.
splitOn :: Eq a => [a] -> [a] -> [[a]]
splitOn []                _    = error "Data.List.splitOn: the separator is empty"
splitOn separator@(_ : _) list = pieces list
 where
  pieces [] = [[]]
  pieces rest@(x : xs)
    | separator `isPrefixOf` rest = [] : pieces (drop (length separator) rest)
    | otherwise                   = let later = pieces xs in (x : head later) : tail later

--- Sorts in ascending order, as `sortBy (<=)`.
sort :: Ord a => [a] -> [a]
sort = mergeSort (<=)

--- A stable merge sort. It takes a less-or-equal test, not a comparison.
--- It asks nothing that follows from earlier answers, so a test that chooses gives no order twice.
sortBy :: (a -> a -> Bool) -> [a] -> [a]
sortBy = mergeSort

mergeSort :: (a -> a -> Bool) -> [a] -> [a]
mergeSort atMost list = mergeAll (runs list)
 where
  runs []           = []
  runs [x]          = [[x]]
  runs (x : y : zs) = if atMost x y then rising y [x] zs else falling y [x] zs

  -- A run grows at its front, where `x` is its newest element. The element that ends a run still
  -- joins it: in the next run, merging would compare it with `x` a second time.
  rising x run []       = [reverse (x : run)]
  rising x run (y : ys) = if atMost x y then rising y (x : run) ys
                                        else reverse (x : sink y run) : runs ys

  falling x run []       = [x : run]
  falling x run (y : ys) = if atMost x y then (x : merge run [y]) : runs ys
                                         else falling y (x : run) ys

  -- Puts a later element into a descending list.
  sink y []           = [y]
  sink y run@(z : zs) = if atMost z y then y : run else z : sink y zs

  mergeAll []                 = []
  mergeAll [run]              = run
  mergeAll sorted@(_ : _ : _) = mergeAll (mergePairs sorted)

  mergePairs []               = []
  mergePairs [run]            = [run]
  mergePairs (xs : ys : rest) = merge xs ys : mergePairs rest

  merge []            right          = right
  merge left@(_ : _)  []             = left
  merge left@(x : xs) right@(y : ys) = if atMost x y then x : merge xs right else y : merge left ys

--- Puts an element into a sorted list, given a less-or-equal test.
insertBy :: (a -> a -> Bool) -> a -> [a] -> [a]
insertBy _      x []       = [x]
insertBy atMost x (y : ys) = if atMost x y then x : y : ys else y : insertBy atMost x ys

maximum :: Ord a => [a] -> a
maximum (x : xs) = accumulate max x xs

--- The last of the greatest elements.
maximumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy order (x : xs) = accumulate (\best y -> if order best y == GT then best else y) x xs

minimum :: Ord a => [a] -> a
minimum (x : xs) = accumulate min x xs

--- The first of the least elements.
minimumBy :: (a -> a -> Ordering) -> [a] -> a
minimumBy order (x : xs) = accumulate (\best y -> if order best y == GT then y else best) x xs

sum :: Num a => [a] -> a
sum xs = accumulate (+) 0 xs

product :: Num a => [a] -> a
product xs = accumulate (*) 1 xs

-- `foldl` in constant space: each intermediate result is evaluated.
accumulate :: (b -> a -> b) -> b -> [a] -> b
accumulate _ z []       = z
accumulate f z (x : xs) = (\next -> accumulate f next xs) $! f z x

--- The results of `foldl` on all prefixes.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : fcase list of
  []     -> []
  x : xs -> scanl f (f z x) xs

--- `scanl` from the first element.
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ []       = []
scanl1 f (x : xs) = scanl f x xs

--- The results of `foldr` on all suffixes.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z []       = [z]
scanr f z (x : xs) = let later = scanr f z xs in f x (head later) : later

--- `scanr` from the last element.
scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ []               = []
scanr1 _ [x]              = [x]
scanr1 f (x : xs@(_ : _)) = let later = scanr1 f xs in f x (head later) : later

--- `map` with a state that travels from left to right.
mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ state []       = (state, [])
mapAccumL f state (x : xs) = (final, y : ys)
 where (next, y)   = f state x
       (final, ys) = mapAccumL f next xs

--- `map` with a state that travels from right to left.
mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumR _ state []       = (state, [])
mapAccumR f state (x : xs) = (final, y : ys)
 where (next, ys) = mapAccumR f state xs
       (final, y) = f next x

--- Repeats a list without end.
cycle :: [a] -> [a]
cycle xs@(_ : _) = let endless = xs ++ endless in endless

--- Builds a list from a seed, until the function gives `Nothing`.
unfoldr :: (s -> Maybe (a, s)) -> s -> [a]
unfoldr step seed = case step seed of
  Nothing        -> []
  Just (x, next) -> x : unfoldr step next
