--- The values of an expression, collected in an action.
--- Every choice and failure of the expression is captured, and each value is evaluated completely.
module Control.Search.AllValues (getAllValues, getOneValue, getAllFailures) where

import Control.Search.Unsafe

--- All values. They are found as the list is inspected, so it may be endless.
getAllValues :: a -> IO [a]
getAllValues x = return (allValues x)

--- The first value that is found, if there is one.
getOneValue :: a -> IO (Maybe a)
getOneValue x = return $! oneValue x

--- The values for which a constraint has no solution.
getAllFailures :: a -> (a -> Bool) -> IO [a]
getAllFailures x constraint = fmap (filter (\value -> isFail (solve (constraint value))))
                                   (getAllValues x)
