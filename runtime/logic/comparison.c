#include "runtime/logic/comparison.h"

#include "runtime/heap/ground.h"
#include "runtime/logic/binding.h"
#include "runtime/logic/occurs_check.h"
#include "runtime/logic/terms.h"

enum {
    MOST_STEPS = 256,
    // The recursion fits into the stack's reserve. Asking whether the stack is full would also stop it whenever a
    // collection is due, and leave a dead alternative open.
    DEEPEST = 32,
};

typedef struct {
    RtHeadTest *has_head;
    RtVariableRule rule;
    int steps_left;
} Comparer;

static inline bool take_step(Comparer *comparer, int depth) { return comparer->steps_left-- > 0 && depth < DEEPEST; }

static Value find_head(const Comparer *comparer, Value node) {
    node = term_follow(node);
    if (!RT_IS_EVALUATED(node) && !variable_is_unbound(node)) {
        if (!comparer->has_head(node)) return 0;
        node = node_follow(node);
    }
    bool takes_variable = comparer->rule != RT_STOP_AT_VARIABLES && term_is_plain_variable(node);
    return takes_variable || RT_IS_EVALUATED(node) ? node : 0;
}

// Whether unifying it with another such term evaluates nothing and wakes nothing.
static bool is_inert(Comparer *comparer, Value term, int depth) {
    while (RT_IS_EVALUATED(term)) {
        size_t size = term_size(term);
        if (size == 0 || ground_is_marked(term)) return true;
        if (!take_step(comparer, depth)) return false;
        for (size_t i = 0; i + 1 < size; i++)
            if (!is_inert(comparer, term_follow(term_field(term, i)), depth + 1)) return false;
        term = term_follow(term_field(term, size - 1));
    }
    return term_is_plain_variable(term);
}

static RtComparison bind(Value variable, Value other) {
    if (variable == other) return RT_TERMS_AGREE;
    if (!RT_IS_EVALUATED(other)) {
        Value younger = term_younger_variable(variable, other);
        binding_make_as(younger, &rt_link_shape, younger == variable ? other : variable);
        return RT_TERMS_AGREE;
    }
    Finding finding = occurs_check_and_bind(variable, other);
    if (finding == HAS_THE_VARIABLE) return RT_TERMS_DIFFER;
    return finding == HAS_UNEVALUATED_PARTS ? RT_TERMS_UNKNOWN : RT_TERMS_AGREE;
}

static RtComparison meet_variable(Comparer *comparer, Value variable, Value other, int depth) {
    if (comparer->rule == RT_BIND_VARIABLES) return bind(variable, other);
    return is_inert(comparer, other, depth) ? RT_TERMS_AGREE : RT_TERMS_UNKNOWN;
}

// What `leaf_of` gives for anything but an atom. Neither is a value.
enum { NO_LEAF = 0, PLAIN_VARIABLE = 8 };

// For an atom, a word that only equal atoms share. This takes the short ways alone, and may miss a leaf.
RT_HOT Value leaf_of(Value value) {
    if (RT_IS_IMMEDIATE(value)) return value;
    if (!RT_NODE_IS_EVALUATED(value)) {
        if (value_has_shape(value, &rt_link_shape) && RT_LEVEL(value) <= state_level()) value = RT_FIELD(value, 0);
        if (RT_IS_IMMEDIATE(value)) return value;
        if (variable_is_unbound(value)) return term_is_plain_variable(value) ? PLAIN_VARIABLE : NO_LEAF;
        if (!value_has_shape(value, &rt_result_shape) || RT_LEVEL(value) > state_level()) return NO_LEAF;
        value = RT_FIELD(value, 0);
        if (RT_IS_IMMEDIATE(value)) return value;
    }
    Value shape = (Value)RT_SHAPE(value);
    return value_kind(value) == RT_CONSTRUCTED && RT_SHAPE(value)->size == 0 ? shape : NO_LEAF;
}

// Most fields are atoms or variables. Gives the index of the first pair from `index` on that does not plainly agree, or
// the number of fields. Sets `*differ` if that pair plainly differs.
RT_HOT size_t skip_leaves(Value left, Value right, size_t index, bool passes_variables, bool *differ) {
    for (size_t size = RT_SHAPE(left)->size; index < size; index++) {
        Value first = leaf_of(RT_FIELD(left, index));
        Value second = first == NO_LEAF ? NO_LEAF : leaf_of(RT_FIELD(right, index));
        if (second == NO_LEAF) break;
        if (first == PLAIN_VARIABLE || second == PLAIN_VARIABLE) {
            if (!passes_variables) break;
        } else if (first != second) {
            *differ = true;
            break;
        }
    }
    return index;
}

// An evaluated value, a plain variable, or 0.
RT_HOT Value head_of(const Comparer *comparer, Value value) {
    value = term_shortcut(value);
    if (RT_IS_EVALUATED(value)) return value;
    return comparer->rule != RT_STOP_AT_VARIABLES && term_is_plain_variable(value) ? value : find_head(comparer, value);
}

static RtComparison compare(Comparer *comparer, Value left, Value right, int depth) {
    for (;;) {
        left = head_of(comparer, left);
        right = left ? head_of(comparer, right) : 0;
        if (!right) return RT_TERMS_UNKNOWN;
        if (!RT_IS_EVALUATED(left)) return meet_variable(comparer, left, right, depth);
        if (!RT_IS_EVALUATED(right)) return meet_variable(comparer, right, left, depth);
        if (RT_IS_IMMEDIATE(left | right)) return left == right ? RT_TERMS_AGREE : RT_TERMS_DIFFER;
        if (value_kind(left) != RT_CONSTRUCTED) return RT_TERMS_UNKNOWN;
        if (!value_same_constructor(left, right)) return RT_TERMS_DIFFER;
        size_t index = 0;
        for (;; index++) {
            bool differ = false;
            index = skip_leaves(left, right, index, comparer->rule == RT_PASS_VARIABLES, &differ);
            if (differ) return RT_TERMS_DIFFER;
            if (index == RT_SHAPE(left)->size) return RT_TERMS_AGREE;
            if (!take_step(comparer, depth)) return RT_TERMS_UNKNOWN;
            if (index + 1 == RT_SHAPE(left)->size) break;
            RtComparison fields = compare(comparer, RT_FIELD(left, index), RT_FIELD(right, index), depth + 1);
            if (fields != RT_TERMS_AGREE) return fields;
        }
        left = RT_FIELD(left, index);
        right = RT_FIELD(right, index);
    }
}

RtComparison rt_compare_nodes(Value left, Value right, RtHeadTest *has_head, RtVariableRule rule) {
    // Narrowing has just made the variable in most equations that come here.
    if (rule == RT_BIND_VARIABLES && term_is_plain_variable(left) && RT_IS_EVALUATED(right)) return bind(left, right);
    return compare(&(Comparer){has_head, rule, MOST_STEPS}, left, right, 0);
}
