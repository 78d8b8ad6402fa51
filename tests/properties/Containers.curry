-- Maps, sets and arrays agree with lists, on data from fixed seeds, and every tree stays balanced.
import Data.List
import Data.Maybe (catMaybes, isJust, listToMaybe)
import Support.Maps
import Test.Prop

import           Data.Array
import           Data.Map.Extra (Map (..))
import qualified Data.Map.Extra as Map
import qualified Data.Set.Extra as Set

has :: Entries -> Int -> Bool
has list key = isJust (lookup key list)

building :: Prop
building = forMaps (\m xs _ ->
  holds [m, Map.fromList xs, Map.fromList (reverse xs), Map.fromList (xs ++ xs), Map.insertList xs Tip]
        (replicate 5 xs))

repeatedKeys :: Prop
repeatedKeys = forAll [1 .. 40] (\seed ->
  let list = entries seed
      sums = [(k, foldl1 (-) [v | (j, v) <- list, j == k]) | (k, _) <- model list]
  in holds [Map.insertListWith (-) list Tip, Map.fromListWith (-) list, Map.fromListWith' (-) list]
           (replicate 3 sums))

changing :: Prop
changing = forMaps (\m xs key ->
  let others  = filter ((/= key) . fst) xs
      negated = [(k, if k == key then -v else v) | (k, v) <- xs]
  in holds [ Map.insert key 0 m, Map.alter (const (Just 0)) key m, Map.delete key m
           , Map.update (const Nothing) key m, Map.adjust negate key m, Map.adjust' negate key m
           , Map.adjustWithKey (+) key m, Map.deleteAll [0 .. key] m
           , Map.deleteMin m, Map.deleteMax m ]
           [ sort ((key, 0) : others), sort ((key, 0) : others), others, others, negated, negated
           , [(k, if k == key then k + v else v) | (k, v) <- xs], filter ((> key) . fst) xs
           , drop 1 xs, take (length xs - 1) xs ])

asking :: Prop
asking = forMaps (\m xs key ->
  let first test = find (test . fst) xs
      final test = find (test . fst) (reverse xs)
  in ( [Map.lookup key m, m Map.!? key, Just (Map.findWithDefault 0 key m), Map.lookupIndex key m]
     , [ Map.lookupMin m, Map.lookupMax m, Map.lookupLT key m, Map.lookupLE key m
       , Map.lookupGT key m, Map.lookupGE key m
       , fmap fst (Map.minViewWithKey m), fmap fst (Map.maxViewWithKey m) ]
     , (Map.member key m, Map.null m), map (`Map.elemAt` m) [0 .. Map.size m - 1] )
     -=- ( [lookup key xs, lookup key xs, lookup key xs <|> Just 0, elemIndex key (map fst xs)]
         , [ listToMaybe xs, final (const True), final (< key), final (<= key), first (> key)
           , first (>= key), listToMaybe xs, final (const True) ]
         , (has xs key, null xs), xs ))

splitting :: Prop
splitting = forMaps (\m xs key ->
  let (below, above) = Map.split key m
      (odds, evens)  = Map.partition odd m
  in holds [below, above, odds, evens, Map.filterWithKey (\k _ -> k `mod` 40 < 9) m]
           (map (`filter` xs) [ (< key) . fst, (> key) . fst, odd . snd, even . snd
                              , (< 9) . (`mod` 40) . fst ]))

combining :: Prop
combining = forPairs (\m xs n ys ->
  let both f = [(k, f k x y) | (k, x) <- xs, Just y <- [lookup k ys]]
      minus  = both (const (-))
      onlyXs = filter (not . has ys . fst) xs
  in holds [ Map.union m n, Map.unions [m, n], mappend m n, Map.unionWith (flip (-)) m n
           , Map.unionsWith (flip (-)) [m, n], Map.unionWithKey (\k y x -> k + x - y) m n
           , Map.difference m n, Map.intersection m n, Map.intersectionWith (-) m n
           , Map.restrictKeys m (Map.keysSet n), Map.withoutKeys m (Map.keysSet n)
           , Map.differenceWith (\x y -> if odd x then Just (x - y) else Nothing) m n ]
           (replicate 3 (model (ys ++ xs)) ++ replicate 2 (model (ys ++ xs ++ minus)) ++
           [ model (ys ++ xs ++ both (\k x y -> k + x - y)), onlyXs, both (\_ x _ -> x), minus
           , both (\_ x _ -> x), onlyXs
           , sort (onlyXs ++ [(k, d) | (k, d) <- minus, odd (m Map.! k)]) ]))

comparing :: Prop
comparing = forPairs (\m xs n ys ->
  (m == n, m == Map.fromList (reverse xs), compare m n, Map.disjoint m n,
   map (`Map.isSubmapOf` m) [n, Map.deleteMin m])
    -=- (xs == ys, True, compare xs ys, not (any (has ys . fst) xs), [all (`elem` xs) ys, True]))

mapping :: Prop
mapping = forMaps (\m xs _ ->
  holds [ Map.mapWithKey (-) m, fmap negate m, Map.mapKeys (`div` 3) m
        , Map.mapMaybe (\v -> if odd v then Just (v + 1) else Nothing) m
        , snd (Map.mapAccumWithKey (\i _ _ -> (i + 1, i)) 0 m)
        , Map.fromSet negate (Map.keysSet m), read (show m) ]
        [ [(k, k - v) | (k, v) <- xs], [(k, -v) | (k, v) <- xs], model [(k `div` 3, v) | (k, v) <- xs]
        , [(k, v + 1) | (k, v) <- xs, odd v], zip (map fst xs) [0 ..], [(k, -k) | (k, _) <- xs], xs ])

folding :: Prop
folding = forMaps (\m xs _ ->
  ( [fold (:) [] m | fold <- [Map.foldr, Map.foldr']]
      ++ [reverse (fold (flip (:)) [] m) | fold <- [Map.foldl, Map.foldl']]
  , [reverse (Map.toDescList m), sort (Map.toPreOrderList m), zip (Map.keys m) (Map.elems m)] )
    -=- (replicate 4 (map snd xs), replicate 3 xs))

sets :: Prop
sets = forPairs (\_ first _ second ->
  let (xs, ys) = (map fst first, map fst second)
      (s, t)   = (Set.fromList xs, Set.fromList ys)
  in ( map Set.toList [ Set.union s t, Set.unions [t, s], Set.intersection s t, s Set.\\ t
                      , Set.map (`mod` 9) s, Set.filter odd s, Set.deleteAll ys s
                      , Set.insert 5 (Set.delete 6 s), maybe s snd (Set.minView s) ]
     , [Set.isSubsetOf s t, Set.isProperSubsetOf s s, Set.member 5 s]
     , (Set.toDescList s, Set.size (Set.cartesianProduct s t))
     , catMaybes [Set.lookupGE 60 s, Set.lookupMax s] )
     -=- ( map (sort . nub) [ xs ++ ys, xs ++ ys, intersect xs ys, xs \\ ys, map (`mod` 9) xs
                            , filter odd xs, xs \\ ys, 5 : delete 6 xs, drop 1 xs ]
         , [all (`elem` ys) xs, False, 5 `elem` xs], (reverse xs, length xs * length ys)
         , take 1 (filter (>= 60) xs) ++ take 1 (reverse xs) ))

-- Another implementation may have shown a tree of any shape.
lopsidedTrees :: Prop
lopsidedTrees = forMaps (\m xs key ->
  let chain = foldr (\(k, v) rest -> Bin k v (Map.size rest + 1) Tip rest) Tip xs
      uses t = map Map.toList [Map.insert key 0 t, Map.delete key t, Map.union t m, Map.filter odd t]
  in uses chain -=- uses m)

arrays :: Prop
arrays = forMaps (\_ xs key ->
  let first     = listToDefaultArray negate [1 .. key] // xs
      second    = applyAt (emptyDefaultArray (* 2)) key (+ 1)
      inFirst i = maybe (if i < key then i + 1 else -i) id (lookup i xs)
      inSecond i = 2 * i + (if i == key then 1 else 0)
      zeros     = emptyDefaultArray (const 0)
      sums      = combineSimilar (+) (zeros // xs) (update zeros key 1)
  in [[array ! i | i <- [0 .. 130]] | array <- [first, second, combine (-) first second, sums]]
       -=- map (`map` [0 .. 130]) [ inFirst, inSecond, \i -> inFirst i - inSecond i
                                  , \i -> maybe 0 id (lookup i xs) + inSecond i - 2 * i ])

negativeIndices :: Prop
negativeIndices = [[array ! i | i <- [-4 .. 1]] | array <- [stored, combine (+) stored (listToDefaultArray id [7])]]
              -=- [[-4, 30, -2, -10, 0, 1], [-8, 27, -4, -11, 7, 2]]
 where stored = applyAt (emptyDefaultArray id // [(-3, 30)]) (-1) (* 10)

-- The public package loses entries here.
splittingKeepsAll :: Prop
splittingKeepsAll = forMaps (\m xs key -> case Map.splitLookup key m of
  (below, own, above) -> Map.toList below ++ [(key, v) | Just v <- [own]] ++ Map.toList above -=- xs)

extrasKeepTheFirstKeys :: Prop
extrasKeepTheFirstKeys =
  map (show . Map.keys) [ Set.intersection s t, Map.restrictKeys s t, Map.intersectionWithKey (\_ -> const) s t
                        , Map.unionWithKey (\_ _ x -> x) s t, Map.differenceWith (\x _ -> Just x) s t ]
    -=- replicate 5 "[0.0]"
 where s = Set.singleton (0.0 :: Float)
       t = Set.singleton (negate 0.0)

nothingStored :: PropIO
nothingStored = toError (listToErrorArray "ab" ! 2)

valuesStayLazy :: Prop
valuesStayLazy = Map.keys (Map.unionWith failed table table) -=- "ab"
 where table = Map.fromList [('b', failed), ('a', failed :: Int)]

choicesAreShared :: Prop
choicesAreShared = (Map.keys table, Map.member 1 table) <~~> (([1, 2], True) ? ([2, 3], False))
 where table = Map.insert (1 ? 3) 'x' (Map.singleton (2 :: Int) 'y')
