{-# LANGUAGE FlexibleInstance, GADTs #-}
{-# OPTIONS_FRONTEND -F --pgmF=currypp --optF=foreigncode -Wno-overlaping #-}
module SyntaxPragmas where

{-# LANGUAGE CPP #-}

one = 1

#ifdef __CCURRY__
