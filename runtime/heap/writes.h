// writes.h: every way in which an existing node changes. A write barrier would go here.
//
// None of these logs the old contents. Where other tasks must not see the change, call level_claim first.
#ifndef CCURRY_RUNTIME_HEAP_WRITES_H
#define CCURRY_RUNTIME_HEAP_WRITES_H

#include "runtime/heap/state.h"
#include "runtime/system/checking.h"

// Replaces the two words that make up an unevaluated node other than a thunk.
RT_INLINE void rt_write_contents(Value node, Value header, Value field) {
    ((Value *)node)[0] = header;
    ((Value *)node)[1] = field;
}

// What the code of a thunk does to its own node. These are macros, so that they cost unoptimised code no call.

#define RT_WRITE_BUSY(self) (((Value *)(self))[0] = rt.stamp + (Value)&rt_busy_shape)
// So that a running thunk does not keep alive what it has consumed.
#define RT_WRITE_CLEARED_FIELD(self, index) (((Value *)(self))[(index) + 1] = 0)
// The thunk becomes its own result. The fields are filled right after this, with nothing allocated in between.
#define RT_WRITE_CONSTRUCTOR(self, constructor) (((Value *)(self))[0] = RT_EVALUATED(constructor))

static inline void write_node(Value node, const RtShape *shape, uint32_t level, Value field) {
    RT_ASSERT(!RT_IS_EVALUATED(node));
    rt_write_contents(node, value_header(shape, level), field);
}

static inline void write_level(Value node, uint32_t level) {
    RT_ASSERT(!RT_IS_EVALUATED(node));
    ((Value *)node)[0] = (Value)level << 32 | (uint32_t)RT_HEADER(node);
}

// Points a field of a constructor past a node that stands for `value` in all tasks.
static inline void write_shortcut(Value constructed, size_t index, Value value) {
    RT_ASSERT(value_kind(constructed) == RT_CONSTRUCTED && RT_IS_EVALUATED(value));
    ((Value *)constructed)[index + 1] = value;
}

#endif
