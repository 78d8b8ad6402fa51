--- Integers as strings of bits, in two's complement. As an `Int` has any size, nothing overflows,
--- and a negative number starts with endless ones. For a word of 32 bits, use `.&. 0xFFFFFFFF`.
--- The lowest bit is bit 0. A negative position or distance is an error, except in `shift`.
module Data.Bits
  ( (.&.), (.|.), xor, complement, shift, shiftL, shiftR
  , bit, testBit, setBit, clearBit, complementBit, popCount, bitLength
  ) where

infixl 8 `shift`, `shiftL`, `shiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

--- The bits that are set in both numbers, in either, or in exactly one.
(.&.), (.|.), xor :: Int -> Int -> Int
x .&. y = bitsAnd x y
x .|. y = bitsOr x y
xor x y = bitsXor x y

--- Flips all bits.
complement :: Int -> Int
complement x = -1 - x

--- Shifts to the left, or to the right if the distance is negative.
shift :: Int -> Int -> Int
shift x distance = if distance >= 0 then shiftL x distance else shiftR x (negate distance)

--- Multiplies by a power of 2.
shiftL :: Int -> Int -> Int
shiftL x distance = bitsLeft x distance

--- Divides by a power of 2, and rounds down.
shiftR :: Int -> Int -> Int
shiftR x distance = bitsRight x distance

--- The number in which only this bit is set.
bit :: Int -> Int
bit position = shiftL 1 position

--- Whether the number has this bit set.
testBit :: Int -> Int -> Bool
testBit x position = bitIsSet x position

--- The number with this bit set, cleared or flipped.
setBit, clearBit, complementBit :: Int -> Int -> Int
setBit x position        = x .|. bit position
clearBit x position      = x .&. complement (bit position)
complementBit x position = x `xor` bit position

--- The number of bits that are set. For a negative number, it is that of its magnitude, negated.
popCount :: Int -> Int
popCount x = signum x * countOnes (abs x)

--- The number of binary digits of the magnitude, which is 0 for 0.
bitLength :: Int -> Int
bitLength x = countDigits (abs x)

bitsAnd, bitsOr, bitsXor, bitsLeft, bitsRight :: Int -> Int -> Int
bitsAnd external
bitsOr external
bitsXor external
bitsLeft external
bitsRight external

bitIsSet :: Int -> Int -> Bool
bitIsSet external

-- For a number that is not negative.
countOnes, countDigits :: Int -> Int
countOnes external
countDigits external
