// generated.h: the start of each generated C file, which may first ask for less or more optimisation.
#ifndef CCURRY_RUNTIME_GENERATED_H
#define CCURRY_RUNTIME_GENERATED_H

#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#if defined(RT_OPTIMIZE_NOT)
#pragma GCC optimize("O0")
#define RT_INLINE inline
#elif defined(RT_OPTIMIZE_LITTLE)
#pragma GCC optimize("Og", "optimize-sibling-calls", "no-inline", "no-strict-aliasing")
#define RT_INLINE inline
#elif defined(RT_OPTIMIZE_QUICKLY)
#pragma GCC optimize("O1", "optimize-sibling-calls", "no-tree-pta", "no-strict-aliasing")
#elif defined(RT_OPTIMIZE_FULLY)
// These passes take a third of the time, and find nothing that the Curry optimiser has left.
#pragma GCC optimize("no-inline-functions", "no-partial-inlining", "no-ipa-cp", "no-ipa-sra", "no-ipa-modref")
#pragma GCC optimize("no-tree-pta", "no-tree-pre", "no-code-hoisting", "no-gcse", "no-tree-vectorize")
#pragma GCC optimize("no-store-merging", "no-schedule-insns2", "no-strict-aliasing")
#endif
#endif

#include "runtime/runtime.h"

#ifdef RT_ONE_OF_SEVERAL_FILES
#define LOCAL
#define LOCAL_DECLARATION extern
#else
#define LOCAL static
#define LOCAL_DECLARATION static
#endif

#define UNUSED __attribute__((unused))
#define RARE __attribute__((cold))

#endif
