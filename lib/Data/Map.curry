--- Finite maps from ordered keys to values, as search trees that are balanced by size.
--- Looking up, inserting and deleting take logarithmic time. An operation evaluates the keys that
--- it compares, but no value. `insertWith` and `unionWith` pass values in the opposite order to
--- Haskell's. Some names are also the Prelude's, so write `import qualified Data.Map as Map`.
--- Data.Map.Extra has more operations.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Data.Map
  ( Map (..)
    -- Building
  , empty, singleton, fromList
    -- Changing
  , insert, insertWith, insertList, insertListWith, delete, deleteAll, adjust
    -- Splitting and combining
  , splitLookup, union, unionWith, difference, intersection, intersectionWith
    -- Whole maps
  , foldrWithKey, mapWithKey, filterWithKey
    -- Asking
  , size, null, member, lookup, findWithDefault, lookupMin, lookupMax
    -- Lists
  , toList, keys, elems, toPreOrderList, sortWithMap
  ) where

import Prelude hiding (empty, lookup, null)

--- A node holds a key, its value, the number of keys in its tree, and the trees of the smaller and
--- of the greater keys. `show` and `read` use these constructors.
data Map k a = Tip | Bin k a Int (Map k a) (Map k a)
  deriving (Show, Read)

-- Maps with the same entries are equal, whatever their shapes.
instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = size first == size second && toList first == toList second

----------------------------------------------------------------------------------------------------
-- Building

--- The map without entries.
empty :: Map a b
empty = Tip

--- The map with one entry.
singleton :: k -> a -> Map k a
singleton key value = Bin key value 1 Tip Tip

--- Of entries with equal keys, the last counts. Ascending keys take linear time.
fromList :: Ord k => [(k, a)] -> Map k a
fromList []                         = Tip
fromList entries@((key, _) : later) =
  case fromAscending leftSizeByInserting (countAscending 1 key later) entries of
    (start, rest) -> insertList rest start

-- Adds the number of entries whose keys go on ascending.
countAscending :: Ord k => Int -> k -> [(k, a)] -> Int
countAscending count _        []                = count
countAscending count previous ((key, _) : rest) =
  if previous < key then (countAscending $! count + 1) key rest else count

-- The tree of so many entries from the start of the list, and the other entries. The function
-- divides the entries at each node of the right edge; the trees to the left of it are complete.
fromAscending :: (Int -> Int) -> Int -> [(k, a)] -> (Map k a, [(k, a)])
fromAscending leftSize count entries
  | count == 0 = (Tip, entries)
  | otherwise  = let smaller = leftSize count in case fromAscending (`div` 2) smaller entries of
      (left, (key, value) : later) -> case fromAscending leftSize (count - 1 - smaller) later of
        (right, rest) -> (Bin key value count left right, rest)

-- Inserting so many ascending keys leaves the smallest complete tree on the left that the others do
-- not outweigh, as each rotation joins two complete trees of one size.
leftSizeByInserting :: Int -> Int
leftSizeByInserting count
  | count <= 2 = 0
  | otherwise  = until (\n -> count - 1 - n <= tolerance * n) (\n -> 2 * n + 1) 1

----------------------------------------------------------------------------------------------------
-- Changing

--- Adds an entry, in place of any with the same key.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert key value Tip                    = singleton key value
insert key value (Bin k v n left right) = case compare key k of
  LT -> balance k v (insert key value left) right
  EQ -> Bin key value n left right
  GT -> balance k v left (insert key value right)

--- Adds an entry. If the key has a value already, it gets `combine old new`.
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _       key value Tip                    = singleton key value
insertWith combine key value (Bin k v n left right) = case compare key k of
  LT -> balance k v (insertWith combine key value left) right
  EQ -> Bin key (combine v value) n left right
  GT -> balance k v left (insertWith combine key value right)

--- Applies `insert` to each entry, from the first to the last.
insertList :: Ord k => [(k, a)] -> Map k a -> Map k a
insertList entries tree = changeForEach (\(key, value) -> insert key value) entries tree

--- Applies `insertWith` to each entry, from the first to the last.
insertListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a -> Map k a
insertListWith combine entries tree =
  changeForEach (\(key, value) -> insertWith combine key value) entries tree

--- Removes the entry of a key, if there is one.
delete :: Ord k => k -> Map k a -> Map k a
delete _   Tip                    = Tip
delete key (Bin k v _ left right) = case compare key k of
  LT -> balance k v (delete key left) right
  EQ -> appendSiblings left right
  GT -> balance k v left (delete key right)

