// The objects that are still to be searched lie on a stack, so a list is copied from its first cell to its last.
#include "runtime/collector/copying.h"

#include "runtime/collector/shortcuts.h"
#include "runtime/graph/levels.h"
#include "runtime/graph/pull_tab.h"
#include "runtime/graph/task.h"

Range copying_vacated;

static Range aged;       // the survivors of the last collection, which become old
static Range room;       // what is left for the survivors of this one
static ObjectList stack; // of the objects to search
static size_t work;      // in bytes

// What searching an object has found.
typedef struct {
    bool has_changed, points_to_young;
} Findings;

RT_HOT Value place_for(Value object, size_t words) {
    size_t size = words * sizeof(Value);
    work += size;
    if (range_contains(aged, object) || size > range_size(room)) return old_heap_allocate(words);
    room.start += size;
    return room.start - size;
}

RT_HOT Value move_to(Value object, size_t words, const RecordLayout *layout, Value place) {
    for (size_t i = 0; i < words; i++) ((Value *)place)[i] = ((const Value *)object)[i];
    RT_NEW_HEADER(object) = place + COPYING_MOVED;
    object_list_push(&stack, place, layout);
    return place;
}

// For a node in the vacated range.
RT_HOT Value move_node(Value node) {
    if (RT_HEADER(node) & COPYING_MOVED) return RT_HEADER(node) - COPYING_MOVED;
    size_t words = value_words(node);
    return move_to(node, words, NULL, place_for(node, words));
}

// The same where only the node's value counts, and not its identity. `is_in_link` tells that nothing but a link holds
// it.
RT_HOT Value move_value(Value node, bool is_in_link) {
    if (!(RT_HEADER(node) & COPYING_MOVED) && !RT_NODE_IS_EVALUATED(node) && value_kind(node) != RT_THUNK) {
        node = shortcuts_take(node, is_in_link);
        if (!copying_is_vacated(node)) return node;
    }
    return move_node(node);
}

static size_t record_size(Value record, const RecordLayout *layout) {
    if (layout == &layout_of_frames) return frame_words(((const RtFrame *)record)->shape->size) * sizeof(Value);
    return layout == &pull_tab_layout ? pull_tab_size(((const Pulled *)record)->choice) : layout->size;
}

static inline Value move_record(Value record, const RecordLayout *layout) {
    if (RT_HEADER(record) & COPYING_MOVED) return RT_HEADER(record) - COPYING_MOVED;
    size_t words = record_size(record, layout) / sizeof(Value);
    return move_to(record, words, layout, place_for(record, words));
}

RT_HOT void note(Findings *findings, Value *place, Value value) {
    if (*place != value) findings->has_changed = true;
    if (RT_IS_YOUNG(value)) findings->points_to_young = true;
    *place = value;
}

// Each of these updates one word of an object.

RT_HOT void update_value(Findings *findings, Value *place, bool is_in_link) {
    if (!RT_IS_YOUNG(*place) || RT_IS_IMMEDIATE(*place)) return;
    note(findings, place, copying_is_vacated(*place) ? move_value(*place, is_in_link) : *place);
}

static inline void update_node(Findings *findings, Value *place) {
    if (!RT_IS_YOUNG(*place) || RT_IS_IMMEDIATE(*place)) return;
    note(findings, place, copying_is_vacated(*place) ? move_node(*place) : *place);
}

static inline void update_pointer(Findings *findings, void *pointer, const RecordLayout *layout) {
    Value *place = pointer;
    if (!RT_IS_YOUNG(*place)) return;
    note(findings, place, copying_is_vacated(*place) ? move_record(*place, layout) : *place);
}

// The last one goes on the stack first, so that the tail of a list leaves nothing behind there.
RT_HOT void update_values(Findings *findings, Value *values, size_t first, size_t end) {
    for (size_t i = end; i-- > first;) update_value(findings, &values[i], false);
}

// For the contents of an unevaluated node, which lie in the node or in an entry.
RT_HOT void search_contents(Findings *findings, const RtShape *shape, Value *fields) {
    switch ((RtKind)shape->kind) {
    case RT_THUNK:
    case RT_SELECTOR: update_values(findings, fields, shape->raw_fields, shape->size); return;
    case RT_RESULT: update_node(findings, fields); return;
    case RT_LINK: update_value(findings, fields, true); return;
    case RT_WAITING: update_pointer(findings, fields, &node_wait_layout); return;
    case RT_CHOICE: update_pointer(findings, fields, &layout_of_frames); return;
    case RT_VARIABLE: update_pointer(findings, fields, &task_wait_list_layout); return;
    case RT_CAPSULE: update_pointer(findings, fields, ((const RecordNodeShape *)shape)->layout); return;
    case RT_PULLED: update_pointer(findings, fields, &pull_tab_layout); return;
    case RT_BUSY:
    case RT_FAILED:
    case RT_SOLE_TASK:
    case RT_SUSPENDED: return;
    case RT_CONSTRUCTED:
    case RT_CLOSURE:
    case RT_PARTIAL:
    case RT_BIG_INT:
    case RT_BOXED_FLOAT:
    case RT_POINTER: break;
    }
    RT_ASSERT(!"an unevaluated node has the shape of one");
}

