--- All of Data.Map, and the other usual operations on maps. Many names are also the Prelude's, so
--- write `import qualified Data.Map.Extra as Map`. A name that ends in `'` evaluates the value
--- that it stores or passes on, up to its constructor.
module Data.Map.Extra
  ( module Data.Map
    -- Building and changing
  , fromListWith, fromListWith', fromSet, insertWith', adjust', adjustWithKey, update, alter
    -- Asking
  , (!), (!?), notMember, lookupLT, lookupLE, lookupGT, lookupGE, isSubmapOf, isSubmapOfBy, disjoint
    -- By position
  , findMin, findMax, deleteMin, deleteMax, minView, maxView, minViewWithKey, maxViewWithKey
  , elemAt, lookupIndex
    -- Combining
  , unions, unionsWith, unionWithKey, (\\), differenceWith, intersectionWithKey
  , restrictKeys, withoutKeys
    -- Whole maps
  , map, mapKeys, mapKeysWith, mapMaybe, mapMaybeWithKey, mapAccumWithKey, traverseWithKey
  , filter, partition, partitionWithKey, split
    -- Folding
  , foldr, foldl, foldlWithKey, foldr', foldl', foldrWithKey', foldlWithKey'
    -- Lists and sets
  , assocs, toAscList, toDescList, keysSet
  ) where

-- An installed package `containers` may stand in for Data.Map. So this module does no balancing of
-- its own. An intersection has the keys of its second map, which is why some here are flipped.

import Prelude hiding (empty, filter, foldl, foldr, lookup, map, null)

import qualified Data.List.Strict as List
import           Data.Map
import           Data.Maybe (fromJust, isJust)

infixl 9 !, !?, \\

instance (Ord k, Ord a) => Ord (Map k a) where
  compare first second = compare (toList first) (toList second)

instance Functor (Map k) where
  fmap f tree = map f tree

instance Ord k => Monoid (Map k a) where
  mempty = empty
  mappend first second = union first second

----------------------------------------------------------------------------------------------------
-- Building and changing

--- A key that comes again gets `combine earlier later`, as with `insertListWith`.
fromListWith, fromListWith' :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith combine entries = List.foldl' add empty entries
 where add tree (key, value) = insertWith combine key value tree
fromListWith' combine entries = List.foldl' add empty entries
 where add tree (key, value) = insertWith' combine key value tree

--- Gives each element of a set a value.
fromSet :: (k -> a) -> Map k () -> Map k a
fromSet f set = mapWithKey (\key _ -> f key) set

--- Adds an entry. If the key has a value already, it gets `combine old new`, as with `insertWith`.
insertWith' :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith' combine key value tree =
  alter (\old -> Just $! maybe value (`combine` value) old) key tree

--- Applies a function to the value of a key, if it has one.
adjust' :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust' f key tree = update (\value -> Just $! f value) key tree

--- Applies a function to a key and its value, if it has one.
adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key tree = adjust (f key) key tree

--- Changes the value of a key if it has one, or removes it where the function gives `Nothing`.
update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key tree = alter (>>= f) key tree

--- Inserts, changes or removes the value of a key. `Nothing` stands for no entry, before and after.
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key tree = case lookup key tree of
  -- Looking first keeps a lazy new value from holding on to the old map.
  Nothing -> maybe tree store (f Nothing)
  found   -> maybe (delete key tree) store (f found)
 where store value = insert key value tree

----------------------------------------------------------------------------------------------------
-- Asking

--- The value of a key. It is an error if there is none.
(!) :: Ord k => Map k a -> k -> a
tree ! key = findWithDefault (error "Data.Map.Extra.!: the key is not in the map") key tree

