-- Bits, random numbers, formatted numbers, dates and paths, on data from fixed seeds.
import Data.Bits
import Data.List
import Data.List.Strict
import Data.Time
import Numeric
import Numeric.Format
import System.FilePath
import System.IO.Bytes
import System.Random
import Test.Prop

-- Around the borders of a small integer and of a word, and beyond.
integers :: [Int]
integers = [sign * (2 ^ e + d) | e <- [0, 31, 61, 62, 63, 64, 130], d <- [-1, 0, 5], sign <- [1, -1]]

bitsOf :: Int -> [Bool]
bitsOf n = take 140 (map odd (iterate (`div` 2) n))

logicGoesBitByBit :: Prop
logicGoesBitByBit = forAll integers (\x ->
  [bitsOf (f x y) | y <- integers, f <- [(.&.), (.|.), xor]]
    -=- [zipWith f (bitsOf x) (bitsOf y) | y <- integers, f <- [(&&), (||), (/=)]])

shiftsScale :: Prop
shiftsScale = forAll integers (\x ->
  [(shift x n, shift x (-n), testBit x n) | n <- [0 .. 139]]
    -=- [(x * 2 ^ n, x `div` 2 ^ n, isSet) | (n, isSet) <- zip [0 .. 139 :: Int] (bitsOf x)])

countingBits :: Prop
countingBits = forAll integers (\x ->
  (popCount x, bitLength x, bitsOf (complement x), shiftR x (2 ^ 70), testBit x (2 ^ 70))
    -=- ( signum x * length (filter id (bitsOf (abs x))), length (dropWhile not (reverse (bitsOf (abs x))))
        , map not (bitsOf x), min 0 (signum x), x < 0 ))

singleBits :: Prop
singleBits = [f 5 n | f <- [setBit, clearBit, complementBit], n <- [0, 1]] -=- [5, 7, 4, 5, 4, 7]

negativeDistance, hugeDistance :: PropIO
negativeDistance = toError (shiftL 1 (-1))
hugeDistance = toError (shiftL 1 (2 ^ 70))

bytesOfNumbers :: Prop
bytesOfNumbers = forAll integers (\x ->
  (fromBigEndian (toBigEndian 9 x), fromLittleEndian (toLittleEndian 3 x), toBigEndian 2 258)
    -=- (x `mod` 2 ^ 72, x `mod` 2 ^ 24, [1, 2]))

-- SplitMix64 starts with E220A8397B1DCDAF and 6E789E6AA1B965F4 for the seed 0.
knownNumbers :: Prop
knownNumbers = [take 2 (nextIntRange seed (2 ^ 32)) | seed <- [0, 2 ^ 64]]
  -=- replicate 2 [0xE220A839, 0x6E789E6A]

-- Each third of the range gets 1000 of 3000 numbers, within four standard deviations.
rangesAreEven :: Prop
rangesAreEven = forAll [3, 300, 3 * 2 ^ 30, 3 * 2 ^ 100] (\bound ->
  let thirds = group (sort [3 * n `div` bound | n <- take 3000 (nextIntRange (-bound) bound)])
  in [(head third, abs (length third - 1000) < 104) | third <- thirds] -=- zip [0, 1, 2] (repeat True))

signsAndTruthsAreEven :: Prop
signsAndTruthsAreEven = forAll (map (take 2500) [map (< 0) (nextInt 1), nextBoolean 2]) (\truths ->
  always (abs (length (filter id truths) - 1250) < 100))

shufflingReachesAllOrders :: Prop
shufflingReachesAllOrders = sort (nub [shuffle seed "abcd" | seed <- [1 .. 300]]) -=- sort (permutations "abcd")

emptyRange :: Prop
emptyRange = failing (head (nextIntRange 1 (0 ? -5)))

strictFolds :: [Int] -> Prop
strictFolds xs = (foldl' (-) 1 xs, foldl1' (-) (1 : xs), scanl' (-) 1 xs, take 3 (iterate' (1 :) xs))
             -=- (foldl (-) 1 xs, foldl (-) 1 xs, scanl (-) 1 xs, take 3 (iterate (1 :) xs))

strictFoldsEvaluate :: Prop
strictFoldsEvaluate = failing (foldl' (\_ x -> x) 0 [failed, 1] ? length (scanl' (+) 0 [failed])
                                 ? iterate' (const 1) failed !! 1)