--- Removes the entries of all these keys.
deleteAll :: Ord k => [k] -> Map k a -> Map k a
deleteAll unwanted tree = changeForEach delete unwanted tree

changeForEach :: (b -> Map k a -> Map k a) -> [b] -> Map k a -> Map k a
changeForEach _      []       tree = tree
changeForEach change (x : xs) tree = let next = change x tree
                                     in next `seq` changeForEach change xs next

--- Applies a function to the value of a key, if it has one.
adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust _ _   Tip                    = Tip
adjust f key (Bin k v n left right) = case compare key k of
  LT -> Bin k v n (adjust f key left) right
  EQ -> Bin k (f v) n left right
  GT -> Bin k v n left (adjust f key right)

----------------------------------------------------------------------------------------------------
-- Splitting and combining

--- The entries with smaller keys, the key's own value, and the entries with greater keys.
splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup _   Tip                    = (Tip, Nothing, Tip)
splitLookup key (Bin k v _ left right) = case compare key k of
  LT -> case splitLookup key left of
    (below, found, between) -> let above = link k v between right
                               in above `seq` (below, found, above)
  EQ -> (left, Just v, right)
  GT -> case splitLookup key right of
    (between, found, above) -> let below = link k v left between
                               in below `seq` (below, found, above)

--- The entries of both maps. A key that is in both keeps the value of the first.
union :: Ord k => Map k a -> Map k a -> Map k a
union first second = unionWith (\_ inFirst -> inFirst) first second

--- The entries of both maps. A key that is in both gets `combine inSecond inFirst`.
unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith _       Tip                          second = second
unionWith combine first@(Bin k v _ left right) second
  | null second = first
  | otherwise   = case splitLookup k second of
      (below, found, above) ->
        let around value = link k value (unionWith combine left below)
                                        (unionWith combine right above)
        in case found of
             Nothing    -> around v
             Just other -> around (combine other v)

--- The entries of the first map whose keys are not in the second.
difference :: Ord k => Map k a -> Map k b -> Map k a
difference first second
  | null first = Tip
  | otherwise  = case second of
      Tip                  -> first
      Bin k _ _ left right -> case splitLookup k first of
        (below, _, above) -> append (difference below left) (difference above right)

--- The keys of the second map that are also in the first, with the values of the first.
intersection :: Ord k => Map k a -> Map k a -> Map k a
intersection first second = intersectionWith const first second

--- The keys of the second map that are also in the first, each with `combine inFirst inSecond`.
intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith _       _     Tip                    = Tip
intersectionWith combine first (Bin k v _ left right)
  | null first = Tip
  | otherwise  = case splitLookup k first of
      (below, found, above) ->
        let smaller = intersectionWith combine below left
            greater = intersectionWith combine above right
        in case found of
             Nothing    -> append smaller greater
             Just other -> link k (combine other v) smaller greater

----------------------------------------------------------------------------------------------------
-- Whole maps

--- Folds the entries as `foldr` does their ascending list, and as lazily.
foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ end Tip                    = end
foldrWithKey f end (Bin k v _ left right) = foldrWithKey f (f k v (foldrWithKey f end right)) left

--- Gives each key a new value.
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip                    = Tip
mapWithKey f (Bin k v n left right) = Bin k (f k v) n (mapWithKey f left) (mapWithKey f right)

