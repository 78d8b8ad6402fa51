--- Serves `getPackageLoadPath` of a package's configuration module. That gives a list of folders,
--- or one string with colons between them if the program asks for a `String`.
module Curry.Compiler.LoadPath (LoadPathPart (..)) where

import Data.List (intercalate)

--- Where nothing else decides the type, the type checker takes `String`.
class LoadPathPart a where
  --- The load path that has these folders.
  loadPathOf :: [String] -> [a]

instance LoadPathPart Char where
  loadPathOf folders = intercalate ":" folders

instance LoadPathPart a => LoadPathPart [a] where
  loadPathOf folders = [loadPathOf [folder] | folder <- folders]
