-- Names that are unused, hidden, or likely not what was meant.
first :: Int -> Int -> Int -> Int
first kept dropped _ignored = kept
  where spare = 'x'

offsets :: Int -> [Int]
offsets step = map (\step -> step + 1) [step]

twice :: Int -> Int
twice first = 2 * first

isMissing :: Maybe a -> Bool
isMissing value = case value of
  Just _  -> False
  Nothng -> True

same :: Integer -> Integer
same n = n

parity :: Bool -> Int
parity False = 0

one :: Int
one = 1

parity True = 1
