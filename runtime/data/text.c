#include "runtime/data/text.h"

#include "runtime/ccurry.h"
#include "runtime/data/lasting.h"
#include "runtime/graph/nodes.h"
#include "runtime/graph/resolve.h"
#include "runtime/system/utf8.h"

#include <string.h>

enum { CHARACTERS_AT_ONCE = 32 };

// In a literal, each character is encoded, U+DC80 to U+DCFF too. In bytes from outside, such a code is malformed.
static Value enter_text(Value self);
static Value enter_bytes(Value self);
const RtShape rt_text_shape = {.enter = enter_text, .kind = RT_THUNK, .size = RT_TEXT_FIELDS, .raw_fields = 1};
static const RtShape bytes_shape = {.enter = enter_bytes, .kind = RT_THUNK, .size = RT_TEXT_FIELDS, .raw_fields = 1};
_Static_assert(RT_TEXT_BYTES == 0, "raw fields come first");

// Needs at least one character.
static inline Value unpack(const RtShape *shape, const char *bytes, size_t offset, size_t length, Value rest,
                           size_t most) {
    Value first = 0;
    Value *end = &first;
    for (size_t count = 0; count < most && offset < length; count++) {
        Value cell = rt_new(RT_EVALUATED(rt_cons), 2);
        RT_NEW_FIELD(cell, 0) = RT_CHAR(shape == &bytes_shape ? utf8_read_reversibly(bytes, length, &offset)
                                                              : utf8_read(bytes, length, &offset));
        *end = cell;
        end = &RT_NEW_FIELD(cell, 1);
    }
    if (offset < length) {
        Value thunk = rt_new_unevaluated(shape, RT_TEXT_FIELDS);
        RT_NEW_FIELD(thunk, RT_TEXT_BYTES) = (Value)bytes;
        RT_NEW_FIELD(thunk, RT_TEXT_OFFSET) = RT_INT(offset);
        RT_NEW_FIELD(thunk, RT_TEXT_LENGTH) = RT_INT(length);
        RT_NEW_FIELD(thunk, RT_TEXT_REST) = rest;
        rest = thunk;
    }
    *end = rest;
    return first;
}

static inline Value unpack_in_place(const RtShape *shape, Value self) {
    Value text =
        unpack(shape, (const char *)RT_FIELD(self, RT_TEXT_BYTES), (size_t)RT_TO_INT(RT_FIELD(self, RT_TEXT_OFFSET)),
               (size_t)RT_TO_INT(RT_FIELD(self, RT_TEXT_LENGTH)), RT_FIELD(self, RT_TEXT_REST), CHARACTERS_AT_ONCE);
    RT_WRITE_CLEARED_FIELD(self, RT_TEXT_REST);
    RT_WRITE_CONSTRUCTOR(self, rt_cons);
    RT_NEW_FIELD(self, 0) = RT_FIELD(text, 0);
    RT_NEW_FIELD(self, 1) = RT_FIELD(text, 1);
    return self;
}

static Value enter_text(Value self) {
    return RT_HAS_OTHER_LEVEL(self, rt_text_shape) ? rt_enter_slowly(self) : unpack_in_place(&rt_text_shape, self);
}

static Value enter_bytes(Value self) {
    return RT_HAS_OTHER_LEVEL(self, bytes_shape) ? rt_enter_slowly(self) : unpack_in_place(&bytes_shape, self);
}

Value text_unpack(const char *bytes, size_t length, Value rest) {
    return length ? unpack(&rt_text_shape, bytes, 0, length, rest, CHARACTERS_AT_ONCE) : rt_force(rest);
}

// Without a rest to wait for, the result is in normal form, so that C code can read what it has made.
CurryValue curry_prepend_text(const char *bytes, size_t length, CurryValue rest) {
    if (length == 0) return rest;
    if (rest == RT_NIL || length <= CHARACTERS_AT_ONCE)
        return lasting_if_users(unpack(&bytes_shape, bytes, 0, length, rest, length));
    const char *copy = memcpy(heap_allocate_bytes(length), bytes, length);
    return lasting_if_users(unpack(&bytes_shape, copy, 0, length, rest, CHARACTERS_AT_ONCE));
}

CurryValue curry_string(const char *text) { return curry_prepend_text(text, strlen(text), RT_NIL); }

char *curry_to_string(CurryValue value, size_t *length) {
    char encoded[UTF8_LONGEST];
    size_t size = 0;
    for (Value cell = resolve_value(value); RT_IS(cell, rt_cons); cell = resolve_value(RT_FIELD(cell, 1)))
        size += utf8_write(curry_to_char(RT_FIELD(cell, 0)), encoded);
    char *bytes = heap_allocate_bytes(size + 1);
    size_t written = 0;
    for (Value cell = resolve_value(value); written < size; cell = resolve_value(RT_FIELD(cell, 1)))
        written += utf8_write(curry_to_char(RT_FIELD(cell, 0)), bytes + written);
    bytes[size] = '\0';
    if (length) *length = size;
    return bytes;
}