RT_HOT void search_node(Findings *findings, Value node) {
    Value *fields = &RT_NEW_FIELD(node, 0);
    if (RT_NODE_IS_EVALUATED(node)) {
        update_values(findings, fields, 0, value_field_count(node));
        return;
    }
    if (!RT_IS_YOUNG(node) && value_is_thunk(node) && !(RT_HEADER(node) & RT_MAY_BE_OLD)) {
        write_may_be_old(node);
        if (value_kind(node) == RT_SELECTOR) object_list_push(&remembered_selectors, node, NULL);
    }
    search_contents(findings, RT_SHAPE(node), fields);
}

static void search_members(Findings *findings, char *record, const RecordLayout *layout) {
    for (size_t i = 0; i < layout->member_count; i++) {
        const RecordMember *member = &layout->members[i];
        void *place = record + member->offset;
        switch (member->kind) {
        case MEMBER_VALUE: update_node(findings, place); break;
        case MEMBER_FRAMES: update_pointer(findings, place, &layout_of_frames); break;
        case MEMBER_POINTER: update_pointer(findings, place, member->layout); break;
        case MEMBER_EMBEDDED: search_members(findings, place, member->layout); break;
        }
    }
}

// The runtime's own frames write to some of the nodes that they save, so those keep their identity.
static void search_frame(Findings *findings, RtFrame *frame) {
    update_pointer(findings, &frame->caller, &layout_of_frames);
    for (size_t i = frame->shape->raw_words; i < frame->shape->size; i++) update_node(findings, &frame->saved[i]);
}

static void search_lineage(Findings *findings, Lineage *lineage) {
    if (lineage->capacity == LINEAGE_FIRST_CAPACITY) lineage->levels = lineage->first_levels;
    uint32_t first = level_younger(lineage->first_young, lineage->root_depth);
    lineage->first_young = lineage->top->depth + 1;
    for (uint32_t depth = lineage->first_young; depth-- > first;) {
        Level **place = &lineage->levels[depth - lineage->root_depth];
        update_pointer(findings, place, &level_layout);
        if (RT_IS_YOUNG(*place)) lineage->first_young = depth;
    }
    update_pointer(findings, &lineage->borders, &level_border_layout);
}

// With what the layouts of some records leave out.
static void search_record(Findings *findings, void *record, const RecordLayout *layout) {
    search_members(findings, record, layout);
    if (layout == &layout_of_frames) {
        search_frame(findings, record);
    } else if (layout == &level_entry_layout) {
        Entry *entry = record;
        search_contents(findings, RT_SHAPE((Value)&entry->header), &entry->field);
    } else if (layout == &level_lineage_layout) {
        search_lineage(findings, record);
    } else if (layout == &pull_tab_layout) {
        Pulled *pulled = record;
        for (size_t i = 0; i < pulled->choice->alternatives; i++) update_node(findings, &pulled->sides[i]);
    }
}

RT_HOT Findings search(Object object) {
    if (object.layout) {
        Findings findings = {0};
        search_record(&findings, (void *)object.address, object.layout);
        return findings;
    }
    Findings findings = {0};
    search_node(&findings, object.address);
    return findings;
}

static void search_all(void) {
    while (stack.count > 0) {
        Object object = stack.items[--stack.count];
        if (search(object).points_to_young && !RT_IS_YOUNG(object.address))
            remembered_add(object.address, object.layout);
    }
}

void copying_begin(void) {
    copying_vacated = nursery_vacated_range();
    aged = nursery_survivors();
    room = nursery_spare_space();
    work = 0;
}

void *copying_move_record(const void *record, const RecordLayout *layout) {
    return (void *)(copying_is_vacated((Value)record) ? move_record((Value)record, layout) : (Value)record);
}

void copying_move_node_to(Value node, Value place) { move_to(node, value_words(node), NULL, place); }
void copying_search_later(Value object, const RecordLayout *layout) { object_list_push(&stack, object, layout); }
void copying_search_root(void *record, const RecordLayout *layout) { search_record(&(Findings){0}, record, layout); }

// An object that is in the list twice changes only the first time, so it stays remembered only once.
void copying_search_remembered(const ObjectList *objects) {
    work += objects->count * sizeof(Object);
    for (size_t i = 0; i < objects->count; i++) {
        Findings findings = search(objects->items[i]);
        if (findings.has_changed && findings.points_to_young)
            remembered_add(objects->items[i].address, objects->items[i].layout);
        search_all();
    }
}

void copying_finish(void) {
    search_all();
    nursery_reset(room.start, work);
}
