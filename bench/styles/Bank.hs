-- Twin of Bank.curry.
import Data.List (sort)

data Account = Account { number :: Int, balance :: Int, moves :: Int, frozen :: Bool }

data Tree = Leaf | Node Tree Account Tree

build :: Int -> Int -> Tree
build low high
  | low > high = Leaf
  | otherwise  = Node (build low (mid - 1)) account (build (mid + 1) high)
  where
    mid     = (low + high) `div` 2
    account = Account { number = mid, balance = 1000, moves = 0, frozen = mid `mod` 17 == 0 }

find :: Int -> Tree -> Maybe Account
find _ Leaf = Nothing
find n (Node l a r)
  | n < number a = find n l
  | n > number a = find n r
  | otherwise    = Just a

adjust :: (Account -> Account) -> Int -> Tree -> Tree
adjust _ _ Leaf = Leaf
adjust f n (Node l a r)
  | n < number a = Node (adjust f n l) a r
  | n > number a = Node l a (adjust f n r)
  | otherwise    = Node l (f a) r

accounts :: Tree -> [Account]
accounts Leaf         = []
accounts (Node l a r) = accounts l ++ a : accounts r

book :: Int -> Account -> Account
book amount a = a { balance = balance a + amount, moves = moves a + 1 }

transfer :: Tree -> (Int, Int, Int) -> Maybe Tree
transfer bank (from, to, amount) = do
  payer <- find from bank
  payee <- find to bank
  if frozen payer || frozen payee || balance payer < amount || moves payee < 0
    then Nothing
    else Just (adjust (book amount) to (adjust (book (negate amount)) from bank))

orders :: Int -> [(Int, Int, Int)]
orders seed = (seed `mod` 5000, seed `div` 7 `mod` 5100, seed `mod` 300) : orders (seed * 48271 `mod` 2147483647)

settle :: Tree -> [(Int, Int, Int)] -> Tree
settle bank []       = bank
settle bank (o : os) = case transfer bank o of
  Just changed -> settle changed os
  Nothing      -> settle bank os

bench :: Int -> Int
bench n = sum (zipWith (*) [1 ..] (sort (map balance (accounts (settle (build 0 4999) (take n (orders 1)))))))

main :: IO ()
main = print (bench 400000)
