// checking.h: assertions, which are on in the checking build of the runtime alone. docs/test-suites.md describes it.
#ifndef CCURRY_RUNTIME_SYSTEM_CHECKING_H
#define CCURRY_RUNTIME_SYSTEM_CHECKING_H

#ifndef RT_CHECKING
#define RT_CHECKING 0
#endif

// In a normal build the condition is compiled, but never evaluated.
#define RT_ASSERT(condition) (RT_CHECKING && !(condition) ? checking_fail(#condition, __FILE__, __LINE__) : (void)0)

// Says what does not hold, and aborts.
_Noreturn void checking_fail(const char *claim, const char *file, int line);

#endif
