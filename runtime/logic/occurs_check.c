// What has been found to have no variable is skipped from then on. Otherwise a loop that solves `xs =:= y : ys` for
// each suffix of a list, or one that builds a tree from the leaves up, would take quadratic time. A node that needs no
// binding for that is marked as ground. Else the binding of the variable keeps the finding, and is undone with it.
#include "runtime/logic/occurs_check.h"

#include "runtime/heap/ground.h"
#include "runtime/heap/work_list.h"
#include "runtime/logic/binding.h"
#include "runtime/logic/terms.h"

enum { MOST_LINKS = 8 }; // a longer way is shortened, which loses the finding at its end

static Value enter_closed_binding(Value node) {
    return RT_LEVEL(node) <= state_level() ? RT_FIELD(node, 0) : rt_await(node);
}

const RtShape term_closed_binding_shape = RT_NODE_SHAPE(RT_RESULT, enter_closed_binding, 1);

static size_t budget = 1 << 16;
static WorkList unvisited;
static WorkList candidates; // the visited nodes whose fields are all evaluated, each before its parts

size_t occurs_check_budget(void) { return budget; }

// For an evaluated value.
static inline bool is_finished(Value value) {
    if (RT_IS_IMMEDIATE(value) || ground_is_marked(value)) return true;
    return value_field_count(value) == 0 && value_kind(value) != RT_CLOSURE;
}

static inline bool has_finished_fields(Value node) {
    for (size_t i = RT_SHAPE(node)->size; i-- > 0;)
        if (!is_finished(RT_FIELD(node, i))) return false;
    return true;
}

// A constant may lie in memory that cannot be written.
static void mark_candidates(void) {
    while (candidates.count > 0) {
        Value node = work_list_pop(&candidates);
        if (!heap_is_in_image(node) && has_finished_fields(node))
            write_contents(node, RT_HEADER(node) | GROUND_MARK, RT_FIELD(node, 0));
    }
}

static inline bool needs_visit(Value value) {
    return !RT_IS_IMMEDIATE(value) && !ground_is_marked(value) && term_size(value) > 0;
}

// For an unevaluated node. A binding that all tasks share is not asked for, as a shortcut and a mark serve better.
RT_HOT bool is_closed_binding(Value node) {
    for (int links = 0; links < MOST_LINKS && !RT_IS_IMMEDIATE(node) && RT_LEVEL(node) <= state_level(); links++) {
        if (!value_has_shape(node, &rt_link_shape))
            return value_has_shape(node, &term_closed_binding_shape) && RT_LEVEL(node) > rt.settled;
        node = RT_FIELD(node, 0);
    }
    return false;
}

typedef struct {
    Value variable;
    Value next; // the node to visit after this one, or 0; a chain so needs no stack
    Finding finding;
} Walk;

// What an unevaluated field stands for, if that is evaluated and may have a variable in it; else 0.
RT_HOT Value open_part(Walk *walk, Value node, size_t index) {
    if (is_closed_binding(RT_FIELD(node, index))) return 0;
    Value part = term_follow(term_field(node, index));
    if (RT_IS_EVALUATED(part)) return part;
    Finding finding = HAS_UNEVALUATED_PARTS;
    if (variable_is_unbound(part)) finding = part == walk->variable ? HAS_THE_VARIABLE : HAS_OTHER_VARIABLES;
    if (finding > walk->finding) walk->finding = finding;
    return 0;
}

// Notes the fields that have fields themselves.
RT_HOT void visit(Walk *walk, Value node) {
    bool is_candidate = true;
    for (size_t i = RT_SHAPE(node)->size; i-- > 0;) {
        Value field = RT_FIELD(node, i);
        if (!RT_IS_EVALUATED(field)) {
            field = open_part(walk, node, i);
            is_candidate &= field == RT_FIELD(node, i);
        }
        if (!field || !needs_visit(field)) continue;
        if (walk->next) work_list_push(&unvisited, walk->next);
        walk->next = field;
    }
    if (is_candidate) work_list_push(&candidates, node);
}

static Finding examine(Value variable, Value term) {
    Walk walk = {.variable = variable, .finding = IS_CLOSED};
    unvisited.count = candidates.count = 0;
    for (size_t steps = budget; steps > 0; steps--) {
        walk.next = 0;
        visit(&walk, term);
        if (walk.finding == HAS_THE_VARIABLE) return HAS_THE_VARIABLE;
        if (!walk.next && unvisited.count == 0) {
            mark_candidates();
            return walk.finding;
        }
        term = walk.next ? walk.next : work_list_pop(&unvisited);
    }
    budget *= 2;
    if (rt.fuel > 0) rt.fuel = 0;
    return HAS_UNEVALUATED_PARTS;
}

Finding occurs_check_and_bind(Value variable, Value term) {
    if (!RT_IS_EVALUATED(term)) {
        binding_make(variable, term);
        return HAS_OTHER_VARIABLES;
    }
    Finding finding = needs_visit(term) ? examine(variable, term) : IS_CLOSED;
    if (finding >= HAS_UNEVALUATED_PARTS) return finding;
    bool keeps_finding = finding == IS_CLOSED && needs_visit(term);
    binding_make_as(variable, keeps_finding ? &term_closed_binding_shape : &rt_result_shape, term);
    return finding;
}
