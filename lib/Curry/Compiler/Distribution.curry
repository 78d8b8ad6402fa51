--- Facts about the Curry system that compiled the program.
module Curry.Compiler.Distribution
  ( curryCompiler, curryCompilerMajorVersion, curryCompilerMinorVersion
  , curryCompilerRevisionVersion, curryRuntime, curryRuntimeMajorVersion, curryRuntimeMinorVersion
  , baseVersion, installDir
  ) where

curryCompiler :: String
curryCompiler = "ccurry"

curryCompilerMajorVersion, curryCompilerMinorVersion, curryCompilerRevisionVersion :: Int
curryCompilerMajorVersion = versionPart 0
curryCompilerMinorVersion = versionPart 1
curryCompilerRevisionVersion = versionPart 2

--- The language that programs are compiled to.
curryRuntime :: String
curryRuntime = "c"

--- The runtime comes with the compiler, and has its version.
curryRuntimeMajorVersion, curryRuntimeMinorVersion :: Int
curryRuntimeMajorVersion = curryCompilerMajorVersion
curryRuntimeMinorVersion = curryCompilerMinorVersion

--- The version of the package `base` whose interface this library has.
baseVersion :: String
baseVersion = "3.4.0"

--- The folder `lib/ccurry` of the first `ccurry` in `PATH`, or `""` if there is none.
--- In it, `bin/curry` and `bin/ccurry` lead to the compiler, and `lib` to the base library.
installDir :: String
installDir external

versionPart :: Int -> Int
versionPart external
