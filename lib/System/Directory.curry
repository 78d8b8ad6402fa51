--- Files and directories. A fault raises an `IOError` that names the file.
module System.Directory
  ( -- Asking
    doesFileExist, doesDirectoryExist, getFileSize, getModificationTime, getDirectoryContents
    -- Special directories
  , getCurrentDirectory, setCurrentDirectory, getHomeDirectory, getTemporaryDirectory
  , getAbsolutePath
    -- Changing
  , createDirectory, createDirectoryIfMissing, removeDirectory, renameDirectory
  , removeFile, renameFile, copyFile
    -- Searching
  , findFileWithSuffix, getFileWithSuffix
  ) where

import Control.Monad      (unless, when)
import Data.List          (intercalate)
import Data.Time          (ClockTime)
import System.Environment (getEnv)
import System.FilePath    (dropTrailingPathSeparator, isAbsolute, normalise, takeDirectory, (</>))

--- Whether the path leads to something other than a directory. Links are followed.
doesFileExist :: FilePath -> IO Bool
doesFileExist path = prim_doesFileExist path

--- Whether the path leads to a directory. Links are followed.
doesDirectoryExist :: FilePath -> IO Bool
doesDirectoryExist path = prim_doesDirectoryExist path

--- The size in bytes.
getFileSize :: FilePath -> IO Int
getFileSize path = prim_fileSize path

--- When the contents last changed.
getModificationTime :: FilePath -> IO ClockTime
getModificationTime path = prim_getModificationTime path

--- The names in a directory, sorted, with `.` and `..` among them.
getDirectoryContents :: FilePath -> IO [FilePath]
getDirectoryContents path = prim_getDirectoryContents path

--- The absolute path of the directory where relative paths start.
getCurrentDirectory :: IO FilePath
getCurrentDirectory external

--- Sets where relative paths start, also for the commands that the program runs.
setCurrentDirectory :: FilePath -> IO ()
setCurrentDirectory path = prim_setCurrentDirectory path

--- The value of `HOME`, which is `""` if it is not set.
getHomeDirectory :: IO FilePath
getHomeDirectory = getEnv "HOME"

--- Always `/tmp`, whatever `TMPDIR` says.
getTemporaryDirectory :: IO FilePath
getTemporaryDirectory = return "/tmp"

--- Puts the current directory before a relative path, and the home directory in the place of a
--- leading `~`, and applies `normalise`. The path need not exist, and its links and `..` stay.
getAbsolutePath :: FilePath -> IO FilePath
getAbsolutePath path = case path of
  "~"                 -> getHomeDirectory
  '~' : '/' : rest    -> dropWhile (== '/') rest `within` getHomeDirectory
  _ | isAbsolute path -> return (normalise path)
    | otherwise       -> path `within` getCurrentDirectory
 where within relative getBase = fmap (\base -> normalise (base </> relative)) getBase

--- Makes a directory. Its parent must exist, and it must not.
createDirectory :: FilePath -> IO ()
createDirectory path = prim_createDirectory path

--- Makes a directory unless it exists. With `True`, it makes the missing parents too.
createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents path = do
  exists <- doesDirectoryExist path
  unless (exists || null path) $ do
    let parent = takeDirectory (dropTrailingPathSeparator path)
    when (withParents && parent /= path) (createDirectoryIfMissing True parent)
    -- Another process may have made it meanwhile.
    createDirectory path `catch` \problem ->
      doesDirectoryExist path >>= \isMade -> unless isMade (ioError problem)

--- Removes an empty directory.
removeDirectory :: FilePath -> IO ()
removeDirectory path = prim_removeDirectory path

--- Moves a directory from the first path to the second, within one file system.
renameDirectory :: FilePath -> FilePath -> IO ()
renameDirectory from to = prim_renameDirectory from to

--- Removes a file, or a link itself.
removeFile :: FilePath -> IO ()
removeFile path = prim_removeFile path

--- Moves a file from the first path to the second, within one file system. It replaces any there.
renameFile :: FilePath -> FilePath -> IO ()
renameFile from to = prim_renameFile from to

--- Copies the bytes of the first file to the second, which is overwritten. The permissions are not
--- copied. If both are the same file, nothing happens.
copyFile :: FilePath -> FilePath -> IO ()
copyFile from to = copyContents from to

--- Looks for a file, given its name, its possible suffixes and some directories. It tries all
--- suffixes in one directory before the next. An absolute name needs no directory.
--- Example: `findFileWithSuffix "Main" [".curry", ".lcurry"] [".", "src"]`.
findFileWithSuffix :: String -> [String] -> [String] -> IO (Maybe String)
findFileWithSuffix name suffixes directories =
  firstFile [stem ++ suffix | stem <- stems, suffix <- suffixes]
 where
  stems = if isAbsolute name then [name] else [directory ++ '/' : name | directory <- directories]
  firstFile []             = return Nothing
  firstFile (path : paths) =
    doesFileExist path >>= \exists -> if exists then return (Just path) else firstFile paths

--- As `findFileWithSuffix`, but it is an error if there is no such file.
getFileWithSuffix :: String -> [String] -> [String] -> IO String
getFileWithSuffix name suffixes directories =
  findFileWithSuffix name suffixes directories >>= maybe (ioError (userError complaint)) return
 where complaint = name ++ ": cannot find the file with any of the suffixes " ++ show suffixes
                ++ " in " ++ intercalate ":" directories

copyContents :: FilePath -> FilePath -> IO ()
copyContents external

-- The public package has the same primitives as these (runtime/io/directory.c).

prim_doesFileExist, prim_doesDirectoryExist :: FilePath -> IO Bool
prim_doesFileExist external
prim_doesDirectoryExist external

prim_fileSize :: FilePath -> IO Int
prim_fileSize external

prim_getModificationTime :: FilePath -> IO ClockTime
prim_getModificationTime external

prim_getDirectoryContents :: FilePath -> IO [FilePath]
prim_getDirectoryContents external

prim_setCurrentDirectory, prim_createDirectory, prim_removeDirectory, prim_removeFile
  :: FilePath -> IO ()
prim_setCurrentDirectory external
prim_createDirectory external
prim_removeDirectory external
prim_removeFile external

prim_renameDirectory, prim_renameFile :: FilePath -> FilePath -> IO ()
prim_renameDirectory external
prim_renameFile external
