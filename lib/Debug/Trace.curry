--- Messages on standard error from the middle of a computation.
--- They appear when, and as often as, their expression is evaluated.
module Debug.Trace (trace, traceId, traceShow, traceShowId, traceIO, assert, assertIO) where

import System.IO (hPutStr, stderr)
import System.IO.Unsafe (unsafePerformIO)

--- Writes a line, and gives the second argument.
trace :: String -> a -> a
trace message x = (unsafePerformIO . traceIO $## message) `seq` x

--- Writes a line, and gives it.
traceId :: String -> String
traceId message = trace message message

--- Writes the first argument, and gives the second.
traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

--- Writes a value, and gives it.
traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

--- Writes a line as an action.
traceIO :: String -> IO ()
traceIO message = hPutStr stderr $## message ++ "\n"

--- The last argument if the condition holds, and otherwise an error with the message.
assert :: Bool -> String -> a -> a
assert condition message x = if condition then x else error message

--- Raises an error with the message unless the condition holds.
assertIO :: Bool -> String -> IO ()
assertIO condition message = if condition then return () else ioError (userError message)
