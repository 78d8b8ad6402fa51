-- A Float is shown with the fewest digits that read back, and with an exponent only if it is very small or large.
infinity :: Float
infinity = 1 / 0

-- >>> putStrLn (show [0.01, 1.0e-4, 9.5e-5, 1.0e7, 123456789012345.0, 1.0e15, 1.25e22, 1.0e23 :: Float])
-- [0.01,0.0001,9.5e-5,10000000.0,123456789012345.0,1.0e15,1.25e22,1.0e23]

-- >>> putStrLn (show [5.0e-324, 2.2250738585072014e-308, 1.7976931348623157e308, 2 ** (-44) :: Float])
-- [5.0e-324,2.2250738585072014e-308,1.7976931348623157e308,5.684341886080802e-14]

-- >>> putStrLn (show (infinity, Just (negate infinity), infinity - infinity, Just (negate 0.0 :: Float), abs (negate 0.0 :: Float)))
-- (Infinity,Just (-Infinity),NaN,Just (-0.0),0.0)

-- >>> (read "[1e3, -2.5E-1, Infinity]" == [1000, -0.25, infinity], reads "1.e3" :: [(Float, String)], reads "1.5" :: [(Int, String)])
-- (True,[(1.0,".e3")],[])

-- >>> let nan = infinity - infinity in [nan < 1, nan <= 1, nan > 1, nan >= 1, nan == nan]
-- [False,False,False,False,False]

-- >>> (map round [0.5, 1.5, 2.5, -0.5, -1.5 :: Float] :: [Int], floor (-1.0e19 :: Float) :: Int)
-- ([0,2,2,0,-2],-10000000000000000000)

-- >>> truncate infinity :: Int
-- !! error: Infinity has no integer value
