#include "runtime/data/references.h"

#include "runtime/ccurry.h"

Value rt_new_reference(Value contents) {
    rt_note_action();
    Value *cell = curry_allocate(sizeof *cell);
    *cell = contents;
    return curry_pointer(cell);
}
