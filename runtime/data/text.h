// text.h: between UTF-8 and lists of characters.
#ifndef CCURRY_RUNTIME_DATA_TEXT_H
#define CCURRY_RUNTIME_DATA_TEXT_H

#include "runtime/heap/value.h"

// A thunk that unpacks a string. abi.h lists its fields.
extern const RtShape rt_text_shape;

// The string is unpacked as it is needed, so the bytes must outlive its use.
Value text_unpack(const char *bytes, size_t length, Value rest);

#endif
