// read.h: numbers from their text.
#ifndef CCURRY_RUNTIME_LIBRARY_READ_H
#define CCURRY_RUNTIME_LIBRARY_READ_H

#include "runtime/ccurry.h"

// `text` is one or more decimal digits, perhaps after a minus.
CurryValue int_from_decimal(const char *text);

#endif
