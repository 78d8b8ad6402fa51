// writes.h: every way in which an existing node changes, each with its write barrier (see remembered.h).
//
// None of these logs the old contents. Where other tasks must not see the change, call level_claim first.
#ifndef CCURRY_RUNTIME_HEAP_WRITES_H
#define CCURRY_RUNTIME_HEAP_WRITES_H

#include "runtime/heap/remembered.h"
#include "runtime/heap/state.h"
#include "runtime/system/checking.h"

static inline void write_note_pointer(Value node, Value pointer) {
    if (RT_UNLIKELY(!RT_IS_YOUNG(node)) && RT_IS_YOUNG(pointer)) rt_remember_node(node);
}

// What the code of a thunk does to its own node. That needs no barrier, as an old thunk is remembered when it is
// entered. These are macros, so that they cost unoptimised code no call.

#define RT_WRITE_CONTENTS(self, header, field) (((Value *)(self))[0] = (header), ((Value *)(self))[1] = (field))
#define RT_WRITE_BUSY(self) (((Value *)(self))[0] = rt.stamp + (Value)&rt_busy_shape)
// So that a running thunk does not keep alive what it has consumed.
#define RT_WRITE_CLEARED_FIELD(self, index) (((Value *)(self))[(index) + 1] = 0)
// The thunk becomes its own result. The fields are filled right after this, with nothing allocated in between.
#define RT_WRITE_CONSTRUCTOR(self, constructor) (((Value *)(self))[0] = RT_EVALUATED(constructor))

// Replaces the two words that make up an unevaluated node other than a thunk.
static inline void write_contents(Value node, Value header, Value field) {
    RT_WRITE_CONTENTS(node, header, field);
    write_note_pointer(node, field);
}

static inline void write_node(Value node, const RtShape *shape, uint32_t level, Value field) {
    RT_ASSERT(!RT_IS_EVALUATED(node));
    write_contents(node, value_header(shape, level), field);
}

// A thunk loses RT_MAY_BE_OLD, so that its code can run.
static inline void write_level(Value node, uint32_t level) {
    RT_ASSERT(!RT_IS_EVALUATED(node));
    if ((RT_HEADER(node) & RT_MAY_BE_OLD) && !RT_IS_YOUNG(node)) rt_remember_node(node);
    ((Value *)node)[0] = value_header(RT_SHAPE(node), level);
}

static inline void write_may_be_old(Value thunk) { ((Value *)thunk)[0] |= RT_MAY_BE_OLD; }

// Points a field of a constructor past a node that stands for `value` in all tasks.
static inline void write_shortcut(Value constructed, size_t index, Value value) {
    RT_ASSERT(value_kind(constructed) == RT_CONSTRUCTED && RT_IS_EVALUATED(value));
    ((Value *)constructed)[index + 1] = value;
    write_note_pointer(constructed, value);
}

#endif
