#include "runtime/capsules/entering.h"

#include "runtime/capsules/deferral.h"
#include "runtime/capsules/results.h"
#include "runtime/capsules/search_trees.h"
#include "runtime/graph/apply.h"
#include "runtime/search/fairness.h"
#include "runtime/search/sealing.h"
#include "runtime/search/tree_trace.h"
#include "runtime/system/program.h"

enum { CALL, FUNCTION, SAVED };

static Value resume_call(RtFrame *frame, Value ignored) {
    (void)ignored;
    return rt_apply1(frame->saved[CALL], frame->saved[FUNCTION]);
}

// The choices of a function without parameters are its own too, so the search evaluates a copy that lies inside.
static void freeze_call(const Capsule *capsule) {
    static const RtFrameShape call_frame = {.resume = resume_call, .size = SAVED};
    Value function = capsule->expression;
    rt_freeze2(&call_frame, capsule->call, value_has_kind(function, RT_THUNK) ? node_clone_thunk(function) : function);
}

// It runs one level below the root, whose log must stay empty.
static Step begin_first_task(Capsule *capsule) {
    rt_lineage->top->references++;
    level_push(NULL);
    state_set_level(rt.depth);
    if (capsule_is_set(capsule)) freeze_call(capsule);
    results_freeze_frames();
    rt_task = (Task){.node = capsule_is_set(capsule) ? RT_UNIT : capsule->expression,
                     .frames = frame_take_all(),
                     .tree_node = rt_task.tree_node};
    capsule->expression = capsule->call = 0;
    if (tree_is_traced) tree_add_capsule();
    return WALK;
}

// From `level` on, the node stands for a successor of its capsule.
static Step replace_by_successor(Value node, uint32_t level, bool is_in_sealed_level) {
    Capsule *successor = capsule_new_successor(capsule_of(node));
    // A capturing search evaluates nodes of its caller, and that of a sealed one needs a floor.
    if (is_in_sealed_level && successor->anchor) {
        successor->anchor = level_new_floor(successor->anchor);
        successor->anchor_use = ANCHOR_PRIVATE;
    }
    state_set_level(level);
    level_write(node, &rt_link_shape, level, capsule_new_node(successor));
    return WALK;
}

// The level whose tasks share the search's next value. That is the node's own, with three exceptions.
static uint32_t sharing_level(const Capsule *capsule, uint32_t owner) {
    // What a capturing search captures depends on all decisions before it starts.
    if (!capsule_is_set(capsule)) return capsule->lineage ? owner : rt.depth;
    // Backtracking has evaluated thunks at the younger levels, which the set would evaluate a second time.
    if (rt_options.strategy == STRATEGY_BACKTRACK) return nesting_trail_level(owner);
    // Sealing would change the order of its strands, and only in the process whose task came here.
    if (owner < search_repeated_levels && capsule->search.turns.slices > 0) return owner;
    // Swapping out the younger levels for each value would cost more than sharing saves.
    return owner == rt.depth || owner < rt.inside || nesting_is_cheap_to_reach(owner) ? owner : rt.depth;
}

// Subtrees share their upper levels, so sealing one seals those for all.
static bool is_sealed(const Capsule *capsule) {
    return capsule->is_sealed || (capsule->kind == CAPSULE_SEARCH_TREE && capsule->lineage &&
                                  capsule->stalls_known != capsule->lineage->stalls);
}

Step entering_capsule(Value node) {
    Capsule *capsule = capsule_of(node);
    uint32_t owner = level_usable(RT_LEVEL(node));
    uint32_t level = sharing_level(capsule, owner);
    if (owner < rt.inside && level >= rt.inside) return deferral_for_value(node);
    bool is_in_sealed_level = level_is_sealed(RT_LEVEL(node), owner);
    if (level != owner || is_in_sealed_level || is_sealed(capsule))
        return replace_by_successor(node, level, is_in_sealed_level);
    if (!capsule->anchor) {
        capsule->anchor = level_at(owner);
        capsule->anchors_lineage = level_lineage(owner);
    }
    if (capsule->anchors_lineage != level_lineage(capsule->anchor->depth))
        program_fatal("an unfinished search has left its capsule through unsafePerformIO, and cannot go on");
    bool has_started = capsule->lineage != NULL;
    if (!has_started && !capsule_is_set(capsule)) patience_begin(capsule);
    if (!has_started) capsule->lineage = nesting_new_lineage(capsule->anchor, capsule_is_set(capsule));
    capsule_switch_in(node, owner);
    return has_started ? search_tree_go_on() : begin_first_task(capsule);
}

// The outermost search around the running task that passes the test, or NULL.
static const Capsule *outermost(bool (*test)(const Capsule *capsule)) {
    const Capsule *found = NULL;
    for (const Capsule *capsule = rt_search->capsule; capsule; capsule = capsule->outer)
        if (test(capsule)) found = capsule;
    return found;
}

static bool is_repeated(const Capsule *capsule) { return capsule->node_level < search_repeated_levels; }

// The order of a search depends on that of each search within it.
bool entering_pause_all(void) {
    const Capsule *repeated = outermost(is_repeated);
    const Capsule *patient = outermost(patience_is_wanted);
    if (patient) patience_time_slice();
    bool keeps_turn = false;
    while (rt_search->capsule) {
        PatienceVerdict verdict = PATIENCE_IS_OVER;
        if (repeated)
            verdict = PATIENCE_LASTS;
        else if (patient)
            verdict = patience_judge();
        if (verdict == PATIENCE_ASKS_FOR_SLICE) keeps_turn = true;
        if (verdict == PATIENCE_IS_OVER && !keeps_turn) {
            sealing_take_all();
            fairness_pause_strand();
        } else {
            fairness_hold_strand();
        }
        if (rt_search->capsule == repeated) repeated = NULL;
        if (rt_search->capsule == patient) patient = NULL;
        capsule_switch_out();
    }
    return keeps_turn;
}
