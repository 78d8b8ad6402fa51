--- All of Data.Set, and the other usual operations on sets. Many names are also the Prelude's, so
--- write `import qualified Data.Set.Extra as Set`. It puts sets in `Ord` and `Monoid`.
module Data.Set.Extra
  ( module Data.Set
    -- Asking
  , notMember, isSubsetOf, isProperSubsetOf, disjoint, lookupLT, lookupLE, lookupGT, lookupGE
    -- By position
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, minView, maxView
  , elemAt, lookupIndex
    -- Combining
  , unions, intersection, (\\), cartesianProduct
    -- Whole sets
  , map, filter, partition, split, splitMember, foldr, foldl, foldr', foldl'
    -- Lists
  , elems, toAscList, toDescList
  ) where

import Prelude hiding (empty, filter, foldl, foldr, map, null)

import qualified Data.List.Strict as List
import qualified Data.Map.Extra   as Map
import           Data.Set

infixl 9 \\

--- Whether the element is not in the set.
notMember :: Ord a => a -> Set a -> Bool
notMember x set = not (member x set)

--- Whether each element of the first set is in the second.
isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf first second = Map.isSubmapOf first second

--- Whether the second set has all elements of the first, and more.
isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf first second = size first < size second && isSubsetOf first second

--- Whether no element is in both sets.
disjoint :: Ord a => Set a -> Set a -> Bool
disjoint first second = Map.disjoint first second

--- The nearest element that is less, at most, greater or at least the given one.
lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x set = fmap fst (Map.lookupLT x set)
lookupLE x set = fmap fst (Map.lookupLE x set)
lookupGT x set = fmap fst (Map.lookupGT x set)
lookupGE x set = fmap fst (Map.lookupGE x set)

--- The least or the greatest element.
lookupMin, lookupMax :: Set a -> Maybe a
lookupMin set = fmap fst (Map.lookupMin set)
lookupMax set = fmap fst (Map.lookupMax set)

--- The least or the greatest element. There is no value for the empty set.
findMin, findMax :: Set a -> a
findMin set = fst (Map.findMin set)
findMax set = fst (Map.findMax set)

--- The set without its least or greatest element. The empty set stays as it is.
deleteMin, deleteMax :: Ord a => Set a -> Set a
deleteMin set = Map.deleteMin set
deleteMax set = Map.deleteMax set

--- The least or greatest element, and the others.
minView, maxView :: Ord a => Set a -> Maybe (a, Set a)
minView set = fmap (\x -> (x, delete x set)) (lookupMin set)
maxView set = fmap (\x -> (x, delete x set)) (lookupMax set)

--- The same as `toList set !! index`, in logarithmic time.
elemAt :: Int -> Set a -> a
elemAt index set = fst (Map.elemAt index set)

--- The position of an element among the ascending ones, counted from 0.
lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x set = Map.lookupIndex x set

--- The elements that are in any of the sets.
unions :: Ord a => [Set a] -> Set a
unions sets = List.foldl' union empty sets

--- The elements that are in both sets.
intersection :: Ord a => Set a -> Set a -> Set a
intersection first second = Map.restrictKeys first second

--- The same as `difference`.
(\\) :: Ord a => Set a -> Set a -> Set a
first \\ second = difference first second

--- Each element of the first set, paired with each of the second.
cartesianProduct :: (Ord a, Ord b) => Set a -> Set b -> Set (a, b)
cartesianProduct first second = fromList [(x, y) | x <- toList first, y <- toList second]

--- The results of a function on the elements, of which there may be fewer.
map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList [f x | x <- toList set]

--- The elements that pass a test.
filter :: Ord a => (a -> Bool) -> Set a -> Set a
filter test set = Map.filterWithKey (\x _ -> test x) set

--- The elements that pass a test, and the others. Each is tested once.
partition :: Ord a => (a -> Bool) -> Set a -> (Set a, Set a)
partition test set = Map.partitionWithKey (\x _ -> test x) set

--- The smaller elements, and the greater ones.
split :: Ord a => a -> Set a -> (Set a, Set a)
split x set = Map.split x set

--- The smaller elements, whether the element itself is there, and the greater ones.
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x set = case split x set of (below, above) -> (below, member x set, above)

--- Folds from the greatest element down. `foldr'` evaluates each result as it goes.
foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr f end set = Map.foldrWithKey (\x _ -> f x) end set
foldr' f end set = Map.foldrWithKey' (\x _ -> f x) end set

--- Folds from the least element up. `foldl'` evaluates each result as it goes.
foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f start set = Map.foldlWithKey (\total x _ -> f total x) start set
foldl' f start set = Map.foldlWithKey' (\total x _ -> f total x) start set

--- The same as `toList`.
elems, toAscList :: Set a -> [a]
elems set = toList set
toAscList set = toList set

--- The elements, descending.
toDescList :: Set a -> [a]
toDescList set = foldl (flip (:)) [] set