--- The value of a key.
(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

--- Whether the key has no value.
notMember :: Ord k => k -> Map k a -> Bool
notMember key tree = not (member key tree)

--- The entry with the nearest key that is less, at most, greater or at least the given one.
lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT key tree = lastWhere (< key) Nothing tree
lookupLE key tree = lastWhere (<= key) Nothing tree
lookupGT key tree = firstWhere (> key) Nothing tree
lookupGE key tree = firstWhere (>= key) Nothing tree

-- The test holds for all keys up to some point, or from some point on.
lastWhere, firstWhere :: (k -> Bool) -> Maybe (k, a) -> Map k a -> Maybe (k, a)
lastWhere _    best Tip                    = best
lastWhere test best (Bin k v _ left right) =
  if test k then lastWhere test (Just (k, v)) right else lastWhere test best left
firstWhere _    best Tip                    = best
firstWhere test best (Bin k v _ left right) =
  if test k then firstWhere test (Just (k, v)) left else firstWhere test best right

--- Whether each entry of the first map is in the second.
isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf first second = isSubmapOfBy (==) first second

--- Whether each key of the first map is in the second, and the two values pass the test.
isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy test first second = size first <= size second && all isMatched (toList first)
 where isMatched (key, value) = maybe False (test value) (lookup key second)

--- Whether no key is in both maps.
disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint first second | size first <= size second = all (`notMember` second) (keys first)
                      | otherwise                 = all (`notMember` first) (keys second)

----------------------------------------------------------------------------------------------------
-- By position

--- The entry with the least or the greatest key. There is no value for the empty map.
findMin, findMax :: Map k a -> (k, a)
findMin tree = fromJust (lookupMin tree)
findMax tree = fromJust (lookupMax tree)

--- The map without its least or greatest key. The empty map stays as it is.
deleteMin, deleteMax :: Ord k => Map k a -> Map k a
deleteMin tree = maybe tree snd (minViewWithKey tree)
deleteMax tree = maybe tree snd (maxViewWithKey tree)

--- The value of the least or greatest key, and the other entries.
minView, maxView :: Ord k => Map k a -> Maybe (a, Map k a)
minView tree = fmap (\(key, value) -> (value, delete key tree)) (lookupMin tree)
maxView tree = fmap (\(key, value) -> (value, delete key tree)) (lookupMax tree)

--- The entry with the least or greatest key, and the other entries.
minViewWithKey, maxViewWithKey :: Ord k => Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = fmap (\entry -> (entry, delete (fst entry) tree)) (lookupMin tree)
maxViewWithKey tree = fmap (\entry -> (entry, delete (fst entry) tree)) (lookupMax tree)

--- The same as `toList tree !! index`, in logarithmic time.
elemAt :: Int -> Map k a -> (k, a)
elemAt _     Tip                    = failed
elemAt index (Bin k v _ left right) = case compare index (size left) of
  LT -> elemAt index left
  EQ -> (k, v)
  GT -> elemAt (index - size left - 1) right

--- The position of a key among the ascending keys, counted from 0.
lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex _   Tip                    = Nothing
lookupIndex key (Bin k _ _ left right) = case compare key k of
  LT -> lookupIndex key left
  EQ -> Just (size left)
  GT -> fmap (+ (size left + 1)) (lookupIndex key right)

----------------------------------------------------------------------------------------------------
-- Combining

--- The entries of all maps. A key keeps the value of the first map that has it.
unions :: Ord k => [Map k a] -> Map k a
unions trees = List.foldl' union empty trees

--- The entries of all maps. A key that comes again gets `combine later earlier`, as with `unionWith`.
unionsWith :: Ord k => (a -> a -> a) -> [Map k a] -> Map k a
unionsWith combine trees = List.foldl' (unionWith combine) empty trees

--- The entries of both maps. A key that is in both gets `combine key inSecond inFirst`, as with
--- `unionWith`.
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey combine first second =
  overwrite (intersectionWithKey (flip . combine) first second) (first `union` second)

overwrite :: Ord k => Map k a -> Map k a -> Map k a
overwrite changes tree = foldlWithKey' (\changed key value -> insert key value changed) tree changes

--- The same as `difference`.
(\\) :: Ord k => Map k a -> Map k b -> Map k a
first \\ second = difference first second

--- The entries of the first map. The function decides about each key that is also in the second:
--- it gives a new value, or `Nothing` to remove it.
differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith decide first second =
  foldlWithKey' carryOut first (intersectionWith (flip decide) second first)
 where carryOut tree key decision = alter (const decision) key tree

--- The keys that are in both maps, each with `combine key inFirst inSecond`.
intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey combine first second =
  mapWithKey (\key (y, x) -> combine key x y) (intersectionWith (,) second first)

--- The entries whose keys are in a set, or are not.
restrictKeys, withoutKeys :: Ord k => Map k a -> Map k () -> Map k a
restrictKeys tree set = intersectionWith (\_ value -> value) set tree
withoutKeys tree set = difference tree set

----------------------------------------------------------------------------------------------------
-- Whole maps

--- Applies a function to each value.
map :: (a -> b) -> Map k a -> Map k b
map f tree = mapWithKey (\_ -> f) tree

--- Applies a function to each key. Where keys become equal, the value of the greatest stays.
mapKeys :: Ord l => (k -> l) -> Map k a -> Map l a
mapKeys f tree = mapKeysWith (\_ ofGreater -> ofGreater) f tree

--- Applies a function to each key. Keys that become equal get `combine ofSmaller ofGreater`.
mapKeysWith :: Ord l => (a -> a -> a) -> (k -> l) -> Map k a -> Map l a
mapKeysWith combine f tree = fromListWith combine [(f key, value) | (key, value) <- toList tree]

--- Applies a function to each value, and keeps the results that are `Just`.
mapMaybe :: Ord k => (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f tree = mapMaybeWithKey (\_ -> f) tree

--- Applies a function to each entry, and keeps the results that are `Just`.
mapMaybeWithKey :: Ord k => (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f tree = map fromJust (filter isJust (mapWithKey f tree))

--- Gives each key a new value, and passes a state along the ascending keys.
mapAccumWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ start Tip                    = (start, Tip)
mapAccumWithKey f start (Bin k v n left right) = (end, Bin k value n newLeft newRight)
 where (before, newLeft) = mapAccumWithKey f start left
       (after, value)    = f before k v
       (end, newRight)   = mapAccumWithKey f after right

--- Gives each key a new value by an action. The actions run by ascending keys.
traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey _ Tip                    = pure Tip
traverseWithKey f (Bin k v n left right) =
  rebuild <$> traverseWithKey f left <*> f k v <*> traverseWithKey f right
 where rebuild newLeft value newRight = Bin k value n newLeft newRight

--- The entries whose values pass a test.
filter :: Ord k => (a -> Bool) -> Map k a -> Map k a
filter test tree = filterWithKey (\_ -> test) tree

--- The entries whose values pass a test, and the others.
partition :: Ord k => (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition test tree = partitionWithKey (\_ -> test) tree

--- The entries that pass a test, and the others. Each is tested once, so it is in exactly one part
--- even if the test chooses.
partitionWithKey :: Ord k => (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey test tree = (passing, difference tree passing)
 where passing = filterWithKey test tree

--- The entries with smaller keys, and those with greater keys.
split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case splitLookup key tree of
  (below, own, above)
    | size below + maybe 0 (const 1) own + size above == size tree -> (below, above)
    -- The `splitLookup` of the public package loses entries.
    | otherwise -> (filterWithKey (\k _ -> k < key) tree, filterWithKey (\k _ -> k > key) tree)

----------------------------------------------------------------------------------------------------
-- Folding

--- Folds the values from the greatest key down.
foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f end tree = foldrWithKey (\_ -> f) end tree
foldr' f end tree = foldrWithKey' (\_ -> f) end tree

--- Folds the values from the least key up.
foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f start tree = foldlWithKey (\total _ -> f total) start tree
foldl' f start tree = foldlWithKey' (\total _ -> f total) start tree

--- Folds the entries from the least key up.
foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey _ start Tip                    = start
foldlWithKey f start (Bin k v _ left right) =
  foldlWithKey f (f (foldlWithKey f start left) k v) right
foldlWithKey' _ start Tip                    = start
foldlWithKey' f start (Bin k v _ left right) =
  let before = foldlWithKey' f start left
      after  = f before k v
  in before `seq` after `seq` foldlWithKey' f after right

--- Folds the entries from the greatest key down.
foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' _ end Tip                    = end
foldrWithKey' f end (Bin k v _ left right) =
  let before = foldrWithKey' f end right
      after  = f k v before
  in before `seq` after `seq` foldrWithKey' f after left

----------------------------------------------------------------------------------------------------
-- Lists and sets

--- The same as `toList`.
assocs, toAscList :: Map k a -> [(k, a)]
assocs tree = toList tree
toAscList tree = toList tree

--- The entries, by descending keys.
toDescList :: Map k a -> [(k, a)]
toDescList tree = foldlWithKey (\rest key value -> (key, value) : rest) [] tree

--- The set of the keys.
keysSet :: Map k a -> Map k ()
keysSet tree = map (const ()) tree
