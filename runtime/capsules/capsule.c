#include "runtime/capsules/capsule.h"

#include "runtime/search/sealing.h"

const RecordLayout capsule_stalled_layout = RECORD_LAYOUT(
    Stalled, RECORD_POINTER(Stalled, earlier, capsule_stalled_layout), RECORD_EMBEDDED(Stalled, task, task_layout),
    RECORD_POINTER(Stalled, level, level_layout), RECORD_POINTER(Stalled, watches, task_watch_layout));

const RecordLayout capsule_layout = RECORD_LAYOUT(
    Capsule, RECORD_EMBEDDED(Capsule, search, search_layout), RECORD_POINTER(Capsule, search.capsule, capsule_layout),
    RECORD_VALUE(Capsule, expression), RECORD_VALUE(Capsule, call),
    RECORD_POINTER(Capsule, lineage, level_lineage_layout), RECORD_POINTER(Capsule, anchor, level_layout),
    RECORD_POINTER(Capsule, anchors_lineage, level_lineage_layout),
    RECORD_POINTER(Capsule, stalled, capsule_stalled_layout), RECORD_POINTER(Capsule, watches, task_watch_layout),
    RECORD_VALUE(Capsule, node), RECORD_POINTER(Capsule, outer, capsule_layout),
    RECORD_EMBEDDED(Capsule, outer_task, task_layout), RECORD_EMBEDDED(Capsule, visit, nesting_visit_layout));

static const RecordNodeShape capsule_shape = {.shape = RT_NODE_SHAPE(RT_CAPSULE, node_leave_to_machine, 1),
                                              .layout = &capsule_layout};

Capsule *capsule_new(CapsuleKind kind) {
    Capsule *capsule = RECORD_NEW(Capsule, capsule_layout);
    *capsule = (Capsule){.kind = kind};
    search_initialise(&capsule->search, capsule);
    return capsule;
}

Value capsule_new_node(Capsule *capsule) { return node_new(&capsule_shape.shape, (Value)capsule); }

void capsule_seal(Capsule *capsule) {
    RT_ASSERT(!capsule->node);
    if (capsule->is_sealed || !capsule->lineage) return;
    sealing_seal(&capsule->search);
    capsule->is_sealed = true;
    record_note_change(capsule, &capsule_layout);
    if (capsule->anchor_use == ANCHOR_HELD) capsule->anchor_use = ANCHOR_HELD_FOR_GOOD;
}

Capsule *capsule_new_successor(Capsule *capsule) {
    capsule_seal(capsule);
    Capsule *successor = RECORD_NEW(Capsule, capsule_layout);
    *successor = *capsule;
    search_initialise(&successor->search, successor);
    successor->search.sealed = capsule->search.sealed;
    successor->watches = NULL;
    successor->is_sealed = false;
    if (capsule->lineage) successor->stalls_known = capsule->lineage->stalls;
    return successor;
}

void capsule_switch_in(Value node, uint32_t node_level) {
    Capsule *capsule = capsule_of(node);
    RT_ASSERT(!capsule->node && !capsule->is_sealed);
    capsule->node = node;
    capsule->node_level = node_level;
    capsule->outer = rt_search->capsule;
    if (capsule->outer) record_note_change(capsule->outer, &capsule_layout);
    capsule->outer_task = rt_task;
    capsule->visit = nesting_enter(capsule->lineage, capsule->anchor);
    rt_search = &capsule->search;
}

Value capsule_switch_out(void) {
    Capsule *capsule = rt_search->capsule;
    Value node = capsule->node;
    nesting_leave(&capsule->visit);
    record_note_change(capsule, &capsule_layout);
    rt_search = capsule->outer ? &capsule->outer->search : &search_of_program;
    rt_task = capsule->outer_task;
    state_set_level(capsule->node_level);
    // A paused capsule must not keep its last caller alive.
    capsule->node = 0;
    capsule->outer = NULL;
    capsule->outer_task = (Task){0};
    capsule->visit = (Visit){0};
    if (capsule_is_set(capsule)) capsule->anchor = NULL;
    return node;
}

void capsule_switch_out_with(const RtShape *shape, Value field) {
    Value node = capsule_switch_out();
    write_node(node, shape, state_level(), field);
}

// From now on the caller decides at a new level, which is swapped out whenever the search goes on.
void capsule_hold_anchor(Capsule *capsule) {
    if (capsule_is_set(capsule) || capsule->anchor_use != ANCHOR_UNHELD) return;
    RT_ASSERT(capsule->anchor == rt_lineage->top);
    capsule->anchor_use = ANCHOR_HELD;
    capsule->anchor->references++;
    level_push(NULL);
}

void capsule_release_anchor(Capsule *capsule) {
    if (capsule->anchor_use != ANCHOR_HELD) return;
    RT_ASSERT(capsule->anchor->references > 1); // its child leads to the caller
    capsule->anchor->references--;
}
