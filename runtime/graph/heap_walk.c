#include "runtime/graph/heap_walk.h"

#include "runtime/graph/pull_tab.h"
#include "runtime/graph/task.h"

// In the work list, an object lies below its layout, or below one of these.
enum { A_NODE, A_FRAME };

static bool has_room(Value object, size_t words) { return heap_room_at((const void *)object) >= words * sizeof(Value); }

static void add(HeapWalk *walk, Value object, Value description) {
    if (!object) return;
    if (RT_CHECKING && RT_IS_YOUNG(object) && !has_room(object, 1))
        checking_fail("each old object that points to a young one is remembered", __FILE__, __LINE__);
    Value *is_seen = address_map_at(&walk->seen, object);
    if (*is_seen) return;
    *is_seen = true;
    work_list_push(&walk->work, object);
    work_list_push(&walk->work, description);
}

void heap_walk_add_value(HeapWalk *walk, Value value) {
    if (!RT_IS_IMMEDIATE(value)) add(walk, value, A_NODE);
}

void heap_walk_add_record(HeapWalk *walk, const void *record, const RecordLayout *layout) {
    add(walk, (Value)record, (Value)layout);
}

static void add_pulled(HeapWalk *walk, const Pulled *pulled) {
    RT_ASSERT(heap_room_at(pulled) >= pull_tab_size(pulled->choice));
    heap_walk_add_value(walk, pulled->identity);
    for (size_t i = 0; i < pulled->choice->alternatives; i++) heap_walk_add_value(walk, pulled->sides[i]);
}

void heap_walk_add_contents(HeapWalk *walk, Value node, const RtShape *shape, Value first_field) {
    RT_ASSERT(has_room((Value)shape, sizeof(RtShape) / sizeof(Value)) && has_room(node, 1 + shape->size));
    switch ((RtKind)shape->kind) {
    case RT_THUNK:
    case RT_SELECTOR:
        for (size_t i = shape->raw_fields; i < shape->size; i++)
            heap_walk_add_value(walk, i == 0 ? first_field : RT_FIELD(node, i));
        return;
    case RT_RESULT:
        RT_ASSERT(first_field && RT_IS_EVALUATED(first_field));
        heap_walk_add_value(walk, first_field);
        return;
    case RT_LINK:
        RT_ASSERT(first_field);
        heap_walk_add_value(walk, first_field);
        return;
    case RT_WAITING: heap_walk_add_record(walk, (const void *)first_field, &node_wait_layout); return;
    case RT_CHOICE: add(walk, first_field, A_FRAME); return;
    case RT_CAPSULE:
        heap_walk_add_record(walk, (const void *)first_field, ((const RecordNodeShape *)shape)->layout);
        return;
    case RT_VARIABLE: heap_walk_add_record(walk, (const void *)first_field, &task_wait_list_layout); return;
    case RT_PULLED: add_pulled(walk, (const Pulled *)first_field); return;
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
    checking_fail("an unevaluated node has the shape of one", __FILE__, __LINE__);
}

static void walk_node(HeapWalk *walk, Value node) {
    RT_ASSERT(has_room(node, 1) && has_room((Value)RT_SHAPE(node), sizeof(RtShape) / sizeof(Value)));
    if (!walk->visit_node(node)) return;
    if (!RT_NODE_IS_EVALUATED(node)) {
        heap_walk_add_contents(walk, node, RT_SHAPE(node), RT_FIELD(node, 0));
        return;
    }
    size_t count = value_field_count(node);
    RT_ASSERT(RT_SHAPE(node)->header == value_plain_header(node) && has_room(node, 1 + count));
    for (size_t i = 0; i < count; i++) {
        RT_ASSERT(RT_FIELD(node, i));
        heap_walk_add_value(walk, RT_FIELD(node, i));
    }
}

static void walk_frame(HeapWalk *walk, const RtFrame *frame) {
    RT_ASSERT(has_room((Value)frame, frame_words(0)) && has_room((Value)frame, frame_words(frame->shape->size)));
    for (size_t i = frame->shape->raw_words; i < frame->shape->size; i++) heap_walk_add_value(walk, frame->saved[i]);
    add(walk, (Value)frame->caller, A_FRAME);
}

static void walk_members(HeapWalk *walk, const char *record, const RecordLayout *layout) {
    for (size_t i = 0; i < layout->member_count; i++) {
        const RecordMember *member = &layout->members[i];
        const char *place = record + member->offset;
        switch (member->kind) {
        case MEMBER_VALUE: heap_walk_add_value(walk, *(const Value *)place); break;
        case MEMBER_FRAMES: add(walk, *(const Value *)place, A_FRAME); break;
        case MEMBER_POINTER: heap_walk_add_record(walk, *(const void *const *)place, member->layout); break;
        case MEMBER_EMBEDDED: walk_members(walk, place, member->layout); break;
        }
    }
}

static void walk_record(HeapWalk *walk, const void *record, const RecordLayout *layout) {
    RT_ASSERT(heap_room_at(record) >= layout->size);
    if (walk->visit_record(record, layout)) walk_members(walk, record, layout);
}

void heap_walk_run(HeapWalk *walk) {
    while (walk->work.count > 0) {
        Value description = work_list_pop(&walk->work);
        Value object = work_list_pop(&walk->work);
        if (description == A_NODE)
            walk_node(walk, object);
        else if (description == A_FRAME)
            walk_frame(walk, (const RtFrame *)object);
        else
            walk_record(walk, (const void *)object, (const RecordLayout *)description);
    }
}

void heap_walk_reset(HeapWalk *walk) { address_map_clear(&walk->seen); }
