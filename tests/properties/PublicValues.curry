-- Values that the public packages give, where Haskell or a fresh design would give others.
-- Every property also holds with those packages on CURRYPATH.
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.State
import Control.Monad.Trans.Writer
import Data.Array
import Data.Time
import System.FilePath
import Test.Prop

import           Data.Map (Map (..))
import qualified Data.Map as Map

-- Equal keys that can be told apart.
data Key = Key Int Char

instance Eq Key where
  Key x _ == Key y _ = x == y

instance Ord Key where
  Key x _ <= Key y _ = x <= y

survivors :: Prop
survivors =
  [ [(tag, value) | (Key _ tag, value) <- Map.toList m]
  | m <- [ Map.insertWith (++) (Key 1 'b') "b" a, Map.insertListWith (++) [(Key 1 'p', "p"), (Key 1 'q', "q")] a
         , Map.adjust ('x' :) (Key 1 'b') a, Map.fromList (Map.toList a ++ Map.toList b), Map.union a b
         , Map.unionWith (++) a b, Map.intersection a b, Map.intersectionWith (++) a b ] ]
    -=- map (: []) [('b', "ab"), ('q', "apq"), ('a', "xa"), ('b', "b"), ('a', "a"), ('a', "ba"), ('b', "a"), ('b', "ab")]
 where a = Map.singleton (Key 1 'a') "a"
       b = Map.singleton (Key 1 'b') "b"

mapOf :: [Int] -> Map Int Int
mapOf keys = Map.fromList (zip keys keys)

smallShapes :: Prop
smallShapes = (show (mapOf [1, 2]), map fst (Map.toPreOrderList (mapOf [1 .. 7])))
          -=- ("Bin 1 1 2 Tip (Bin 2 2 1 Tip Tip)", [2, 1, 4, 3, 6, 5, 7])

ascendingKeysAreAsIfInserted :: Prop
ascendingKeysAreAsIfInserted = forAll ([0 .. 95] ++ [187, 188, 1000]) (\n ->
  Map.toPreOrderList (mapOf [1 .. n]) -=- Map.toPreOrderList (Map.insertList (zip [1 .. n] [1 ..]) Tip))

-- A checksum of 150 shapes for each operation. The keys do not come from System.Random, as those would differ.
largeShapes :: Prop
largeShapes = [checksum [key | (a, b) <- pairs, (key, _) <- Map.toPreOrderList (f a b)] | f <- operations]
          -=- [748920, 829757, 810488, 921083, 134048, 625595, 93085]
 where
  operations = [ const, \a b -> Map.insertList (Map.toPreOrderList b) a, \a b -> Map.deleteAll (Map.keys b) a
               , Map.union, Map.difference, Map.intersection, \a _ -> Map.filterWithKey (\k _ -> k `mod` 30 < 11) a ]
  pairs      = [(sample seed, sample (seed * 13 + 5)) | seed <- [1 .. 150]]
  sample seed = mapOf (take (seed * seed `mod` 131) [n `div` 16 `mod` 150 + seed `mod` 3 * 40 | n <- numbers seed])
  numbers seed = iterate (\n -> n * 48271 `mod` 2147483647) seed
  checksum keys = foldl (\total key -> (total * 31 + key) `mod` 1000003) 0 keys

lazyMaps :: Prop
lazyMaps = map Map.size [ Map.intersection failed Tip, Map.difference Tip (failed :: Map Int Int)
                        , Map.mapWithKey failed partial, Map.adjust failed 1 partial, Map.insert failed failed Tip ]
       -=- [0, 0, 3, 3, 1]
 where partial = Bin 2 2 3 failed failed :: Map Int Int

strictMaps :: Prop
strictMaps = failing (Map.size (Map.intersection Tip failed ? Map.union Tip failed ? Map.insert failed 0 (mapOf [1])))

arrayElements :: Prop
arrayElements = [ (listToErrorArray [5, 6] // [(1, 7), (1, 8)]) ! 1, listToDefaultArray (* 2) [5, 6] ! (-3)
                , emptyDefaultArray (const 1) ! failed ] -=- [7, -6, 1 :: Int]

stateChangesAfterwards :: Prop
stateChangesAfterwards = runState (withState (+ 5) (state (\s -> (s, s * 2)))) 1 -=- (1, 7 :: Int)

onlyBindingSkipsEffects :: Prop
onlyBindingSkipsEffects =
  [execWriter (runMaybeT (empty `andThen` lift (tell "ran"))) | andThen <- [(>>), (*>), (<*), liftA2 const]]
    -=- ["", "ran", "ran", "ran"]

outcomesStayLazy :: Prop
outcomesStayLazy =
  [ length (evalStateT step ()), length (execStateT step ()), length (execWriterT output)
  , length (runWriterT (listen output)), length (runExceptT (withExceptT id (ExceptT [failed])))
  , length (runMaybeT (MaybeT [failed] <*> MaybeT [failed])) ] -=- replicate 6 1
 where step   = StateT (\_ -> [failed]) :: StateT () [] ()
       output = WriterT [failed] :: WriterT String [] ()

stepsAreStrict :: Prop
stepsAreStrict = failing (execState (failed >> put "a") "" ? take 1 (execWriter (tell "a" >> failed)))

daysCarryOver :: Prop
daysCarryOver =
  map (toDayString . toUTCTime) ([addMonths n (day 1 31) | n <- [1, 3, 13, -35]] ++ [addYears n (day 2 29) | n <- [1, 4]])
    -=- ["March 2, 2020", "May 1, 2020", "March 2, 2021", "March 2, 2017", "March 1, 2021", "February 29, 2024"]
 where day month n = toClockTime (CalendarTime 2020 month n 12 0 0 0)

oddPaths :: Prop
oddPaths =
  ( map normalise ["/", "/./", "//a//b"], [joinDrive "a" "b", makeValid "a\NUL"]
  , [makeRelative "/" "//", makeRelative "//" "/a", makeRelative "//a" "/a/b/"]
  , [isDrive "", isValid "a\NUL", equalFilePath "/a" "//a"] )
    -=- (["/.", "/./", "//a/b"], ["ab", "a\NUL"], ["", "/a", "b/"], [True, True, False])
