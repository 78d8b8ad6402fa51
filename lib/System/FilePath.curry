--- Taking POSIX paths apart and putting them together. These work on the text alone, and never
--- look at a file. The *drive* of a path is its leading slashes.
module System.FilePath
  ( FilePath
    -- Separators
  , pathSeparator, pathSeparators, isPathSeparator, searchPathSeparator, isSearchPathSeparator
  , extSeparator, isExtSeparator
    -- Search paths
  , splitSearchPath, getSearchPath
    -- Extensions
  , splitExtension, takeExtension, replaceExtension, dropExtension, addExtension, hasExtension
  , (<.>), splitExtensions, dropExtensions, takeExtensions, isExtensionOf
    -- Drives
  , splitDrive, joinDrive, takeDrive, hasDrive, dropDrive, isDrive
    -- File names and directories
  , splitFileName, takeFileName, replaceFileName, dropFileName, takeBaseName, replaceBaseName
  , takeDirectory, replaceDirectory, combine, (</>), splitPath, joinPath, splitDirectories
    -- Trailing slashes
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
    -- Whole paths
  , normalise, equalFilePath, makeRelative, isRelative, isAbsolute, isValid, makeValid
  ) where

import Data.List          (intercalate, isSuffixOf, split)
import System.Environment (getEnv)

infixr 7 <.>
infixr 5 </>

----------------------------------------------------------------------------------------------------
-- Separators and search paths

--- `'/'`, which separates directories.
pathSeparator :: Char
pathSeparator = '/'

--- All characters that separate directories: `"/"`.
pathSeparators :: String
pathSeparators = [pathSeparator]

--- `':'`, which separates the directories of a search path.
searchPathSeparator :: Char
searchPathSeparator = ':'

--- `'.'`, which starts an extension.
extSeparator :: Char
extSeparator = '.'

--- Whether a character is that separator.
isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator c       = c == pathSeparator
isSearchPathSeparator c = c == searchPathSeparator
isExtSeparator c        = c == extSeparator

--- The directories of a search path, where an empty one is the current directory.
--- Example: `"/bin::lib"` gives `["/bin", ".", "lib"]`.
splitSearchPath :: String -> [FilePath]
splitSearchPath text = map (`orIfEmpty` ".") (split isSearchPathSeparator text)

--- The directories of the variable `PATH`.
getSearchPath :: IO [FilePath]
getSearchPath = fmap splitSearchPath (getEnv "PATH")

----------------------------------------------------------------------------------------------------
-- Extensions

--- Splits before the last dot of the file name. Example: `"a.tar.gz"` gives `("a.tar", ".gz")`.
splitExtension :: FilePath -> (String, String)
splitExtension path = case spanEnd (\c -> not (isExtSeparator c || isPathSeparator c)) path of
  (front, letters) | "." `isSuffixOf` front -> (take (length front - 1) front, '.' : letters)
                   | otherwise              -> (path, "")

--- The last extension with its dot, or `""`.
takeExtension :: FilePath -> String
takeExtension path = snd (splitExtension path)

--- The path without its last extension.
dropExtension :: FilePath -> FilePath
dropExtension path = fst (splitExtension path)

--- Puts an extension, with or without its dot, in the place of the last one.
replaceExtension :: FilePath -> String -> FilePath
replaceExtension path extension = dropExtension path <.> extension

--- Appends an extension, and a dot before it if it has none. An empty one changes nothing.
addExtension :: FilePath -> String -> FilePath
addExtension path extension = if null extension then path else path ++ withDot extension

--- The same as `addExtension`.
(<.>) :: FilePath -> String -> FilePath
path <.> extension = addExtension path extension

--- Whether the file name has a dot.
hasExtension :: FilePath -> Bool
hasExtension path = any isExtSeparator (takeFileName path)

--- Splits before the first dot of the file name. Example: `"a.tar.gz"` gives `("a", ".tar.gz")`.
splitExtensions :: FilePath -> (FilePath, String)
splitExtensions path = (directory ++ stem, extensions)
 where (directory, name)  = splitAfterLastSlash path
       (stem, extensions) = break isExtSeparator name

--- The path without any extension.
dropExtensions :: FilePath -> FilePath
dropExtensions path = fst (splitExtensions path)

--- All extensions with their dots.
takeExtensions :: FilePath -> String
takeExtensions path = snd (splitExtensions path)

--- Whether the file name ends in these extensions, which may lack the first dot.
isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = withDot extension `isSuffixOf` takeExtensions path

withDot :: String -> String
withDot extension = if take 1 extension == "." then extension else '.' : extension

----------------------------------------------------------------------------------------------------
-- Drives

--- Splits after the leading slashes. Example: `"/usr/bin"` gives `("/", "usr/bin")`.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive path = span isPathSeparator path

--- Undoes `splitDrive`. It adds no slash.
joinDrive :: FilePath -> FilePath -> FilePath
joinDrive drive rest = drive ++ rest

--- The leading slashes.
takeDrive :: FilePath -> FilePath
takeDrive path = fst (splitDrive path)

--- The path without its leading slashes.
dropDrive :: FilePath -> FilePath
dropDrive path = snd (splitDrive path)

--- Whether the path starts with a slash.
hasDrive :: FilePath -> Bool
hasDrive path = take 1 path == "/"

--- Whether the path has nothing but slashes, which is also true of `""`.
isDrive :: FilePath -> Bool
isDrive path = null (dropDrive path)

----------------------------------------------------------------------------------------------------
-- File names and directories

