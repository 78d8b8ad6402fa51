#include "runtime/data/references.h"

#include "runtime/ccurry.h"
#include "runtime/heap/records.h"

// A cell is always old, so that its address can be its identity.
typedef struct {
    Value contents;
} Cell;

static const RecordLayout cell_layout = RECORD_LAYOUT(Cell, RECORD_VALUE(Cell, contents));

void rt_remember_cell(Value cell) { remembered_add(cell, &cell_layout); }

Value rt_new_reference(Value contents) {
    Value cell = old_heap_allocate(sizeof(Cell) / sizeof(Value));
    Value reference = curry_pointer((void *)cell);
    rt_write_reference(reference, contents);
    return reference;
}
