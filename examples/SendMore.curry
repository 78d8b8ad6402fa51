--- SEND + MORE = MONEY, with a different digit for each letter.
--- A digit is chosen only when a column needs it, and a variable keeps its choice.
module SendMore where

--- Any element of a list, and the others.
pick :: [a] -> (a, [a])
pick []     = failed
pick (x:xs) = (x, xs) ? let (y, ys) = pick xs in (y, x : ys)

number :: [Int] -> Int
number = foldl (\total digit -> 10 * total + digit) 0

main :: (Int, Int, Int)
main | (d + e) `mod` 10 == y
       && (number [n, d] + number [r, e]) `mod` 100 == number [e, y]
       && (number [e, n, d] + number [o, r, e]) `mod` 1000 == number [n, e, y]
       && s > 0 && m > 0 && send + more == money
     = (send, more, money)
 where
  (d, rest1) = pick [0 .. 9]
  (e, rest2) = pick rest1
  (y, rest3) = pick rest2
  (n, rest4) = pick rest3
  (r, rest5) = pick rest4
  (o, rest6) = pick rest5
  (s, rest7) = pick rest6
  (m, _)     = pick rest7
  send  = number [s, e, n, d]
  more  = number [m, o, r, e]
  money = number [m, o, n, e, y]

-- >>> main
-- (9567,1085,10652)
