-- A pragma switches warnings on and off, and can make them errors.
{-# OPTIONS_FRONTEND -Wall -Wno-overlapping -Werror #-}
module WarnPragmas (coin, pair) where

coin :: Int
coin = 0
coin = 1

pair id = (id, id)

hidden :: Int
hidden = hidden