formattedFloats :: Prop
formattedFloats =
  [ unwords [format decimals x "" | format <- [showFFloat, showEFloat], decimals <- [Nothing, Just 0, Just 2]]
  | x <- [0, -0.125, 9.999, 1500, 2.5e-7, 1 / 0] ]
    -=- [ "0.0 0 0.00 0.0e0 0e0 0.00e0", "-0.125 -0 -0.12 -1.25e-1 -1e-1 -1.25e-1"
        , "9.999 10 10.00 9.999e0 1e1 1.00e1", "1500.0 1500 1500.00 1.5e3 2e3 1.50e3"
        , "0.00000025 0 0.00 2.5e-7 2e-7 2.50e-7", unwords (replicate 6 "Infinity") ]

floatsReadBack :: Prop
floatsReadBack = forAll (zip (take 60 (nextInt 3)) [-290, -280 ..]) (\(n, e) ->
  let x = fromInt n * 10 ** fromInt e
  in [read (format Nothing x "") | format <- [showFFloat, showEFloat, showGFloat]] -=- [x, x, x])

basesReadBack :: Prop
basesReadBack = forAll (map abs integers) (\n ->
  concat [readHex (showHex n "!"), readOct (showOct n "!"), readBin (showBin n "!")] -=- replicate 3 (n, "!"))

columns :: Prop
columns = [ showInBase 36 (-71) "", showGrouped ',' (-123456) "", showGrouped '_' 1000 "", padLeft 3 "a"
          , padRight 3 "a", padLeft 1 "ab", padZeros 4 "-7" ]
      -=- ["-1z", "-123,456", "1_000", "  a", "a  ", "ab", "-007"]

datesAgreeWithTheSystem :: Prop
datesAgreeWithTheSystem = forAll [1900, 1969, 2000, 2023, 2024] (\year ->
  [ctDay (toUTCTime (addDays (-1) (toClockTime (CalendarTime year (month + 1) 1 0 0 0 0)))) | month <- [1 .. 12]]
    -=- [length (filter (validDate year month) [-1 .. 33]) | month <- [1 .. 12]])

dateArithmetic :: Prop
dateArithmetic =
  [ calendarTimeToString (toUTCTime (add (toClockTime (CalendarTime 2020 1 31 10 5 0 3600))))
  | add <- [id, addMonths 1, addMonths (-14), addYears 1 . addMonths 1, addHours 15 . addMinutes (-5) . addSeconds 7] ]
    -=- [ "Jan 31 09:05:00 2020", "Mar 2 09:05:00 2020", "Dec 1 09:05:00 2018", "Mar 2 09:05:00 2021"
        , "Feb 1 00:00:07 2020" ]

zonesCount :: Prop
zonesCount = (compareCalendarTime east west, compare east west, toDayString east) -=- (LT, GT, "May 4, 1999")
 where east = CalendarTime 1999 5 4 12 0 0 7200
       west = CalendarTime 1999 5 4 11 0 0 0

-- All of up to five characters.
paths :: [FilePath]
paths = concat (take 6 (iterate (\shorter -> [c : path | c <- "a./", path <- shorter]) [""]))

pathLaws :: Prop
pathLaws = filter (not . obeys) paths -=- []
 where obeys path = all (== path)
         [ uncurry (++) (splitExtension path), uncurry addExtension (splitExtensions path)
         , uncurry joinDrive (splitDrive path), joinPath (splitPath path)
         , replaceFileName path (takeFileName path), replaceBaseName path (takeBaseName path) ]
         && normalise (normalise path) == normalise path
         && equalFilePath path (joinPath (splitDirectories path))
         && equalFilePath (makeRelative "/x" ("/x/" ++ path)) (dropDrive path)

pathExamples :: Prop
pathExamples =
  ( map takeDirectory ["a/b", "a//", "b", "/b", "/"], map normalise ["./a//b/.", "", "/.", "a/../b", "./"]
  , ["a" </> "b" <.> "c", "a/" </> "b", "a" </> "/b", replaceExtension "a.b/c.d.e" "f", takeExtensions "a.b/c.d.e"]
  , [makeRelative "/a" "/ab", makeRelative "a" "/a/b", makeValid ""] ++ splitSearchPath "/bin::lib"
  , map (`isExtensionOf` "x.tar.gz") ["gz", ".tar.gz", "ar.gz"] )
    -=- ( ["a", "a", ".", "/", "/"], ["a/b/", ".", "/.", "a/../b", "./"]
        , ["a/b.c", "a/b", "/b", "a.b/c.d.f", ".d.e"], ["/ab", "/a/b", "_", "/bin", ".", "lib"]
        , [True, True, False] )