--- The entries that pass a test.
filterWithKey :: Ord k => (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey _    Tip                    = Tip
filterWithKey test (Bin k v _ left right)
  | test k v  = link k v (filterWithKey test left) (filterWithKey test right)
  | otherwise = append (filterWithKey test left) (filterWithKey test right)

----------------------------------------------------------------------------------------------------
-- Asking

--- The number of entries, in constant time.
size :: Map a b -> Int
size Tip             = 0
size (Bin _ _ n _ _) = n

--- Whether there is no entry.
null :: Map a b -> Bool
null Tip             = True
null (Bin _ _ _ _ _) = False

--- Whether the key has a value.
member :: Ord k => k -> Map k a -> Bool
member _   Tip                    = False
member key (Bin k _ _ left right) = case compare key k of
  LT -> member key left
  EQ -> True
  GT -> member key right

--- The value of a key.
lookup :: Ord k => k -> Map k a -> Maybe a
lookup _   Tip                    = Nothing
lookup key (Bin k v _ left right) = case compare key k of
  LT -> lookup key left
  EQ -> Just v
  GT -> lookup key right

--- The value of a key, or the first argument if it has none.
findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault absent key tree = maybe absent id (lookup key tree)

--- The entry with the least key.
lookupMin :: Map k a -> Maybe (k, a)
lookupMin Tip                = Nothing
lookupMin (Bin k v _ left _) = if null left then Just (k, v) else lookupMin left

--- The entry with the greatest key.
lookupMax :: Map k a -> Maybe (k, a)
lookupMax Tip                 = Nothing
lookupMax (Bin k v _ _ right) = if null right then Just (k, v) else lookupMax right

----------------------------------------------------------------------------------------------------
-- Lists

--- The entries, by ascending keys.
toList :: Map k a -> [(k, a)]
toList tree = foldrWithKey (\k v rest -> (k, v) : rest) [] tree

--- The keys, ascending.
keys :: Map k a -> [k]
keys tree = foldrWithKey (\k _ rest -> k : rest) [] tree

--- The values, by ascending keys.
elems :: Map b a -> [a]
elems tree = foldrWithKey (\_ v rest -> v : rest) [] tree

--- The entries, each node before its two trees. The order depends on how the map was built.
toPreOrderList :: Map k a -> [(k, a)]
toPreOrderList tree = prepend tree []
 where prepend Tip                    rest = rest
       prepend (Bin k v _ left right) rest = (k, v) : prepend left (prepend right rest)

--- Sorts a list, and keeps one of each group of equal elements.
sortWithMap :: Ord k => [k] -> [k]
sortWithMap xs = keys (fromList [(x, ()) | x <- xs])

----------------------------------------------------------------------------------------------------
-- Keeping the balance
--
-- Programs see the shape of a tree through `show`, `toPreOrderList` and the constructors, so every
-- rule here gives the shapes of the public package, as tests/properties/PublicValues.curry checks.
-- A node with three or more keys is rotated when one of its trees outweighs the other. One rotation
-- nearly always ends that. A node that stays lopsided, as one from `read` may be, only costs time.
--
-- In each function here, the keys of `left` are below the given key and those of `right` above it.

tolerance :: Int
tolerance = 5

outweighs :: Map k a -> Map k a -> Bool
outweighs heavy light = size heavy > tolerance * size light

-- For trees that are in balance. Asking for their sizes evaluates them.
node :: k -> a -> Map k a -> Map k a -> Map k a
node k v left right = let n = size left + size right + 1 in n `seq` Bin k v n left right

-- For trees that were in balance before one of them gained or lost a key.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance k v left right
  | right `outweighs` left && size right > 1 = rotateLeft k v left right
  | left `outweighs` right && size left > 1  = rotateRight k v left right
  | otherwise                                = node k v left right

rotateLeft :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft k v left (Bin rk rv _ inner outer) = case inner of
  Bin ik iv n near far | n >= 2 * size outer ->
    node ik iv (node k v left near) (node rk rv far outer)
  _ -> node rk rv (node k v left inner) outer

rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateRight k v (Bin lk lv _ outer inner) right = case inner of
  Bin ik iv n far near | n >= 2 * size outer ->
    node ik iv (node lk lv outer far) (node k v near right)
  _ -> node lk lv outer (node k v inner right)

-- For trees of any sizes.
link :: k -> a -> Map k a -> Map k a -> Map k a
link k v left right
  | right `outweighs` left = case right of
      Bin rk rv _ inner outer -> balance rk rv (link k v left inner) outer
  | left `outweighs` right = case left of
      Bin lk lv _ outer inner -> balance lk lv outer (link k v inner right)
  | otherwise              = node k v left right

-- The same without a key in between.
append :: Map k a -> Map k a -> Map k a
append left right
  | null left              = right
  | null right             = left
  | right `outweighs` left = case right of
      Bin rk rv _ inner outer -> balance rk rv (append left inner) outer
  | left `outweighs` right = case left of
      Bin lk lv _ outer inner -> balance lk lv outer (append inner right)
  | otherwise              = appendSiblings left right

-- For trees that are in balance. The larger gives up a key for the new node.
appendSiblings :: Map k a -> Map k a -> Map k a
appendSiblings left right
  | null left              = right
  | null right             = left
  | size right > size left = case lookupMin right of
      Just (k, v) -> balance k v left (withoutMin right)
  | otherwise              = case lookupMax left of
      Just (k, v) -> balance k v (withoutMax left) right

withoutMin, withoutMax :: Map k a -> Map k a
withoutMin (Bin k v _ left right) = if null left then right else balance k v (withoutMin left) right
withoutMax (Bin k v _ left right) =
  if null right then left else balance k v left (withoutMax right)
