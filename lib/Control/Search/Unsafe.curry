--- The values of an expression, as a list.
---
--- These operations capture every choice and failure that the argument still has. So a result
--- depends on the order of evaluation if the argument shares a choice with its surroundings.
--- `Control.Search.SetFunctions` has no such flaw.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Control.Search.Unsafe (allValues, oneValue, someValue, isFail, rewriteAll, rewriteSome) where

import Control.Search.Lists ()

--- All values, each evaluated completely. They are found as the list is inspected.
allValues :: a -> [a]
allValues x = builtinAllValues x

--- The first value that is found, if there is one.
oneValue :: a -> Maybe a
oneValue x = case builtinOneValue x of
  []        -> Nothing
  value : _ -> Just value

--- The first value that is found. It has no value if the argument has none.
someValue :: a -> a
someValue x = case builtinOneValue x of value : _ -> value

--- Whether the argument has no value.
isFail :: a -> Bool
isFail x = null (builtinOneValue x)

--- `allValues`, without the branches that would bind a free variable that the argument has now.
rewriteAll :: a -> [a]
rewriteAll x = allValues (builtinProtectVariables x `seq` x)

--- The first value that `rewriteAll` finds, if there is one.
rewriteSome :: a -> Maybe a
rewriteSome x = oneValue (builtinProtectVariables x `seq` x)

builtinAllValues, builtinOneValue :: a -> [a]
builtinAllValues external
builtinOneValue external

builtinProtectVariables :: a -> ()
builtinProtectVariables external
