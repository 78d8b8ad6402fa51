// references.h: the cells of Data.IORef. A reference is a pointer node, and what its cell holds may be unevaluated.
//
// Generated code calls these after rt_enter_action, with a reference that is evaluated. None of them freezes.
#ifndef CCURRY_RUNTIME_DATA_REFERENCES_H
#define CCURRY_RUNTIME_DATA_REFERENCES_H

#include "runtime/data/foreign.h"
#include "runtime/heap/constructors.h"

Value rt_new_reference(Value contents);
void rt_remember_cell(Value cell); // the write barrier

RT_INLINE Value rt_read_reference(Value reference) {
    rt_note_action();
    return *(Value *)RT_FIELD(reference, 0);
}

RT_INLINE Value rt_write_reference(Value reference, Value contents) {
    rt_note_action();
    *(Value *)RT_FIELD(reference, 0) = contents;
    if (RT_IS_YOUNG(contents)) rt_remember_cell(RT_FIELD(reference, 0));
    return RT_UNIT;
}

#endif
