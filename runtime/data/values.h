// values.h: what several primitives ask of a value.
#ifndef CCURRY_RUNTIME_DATA_VALUES_H
#define CCURRY_RUNTIME_DATA_VALUES_H

#include "runtime/ccurry.h"

static inline size_t constructor_index(CurryValue value) {
    return curry_constructor_index(curry_constructor_of(value));
}

// A list may also end in a variable, or in a part that is not evaluated.
static inline bool is_cons(CurryValue list) { return curry_kind(list) == CURRY_CONSTRUCTED && !curry_is_nil(list); }

typedef enum { LIST_OF_CHARACTERS, LIST_OF_OTHERS, LIST_WITHOUT_END } ListForm;

// The empty list is one of characters.
static inline ListForm list_form(CurryValue list) {
    bool is_text = true;
    for (; is_cons(list); list = curry_field(list, 1)) is_text &= curry_kind(curry_field(list, 0)) == CURRY_CHAR;
    if (curry_kind(list) != CURRY_CONSTRUCTED) return LIST_WITHOUT_END;
    return is_text ? LIST_OF_CHARACTERS : LIST_OF_OTHERS;
}

#endif
