--- What the optimiser needs to compute the values of a search without a capsule. It exports nothing.
---
--- A `Search` is ordinary code that finds values depth-first. It never waits, chooses or fails: where
--- it would, or when its steps are used up, it is `Stuck`. The general search then starts from the
--- beginning, and the values that have been given already are left out.
{-# OPTIONS_FRONTEND -Wno-unused-bindings #-}
module Control.Search.Lists () where

data Outcome a = NoMore | Stuck | Found a (More a) Int

-- The alternatives that are still open. The number is that of the steps that they may take.
type More a = Int -> Outcome a

-- It is told what to do with a value, and what to do after the last one.
type Search a = (a -> More a -> More a) -> More a -> More a

-- An endless branch must not hide the others for long, and a restart keeps the arguments and the values alive.
mostSteps :: Int
mostSteps = 100000

stuck :: Outcome a
stuck = Stuck

start :: Search a -> Outcome a
start search | builtinMayLookAhead = search Found (\_ -> NoMore) mostSteps
             | otherwise           = Stuck

-- All values, as the general search gives them.
valuesOr :: Search a -> (() -> [a]) -> [a]
valuesOr search general = case start search of
  NoMore             -> []
  Stuck              -> general ()
  Found x more steps -> x : valuesAfter [x] more steps general

-- At most one value.
firstValueOr :: Search a -> (() -> [a]) -> [a]
firstValueOr search general = case start search of
  NoMore      -> []
  Stuck       -> general ()
  Found x _ _ -> [x]

valuesAfter :: [a] -> More a -> Int -> (() -> [a]) -> [a]
valuesAfter given more steps general = case if steps > 0 then more $! steps - 1 else Stuck of
  NoMore            -> []
  Stuck             -> without (reverse given) (general ())
  Found x rest left -> x : valuesAfter (x : given) rest left general

-- Drops one occurrence of each given value. Only a fair search may find them in another order.
without :: [a] -> [a] -> [a]
without []             values = values
without given@(x : xs) values = case values of
  y : ys | isSameData x y -> without xs ys
  _                       -> withoutBag (foldr (\y -> insert (hashOfData y) y) Empty given) values

-- A multiset, as a tree in which the bits of a value's hash lead to it.
data Bag a = Empty | Bag Int [a] (Bag a) (Bag a)

withoutBag :: Bag a -> [a] -> [a]
withoutBag Empty             values   = values
withoutBag (Bag _ _ _ _)     []       = []
withoutBag bag@(Bag _ _ _ _) (y : ys) = case remove (hashOfData y) y bag of
  Just smaller -> withoutBag smaller ys
  Nothing      -> y : withoutBag bag ys

insert :: Int -> a -> Bag a -> Bag a
insert bits x Empty = Bag bits [x] Empty Empty
insert bits x (Bag own xs evens odds)
  | bits == own = Bag own (x : xs) evens odds
  | even bits   = Bag own xs (insert (bits `div` 2) x evens) odds
  | otherwise   = Bag own xs evens (insert (bits `div` 2) x odds)

remove :: Int -> a -> Bag a -> Maybe (Bag a)
remove _    _ Empty = Nothing
remove bits x (Bag own xs evens odds)
  | bits == own = case break (isSameData x) xs of
      (_, [])             -> Nothing
      (before, _ : after) -> Just (node own (before ++ after) evens odds)
  | even bits   = fmap (\fewer -> node own xs fewer odds) (remove (bits `div` 2) x evens)
  | otherwise   = fmap (node own xs evens) (remove (bits `div` 2) x odds)

-- A bag without values is `Empty`.
node :: Int -> [a] -> Bag a -> Bag a -> Bag a
node own xs evens odds = case (xs, evens, odds) of
  ([], Empty, Empty) -> Empty
  _                  -> Bag own xs evens odds

-- For normal forms. One with a function or a free variable equals no other.
isSameData :: a -> a -> Bool
isSameData x y = x `seq` y `seq` sameNormalForms x y

hashOfData :: a -> Int
hashOfData x = x `seq` hashOfNormalForm x

sameNormalForms :: a -> a -> Bool
sameNormalForms external

hashOfNormalForm :: a -> Int
hashOfNormalForm external

builtinMayLookAhead :: Bool
builtinMayLookAhead external
