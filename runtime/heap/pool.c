#include "runtime/heap/pool.h"

#include <stdlib.h>

void rt_fill_pool(Value *pool, const Value *addresses, const char *text) {
    for (Value *word = pool; *text; word++) {
        char kind = *text;
        char *blank;
        Value number = strtoull(text + 1, &blank, 16);
        text = blank + 1;
        switch (kind) {
        case 'n': *word = number; break;
        case 'p': *word = (Value)(pool + number); break;
        case 'a': *word = addresses[number]; break;
        default: *word = (Value)text; text += number;
        }
    }
}
