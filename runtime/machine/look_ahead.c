#include "runtime/machine/look_ahead.h"

#include "runtime/capsules/search_trees.h"
#include "runtime/graph/errors.h"
#include "runtime/machine/slices.h"
#include "runtime/system/program.h"

enum {
    FEW_STEPS = 1000,         // enough for a key or a guard, and nothing beside a time slice
    STEPS_OF_A_ROUND = 20000, // for one round of a loop, such as taking a line apart and entering it in a table
    FEW_BRANCHINGS = 32,
};

static bool is_in_round; // of a loop whose accumulator is being run ahead

bool rt_may_look_ahead(void) {
    return !rt_search->is_breadth_first && !search_tree_is_running() && !RT_PROBES_ARE_STOPPED();
}

static bool is_running_ahead(void) { return rt.depth != rt_lineage->top->depth; }

static bool is_stack_full(void) { return rt_stack_pointer() < slice_stack_limit; }

// Runs the thunk as an alternative of the coming choice would: the task is one level deeper, so no thunk runs at its
// depth, and none sees or binds a variable. The steps are taken from the time slice afterwards. Gives 0 for no value.
static Value run_ahead(Value thunk, intptr_t steps) {
    // A probe that has paused may go on in a breadth-first strand or a search tree, where it only saves a dead branch.
    RT_ASSERT(!rt.failure && !rt.frames && rt_options.strategy != STRATEGY_BACKTRACK);
    if (is_stack_full()) return 0;
    // A pause for the collector would leave a dead alternative open.
    Postponement postponement = nursery_postpone_collection(slice_stack_limit);
    intptr_t other_steps = rt.fuel - steps;
    rt.fuel = steps;
    rt.depth++;
    Value head = RT_ENTER(thunk);
    rt.depth--;
    rt.fuel += other_steps;
    nursery_end_postponement(postponement);
    RT_ASSERT(!rt.frames); // the thunk has taken its frames or its failure
    failure_put_aside();
    return head;
}

// The end of a slice would leave a dead alternative open, so the outermost attempt may overdraw it a little.
Value rt_try_head(Value value) {
    value = node_follow(value);
    if (RT_IS_EVALUATED(value)) return value;
    if (!value_is_thunk(value)) return 0;
    return run_ahead(value, rt.fuel < FEW_STEPS && !is_running_ahead() ? FEW_STEPS : rt.fuel);
}

// A fair search is likely to run every open alternative sooner or later. Once they pile up, it begins at once.
static bool do_alternatives_pile_up(void) {
    if (rt_options.order != SEARCH_FAIR) return false;
    return rt_search->branchings.count > FEW_BRANCHINGS || rt_search->turns.has_drained_pile;
}

// An attempt within another one gets no more steps than that has left.
static Value run_briefly(Value thunk, intptr_t steps) {
    return run_ahead(thunk, rt.fuel < steps && is_running_ahead() ? rt.fuel : steps);
}

// A choice within a round would hold up all later rounds, so their thunks would pile up instead.
Value rt_head_at_hand(Value value) {
    value = node_follow(value);
    if (RT_IS_EVALUATED(value)) return value;
    return value_is_thunk(value) && (is_in_round || do_alternatives_pile_up()) ? run_briefly(value, FEW_STEPS) : 0;
}

bool rt_try_node(Value node) { return rt_try_head(node) != 0; }
bool rt_node_is_at_hand(Value node) { return rt_head_at_hand(node) != 0; }

bool rt_run_node_ahead(Value node) {
    if (!value_is_thunk(node) || !rt_may_look_ahead()) return false;
    bool was_in_round = is_in_round;
    is_in_round = true;
    Value head = run_briefly(node, STEPS_OF_A_ROUND);
    is_in_round = was_in_round;
    return head != 0;
}
