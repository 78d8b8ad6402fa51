-- Laws that tie the list operations of the Prelude and of Data.List to each other.
import Data.List
import Test.Prop

lengthOfAppend :: [a] -> [a] -> Prop
lengthOfAppend xs ys = length (xs ++ ys) -=- length xs + length ys

reverseOfAppend :: [Int] -> [Int] -> Prop
reverseOfAppend xs ys = reverse (xs ++ ys) -=- reverse ys ++ reverse xs

splitAtIsTakeAndDrop :: Int -> [Int] -> Prop
splitAtIsTakeAndDrop n xs = splitAt n xs -=- (take n xs, drop n xs)

spanIsTakeAndDrop :: [Bool] -> Prop
spanIsTakeAndDrop xs = span id xs -=- (takeWhile id xs, dropWhile id xs)

unzipUndoesZip :: [(Int, Bool)] -> Prop
unzipUndoesZip pairs = uncurry zip (unzip pairs) -=- pairs

foldlIsFoldrReversed :: [Int] -> Prop
foldlIsFoldrReversed xs = foldl (-) 0 xs -=- foldr (flip (-)) 0 (reverse xs)

scanlFoldsPrefixes :: [Int] -> Prop
scanlFoldsPrefixes xs = scanl (-) 1 xs -=- map (foldl (-) 1) (inits xs)

scanrFoldsSuffixes :: [Int] -> Prop
scanrFoldsSuffixes xs = scanr (-) 1 xs -=- map (foldr (-) 1) (tails xs)

initAndLast :: [Int] -> Prop
initAndLast xs = not (null xs) ==> init xs ++ [last xs] -=- xs

sortIsInsertionSort :: Prop
sortIsInsertionSort = forAll (permutations [1, 2, 2, 3, 4 :: Int]) $ \xs ->
  sort xs -=- foldr (insertBy (<=)) [] xs

sortByIsStable :: [Ordering] -> Prop
sortByIsStable keys = sortBy (\a b -> fst a <= fst b) numbered -=- sort numbered
 where numbered = zip keys [1 :: Int ..]

extremesAreSortedEnds :: Int -> [Int] -> Prop
extremesAreSortedEnds x xs =
  (minimum (x : xs), maximum (x : xs)) -=- (head (sort (x : xs)), last (sort (x : xs)))

partitionIsTwoFilters :: [Int] -> Prop
partitionIsTwoFilters xs = partition even xs -=- (filter even xs, filter odd xs)

groupLosesNothing :: [Bool] -> Prop
groupLosesNothing xs = concat (group xs) -=- xs

nubKeepsFirstOccurrences :: [Ordering] -> Prop
nubKeepsFirstOccurrences xs = nub xs -=- [x | (x, before) <- zip xs (inits xs), x `notElem` before]

differenceUndoesAppend :: [Ordering] -> [Ordering] -> Prop
differenceUndoesAppend xs ys = (xs ++ ys) \\ xs -=- ys

unionHasBoth :: Ordering -> [Ordering] -> [Ordering] -> Prop
unionHasBoth x xs ys = elem x (xs `union` ys) -=- elem x xs || elem x ys

intercalateUndoesSplitOn :: Bool -> [Bool] -> [Bool] -> Prop
intercalateUndoesSplitOn s ss xs = intercalate (s : ss) (splitOn (s : ss) xs) -=- xs

splitIsSplitOn :: [Bool] -> Prop
splitIsSplitOn xs = split id xs -=- splitOn [True] xs

infixIsPrefixOfSuffix :: [Bool] -> [Bool] -> Prop
infixIsPrefixOfSuffix xs ys = xs `isInfixOf` ys -=- xs `elem` concatMap inits (tails ys)

diagonalLosesNothing :: [[Ordering]] -> Prop
diagonalLosesNothing rows = sort (diagonal rows) -=- sort (concat rows)

transposeLosesNothing :: [[Ordering]] -> Prop
transposeLosesNothing rows = sort (concat (transpose rows)) -=- sort (concat rows)

permutationsAreDistinct :: Prop
permutationsAreDistinct = anyOf (permutations "abcde") # 120

linesUndoesUnlines :: [[Bool]] -> Prop
linesUndoesUnlines shape = lines (unlines text) -=- text
 where text = map (map (\blank -> if blank then ' ' else 'x')) shape

wordsAreNonEmptyPieces :: String -> Prop
wordsAreNonEmptyPieces text = words text -=- filter (not . null) (split isSpace text)

appendNarrows :: [Bool] -> Prop
appendNarrows list =
  solutionOf (\(xs, ys) -> xs ++ ys =:= list) <~~> anyOf (zip (inits list) (tails list))

orderOfListsIsLexical :: [Bool] -> [Bool] -> Prop
orderOfListsIsLexical xs ys =
  compare xs ys -=- mconcat (zipWith compare xs ys ++ [compare (length xs) (length ys)])
