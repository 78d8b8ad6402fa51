--- Clocks for measuring a computation.
module System.CPUTime (getCPUTime, getElapsedTime) where

--- The processor time that the program has used, in milliseconds.
getCPUTime :: IO Int
getCPUTime external

--- The real time in milliseconds since an arbitrary moment. Only differences mean something.
getElapsedTime :: IO Int
getElapsedTime external
