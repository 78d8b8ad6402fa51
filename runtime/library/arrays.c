// arrays.c: the primitives of Data.Array.IO.
//
// An array is an old block of the cells of references (runtime/data/references.h). Cells are old too, so the block
// needs no write barrier, and a collection looks only at the cells that were written, however large their array is.
#include "runtime/data/numbers.h"
#include "runtime/graph/resolve.h"
#include "runtime/heap/old_heap.h"

#include "runtime/ccurry.h"

// More than any memory holds, and far from an overflow of the size in bytes.
#define MOST_ELEMENTS (1L << 40)

typedef struct {
    long count;
    Value *cells[];
} Array;

CurryValue Data_Array_IO_newCells(CurryValue size) {
    long count = curry_to_long(size);
    if (count < 0 || count > MOST_ELEMENTS)
        return curry_raise(CURRY_USER_ERROR, "Data.Array.IO: an array cannot have %s elements",
                           number_to_decimal(resolve_value(size)));
    Array *array = curry_allocate(sizeof *array + (size_t)count * sizeof(Value *));
    array->count = count;
    for (long i = 0; i < count; i++) {
        Value *cell = (Value *)old_heap_allocate(1);
        *cell = curry_unit();
        array->cells[i] = cell;
    }
    return curry_pointer(array);
}

CurryValue Data_Array_IO_cellCount(CurryValue array) {
    return curry_int(((const Array *)curry_to_pointer(array))->count);
}

CurryValue Data_Array_IO_cellAt(CurryValue value, CurryValue index) {
    const Array *array = curry_to_pointer(value);
    long position = curry_to_long(index);
    if (position >= 0 && position < array->count) return curry_pointer(array->cells[position]);
    return curry_raise(CURRY_USER_ERROR, "Data.Array.IO: the index %s is outside an array of size %ld",
                       number_to_decimal(resolve_value(index)), array->count);
}

CurryValue Data_Array_IO_sameArray(CurryValue left, CurryValue right) {
    return curry_bool(curry_to_pointer(left) == curry_to_pointer(right));
}
