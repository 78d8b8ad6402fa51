// The parts that turn out to be ground are marked, and skipped from then on. Otherwise a loop that solves `xs =:= y :
// ys` for each suffix of a list would take quadratic time.
#include "runtime/logic/occurs_check.h"

#include "runtime/heap/ground.h"
#include "runtime/heap/work_list.h"
#include "runtime/logic/terms.h"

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

typedef struct {
    Value variable;
    Value next; // the node to visit after this one, or 0; a chain so needs no stack
    bool has_unevaluated_parts;
} Walk;

// Notes the fields that have fields themselves. Gives false if one is the variable.
RT_HOT bool visit(Walk *walk, Value node) {
    bool is_candidate = true;
    for (size_t i = RT_SHAPE(node)->size; i-- > 0;) {
        Value field = RT_FIELD(node, i);
        if (!RT_IS_EVALUATED(field)) {
            field = term_follow(term_field(node, i));
            if (field == walk->variable) return false;
            if (!RT_IS_EVALUATED(field)) {
                walk->has_unevaluated_parts |= !variable_is_unbound(field);
                is_candidate = false;
                continue;
            }
            is_candidate &= field == RT_FIELD(node, i);
        }
        if (!needs_visit(field)) continue;
        if (walk->next) work_list_push(&unvisited, walk->next);
        walk->next = field;
    }
    if (is_candidate) work_list_push(&candidates, node);
    return true;
}

Finding occurs_check(Value variable, Value term) {
    if (!RT_IS_EVALUATED(term) || !needs_visit(term)) return IS_NORMAL;
    Walk walk = {.variable = variable};
    unvisited.count = candidates.count = 0;
    for (size_t steps = budget; steps > 0; steps--) {
        walk.next = 0;
        if (!visit(&walk, term)) return HAS_THE_VARIABLE;
        if (!walk.next && unvisited.count == 0) {
            mark_candidates();
            return walk.has_unevaluated_parts ? HAS_UNEVALUATED_PARTS : IS_NORMAL;
        }
        term = walk.next ? walk.next : work_list_pop(&unvisited);
    }
    budget *= 2;
    if (rt.fuel > 0) rt.fuel = 0;
    return HAS_UNEVALUATED_PARTS;
}
