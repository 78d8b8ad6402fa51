// format.h: `printf` into collected memory.
#ifndef CCURRY_RUNTIME_HEAP_FORMAT_H
#define CCURRY_RUNTIME_HEAP_FORMAT_H

#include <stdarg.h>

char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *format_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

#endif
