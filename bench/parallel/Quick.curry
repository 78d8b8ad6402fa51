--- A long list of candidates, each with a test of a few hundred nanoseconds: its Collatz sequence.
module Quick where

import Uneven (steps)

main :: Int
main = case anyOf [1 .. 8000000] of n -> steps 0 n > 550 &> n
