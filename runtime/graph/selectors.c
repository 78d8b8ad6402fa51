// selectors.c: the collector makes the selection of a selector thunk whose record is evaluated.
//
// gc_mark.h says that a mark procedure may be called on a cleared object on a free list, and that it must be safe to
// mark the object as usual instead. It does not allow or forbid the following, which hold in libgc 8.2.2 with one
// marker and no incremental collection: GC_base takes no lock, and the procedure may write to objects, as long as it
// marks what it makes them point to.
#include "runtime/graph/selectors.h"

#include "runtime/graph/nodes.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>

enum { LONGEST_SELECTOR_CHAIN = 1 << 24 };

static int selector_kind; // libgc's number for this kind of object

// The shape of a word that may be no node at all: a stale word can lead the collector to a dead selector, whose
// record has been reused. Gives NULL, or an address that is safe to read.
static const RtShape *doubtful_shape(Value word) {
    if (!word || (Value)GC_base((void *)word) != word) return NULL;
    const RtShape *shape = RT_SHAPE(word);
    bool is_in_image = (Value)shape >= (Value)heap_start_of_image && (Value)(shape + 2) <= (Value)heap_end_of_data;
    return is_in_image && (Value)shape % sizeof(Value) == 0 ? shape : NULL;
}

// The field that a selector stands for, if its record is evaluated for all tasks; else 0.
static Value selected_field(Value value) {
    const RtShape *selector = doubtful_shape(value);
    if (!selector || selector->kind != RT_SELECTOR) return 0;
    Value record = RT_FIELD(value, 0);
    if (doubtful_shape(record) == &rt_result_shape && RT_LEVEL(record) <= rt.settled) record = RT_FIELD(record, 0);
    const RtShape *constructor = doubtful_shape(record);
    uint32_t index = ((const RtSelectorShape *)selector)->index;
    bool is_evaluated = constructor && constructor->header == value_plain_header(record) && index < constructor->size;
    return is_evaluated ? RT_FIELD(record, index) : 0;
}

// Makes the selection, so that a selector does not keep the other fields alive.
static struct GC_ms_entry *mark_selector(GC_word *address, struct GC_ms_entry *top, struct GC_ms_entry *limit,
                                         GC_word environment) {
    (void)environment;
    Value node = (Value)address;
    if (!RT_FIELD(node, 0)) return top;
    Value target = selected_field(node);
    if (target) {
        Value end = target;
        size_t length = 0;
        for (Value next = selected_field(end); next && length < LONGEST_SELECTOR_CHAIN; next = selected_field(end)) {
            end = next;
            length++;
        }
        // The whole chain is resolved at once, or a list of selectors into it would take quadratic time.
        for (Value link = node; link != end && target;) {
            write_node(link, &rt_link_shape, RT_LEVEL(link), end);
            link = target;
            target = selected_field(link);
        }
    }
    return GC_MARK_AND_PUSH((void *)RT_FIELD(node, 0), top, limit, (void **)address);
}

void selectors_start(void) {
    selector_kind = (int)GC_new_kind(GC_new_free_list(), GC_MAKE_PROC(GC_new_proc(mark_selector), 0), 0, 1);
}

Value rt_new_selector(const RtShape *shape) {
    Value node = rt.free_selectors ? rt.free_selectors : heap_allocate_many(2, selector_kind);
    rt.free_selectors = RT_HEADER(node);
    RT_NEW_HEADER(node) = rt.stamp + (Value)shape;
    return node;
}

Value rt_new_thunk(const RtShape *shape, size_t count, const Value *captured) {
    Value thunk = shape->kind == RT_SELECTOR ? rt_new_selector(shape) : rt_new_unevaluated(shape, shape->size);
    for (size_t i = 0; i < count; i++) RT_NEW_FIELD(thunk, i) = captured[i];
    return thunk;
}