--- Splits after the last slash.
--- Examples: `"a/b"` gives `("a/", "b")`, and `"b"` gives `("./", "b")`.
splitFileName :: FilePath -> (String, String)
splitFileName path = (directory `orIfEmpty` "./", name)
 where (directory, name) = splitAfterLastSlash path

--- What follows the last slash.
takeFileName :: FilePath -> FilePath
takeFileName path = snd (splitFileName path)

--- The path up to and with its last slash, or `"./"`.
dropFileName :: FilePath -> FilePath
dropFileName path = fst (splitFileName path)

--- Puts a name in the place of what follows the last slash.
replaceFileName :: FilePath -> String -> FilePath
replaceFileName path name = fst (splitAfterLastSlash path) </> name

--- The file name without its last extension.
takeBaseName :: FilePath -> String
takeBaseName path = dropExtension (takeFileName path)

--- Changes the file name, but not its last extension.
replaceBaseName :: FilePath -> String -> FilePath
replaceBaseName path name = fst (splitAfterLastSlash path) ++ name ++ takeExtension path

--- The path before its last slash. Examples: `"a/b"` and `"a/"` give `"a"`, `"b"` gives `"."`, and
--- `"/b"` gives `"/"`.
takeDirectory :: FilePath -> FilePath
takeDirectory path = dropTrailingPathSeparator (dropFileName path)

--- The file name of a path, in another directory.
replaceDirectory :: FilePath -> String -> FilePath
replaceDirectory path directory = directory </> takeFileName path

--- A path within a directory. If it is absolute, the directory does not count.
combine :: FilePath -> FilePath -> FilePath
combine directory path
  | isAbsolute path || null directory = path
  | null path                         = directory
  | otherwise                         = addTrailingPathSeparator directory ++ path

--- The same as `combine`.
(</>) :: FilePath -> FilePath -> FilePath
directory </> path = combine directory path

--- The parts of a path, each with the slashes after it. Example: `"/a/b"` gives `["/", "a/", "b"]`.
splitPath :: FilePath -> [FilePath]
splitPath path | null path = []
               | otherwise = (name ++ slashes) : splitPath rest
 where (name, afterName) = break isPathSeparator path
       (slashes, rest)   = span isPathSeparator afterName

--- Joins parts with `</>`.
joinPath :: [FilePath] -> FilePath
joinPath parts = foldr combine "" parts

--- The parts of a path without their slashes. Example: `"/a/b/"` gives `["/", "a", "b"]`.
splitDirectories :: FilePath -> [FilePath]
splitDirectories path = map dropTrailingPathSeparator (splitPath path)

----------------------------------------------------------------------------------------------------
-- Trailing slashes

--- Whether the path ends in a slash.
hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator path = "/" `isSuffixOf` path

--- Appends a slash, unless the path ends in one.
addTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"

--- Removes the slashes at the end, unless they are the whole path.
dropTrailingPathSeparator :: FilePath -> FilePath
dropTrailingPathSeparator path = fst (spanEnd isPathSeparator path) `orIfEmpty` path

----------------------------------------------------------------------------------------------------
-- Whole paths

--- Removes repeated slashes and the parts `.` after the drive. A `..` stays, as a link may come
--- before it. Examples: `"./a//b/."` gives `"a/b/"`, `""` gives `"."`, and `"/"` gives `"/."`.
normalise :: FilePath -> FilePath
normalise path = drive ++ (intercalate "/" names `orIfEmpty` ".") ++ ending
 where (drive, rest) = splitDrive path
       names         = filter (`notElem` ["", "."]) (split isPathSeparator rest)
       ending        = if any (`isSuffixOf` rest) ["/", "/."] then "/" else ""

--- Whether two paths are the same after `normalise`, but for a slash at the end.
equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath first second = plain first == plain second
 where plain path = dropTrailingPathSeparator (normalise path)

--- The second path as seen from the first, if it lies within that; otherwise it stays as it is.
--- It adds no `..`. Example: `makeRelative "/a" "/a/b/c"` is `"b/c"`.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path            = "."
  | isAbsolute root /= isAbsolute path = path
  | otherwise                          = within (afterRoot root) (afterRoot path)
 where
  within outer inner
    | null outer                                        = dropDrive inner
    | equalFilePath (firstName outer) (firstName inner) = within (later outer) (later inner)
    | otherwise                                         = path
  afterRoot text = if isAbsolute text then tail text else text
  firstName text = takeWhile (not . isPathSeparator) (dropDrive text)
  later text     = dropDrive (dropWhile (not . isPathSeparator) (dropDrive text))

--- Whether the path starts with a slash.
isAbsolute :: FilePath -> Bool
isAbsolute path = hasDrive path

--- Whether the path does not start with a slash.
isRelative :: FilePath -> Bool
isRelative path = not (isAbsolute path)

--- Whether the path is not empty. No character makes it invalid, not even NUL.
isValid :: FilePath -> Bool
isValid path = not (null path)

--- Puts `_` in the place of an empty path.
makeValid :: FilePath -> FilePath
makeValid path = path `orIfEmpty` "_"

orIfEmpty :: String -> String -> String
orIfEmpty text other = if null text then other else text

splitAfterLastSlash :: FilePath -> (String, String)
splitAfterLastSlash path = spanEnd (not . isPathSeparator) path

-- Splits before the longest end whose characters all pass the test.
spanEnd :: (Char -> Bool) -> String -> (String, String)
spanEnd test text = case span test (reverse text) of (end, front) -> (reverse front, reverse end)
