// unify.c: `=:=` and `=:<=`.
//
// Variables are seen and bound only at the level of the running task; rt_force_or_variable freezes elsewhere. The site
// of the equation travels as a Value, so that frames can hold it.
#include "runtime/internal.h"

enum { LONGEST_ALIAS_CHAIN = 64 };

static Value unify(Value left, Value right, Value site);
static Value unify_lazily(Value pattern, Value term, Value site);
static Value unify_fields(Value *left, Value *right, size_t first, Value site, bool is_lazy);

static Value resume_left(RtFrame *frame, Value left) { return unify(left, frame->saved[0], frame->saved[1]); }
static Value resume_right(RtFrame *frame, Value right) { return unify(frame->saved[0], right, frame->saved[1]); }
static Value resume_outside(RtFrame *frame, Value left) { return unify(left, frame->saved[1], frame->saved[2]); }
static Value resume_pattern(RtFrame *frame, Value pattern) {
    return unify_lazily(pattern, frame->saved[0], frame->saved[1]);
}
static Value resume_term(RtFrame *frame, Value term) { return unify_lazily(frame->saved[0], term, frame->saved[1]); }

static Value resume_fields(RtFrame *frame, Value ignored) {
    (void)ignored;
    Value left = frame->saved[0];
    Value right = frame->saved[1];
    Value site = frame->saved[3];
    bool is_lazy = frame->shape->point;
    if (!unify_fields(&left, &right, (size_t)RT_TO_INT(frame->saved[2]), site, is_lazy)) return 0;
    return is_lazy ? unify_lazily(left, right, site) : unify(left, right, site);
}

static const RtFrameShape left_frame = {.resume = resume_left, .flags = RT_TAKES_VARIABLE};
static const RtFrameShape right_frame = {.resume = resume_right, .flags = RT_TAKES_VARIABLE};
static const RtFrameShape outside_frame = {.resume = resume_outside, .flags = RT_OWN_PATTERNS};
static const RtFrameShape pattern_frame = {.resume = resume_pattern, .flags = RT_TAKES_VARIABLE};
static const RtFrameShape term_frame = {.resume = resume_term, .flags = RT_TAKES_VARIABLE};
static const RtFrameShape fields_frames[] = {{.resume = resume_fields, .point = false},
                                             {.resume = resume_fields, .point = true}};

static inline Value head_of(Value value) {
    if (RT_IS_EVALUATED(value)) return value;
    if (rt_kind(value) == RT_RESULT && RT_LEVEL(value) <= rt_level()) return RT_FIELD(value, 0);
    return rt_force_or_variable(value);
}

static bool is_outside(Value variable) { return RT_LEVEL(variable) < rt.inside; }

// A set function may not bind a variable of its arguments. The machine has it narrowed outside, or waits for it.
static Value leave_to_outside(Value variable, Value other, Value site) {
    bool can_narrow = rt_has_kind(other, RT_CONSTRUCTED);
    rt_await(variable);
    return rt_freeze3(&outside_frame, can_narrow ? (Value)&rt_constructor(other)->type->constructors : 0, other, site);
}

// For evaluated values that are not the same word.
static inline bool have_same_head(Value left, Value right) {
    if (RT_IS_IMMEDIATE(left | right) || RT_HEADER(left) != RT_HEADER(right)) return false;
    RtKind kind = rt_kind(left);
    if (RT_LIKELY(kind == RT_CONSTRUCTED)) return true;
    if (kind == RT_BIG_INT) return rt_big_compare(left, right) == 0;
    if (kind == RT_BOXED_FLOAT) return rt_to_double(left) == rt_to_double(right);
    return kind == RT_POINTER && RT_FIELD(left, 0) == RT_FIELD(right, 0);
}

static inline size_t constructor_size(Value value) {
    return rt_has_kind(value, RT_CONSTRUCTED) ? RT_SHAPE(value)->size : 0;
}

// Unifies all pairs of fields but the last, which it leaves in `left` and `right`.
static inline Value unify_fields(Value *left, Value *right, size_t first, Value site, bool is_lazy) {
    size_t last = RT_SHAPE(*left)->size - 1;
    for (size_t i = first; i < last; i++) {
        Value left_field = RT_FIELD(*left, i);
        Value right_field = RT_FIELD(*right, i);
        if (left_field == right_field && RT_IS_IMMEDIATE(left_field)) continue;
        if (!(is_lazy ? unify_lazily(left_field, right_field, site) : unify(left_field, right_field, site)))
            return rt_freeze4(&fields_frames[is_lazy], *left, *right, RT_INT(i + 1), site);
    }
    *left = RT_FIELD(*left, last);
    *right = RT_FIELD(*right, last);
    return RT_TRUE;
}

// Binding a variable to a term looks at the term's evaluated top part. A cyclic term has no end, so one look has a
// budget, which doubles whenever it does not suffice.
static size_t budget = 1 << 16;
static RtWorkList work;

typedef enum { IS_NORMAL, HAS_UNEVALUATED_PARTS, HAS_THE_VARIABLE } Finding;

static Finding examine(Value variable, Value term) {
    Finding finding = IS_NORMAL;
    work.count = 0;
    for (size_t steps = 0; steps < budget; steps++) {
        for (size_t i = constructor_size(term); i-- > 0;) {
            Value field = RT_FIELD(term, i);
            if (!RT_IS_EVALUATED(field) && !rt_is_unbound(field)) field = rt_follow(field);
            if (field == variable) return HAS_THE_VARIABLE;
            if (constructor_size(field) > 0)
                rt_push_work(&work, field);
            else if (!RT_IS_EVALUATED(field) && !rt_is_unbound(field))
                finding = HAS_UNEVALUATED_PARTS;
        }
        if (work.count == 0) return finding;
        term = work.items[--work.count];
    }
    budget *= 2;
    rt.fuel = 0;
    return HAS_UNEVALUATED_PARTS;
}

static void append(Value **end, Value item) {
    **end = rt_new_cons(item, RT_NIL);
    *end = &RT_FIELD(**end, 1);
}

// Binds the variable to a copy of the term's evaluated part, with new variables in the place of the rest. Gives the
// list of these variables, and that of the parts that they stand for.
static void bind_evaluated_part(Value variable, Value term, Value *variables, Value *parts) {
    Value copy = term;
    size_t steps = 0;
    *variables = *parts = RT_NIL;
    work.count = 0;
    for (rt_push_work(&work, (Value)&copy); work.count > 0;) {
        Value *place = (Value *)work.items[--work.count];
        Value part = rt_follow(*place);
        size_t size = constructor_size(part);
        if (size > 0 && steps++ < budget) {
            *place = curry_construct(rt_constructor(part), &RT_FIELD(part, 0));
            while (size-- > 0) rt_push_work(&work, (Value)&RT_FIELD(*place, size));
        } else if (size > 0 || (!RT_IS_EVALUATED(part) && !rt_is_unbound(part))) {
            *place = rt_new_variable();
            append(&variables, *place);
            append(&parts, part);
        }
    }
    rt_bind(variable, copy);
}

static Value unify_variables(Value left, Value right, Value site) {
    if (left == right) return RT_TRUE;
    // The younger one is bound, since that may need no entry.
    Value younger = RT_LEVEL(left) >= RT_LEVEL(right) ? left : right;
    Value older = younger == left ? right : left;
    if (is_outside(younger)) return leave_to_outside(younger, older, site);
    rt_bind(younger, older);
    return RT_TRUE;
}

static Value bind_to_term(Value variable, Value term, Value site) {
    if (rt_is_unbound(term)) return unify_variables(variable, term, site);
    if (is_outside(variable)) return leave_to_outside(variable, term, site);
    Finding finding = constructor_size(term) > 0 ? examine(variable, term) : IS_NORMAL;
    if (finding == HAS_THE_VARIABLE) return rt_fail((const RtSite *)site);
    if (finding == IS_NORMAL) {
        rt_bind(variable, term);
        return RT_TRUE;
    }
    Value variables;
    Value parts;
    bind_evaluated_part(variable, term, &variables, &parts);
    if (variables != RT_NIL && RT_FIELD(variables, 1) == RT_NIL)
        return unify(RT_FIELD(variables, 0), RT_FIELD(parts, 0), site);
    return unify(variables, parts, site);
}

static Value unify(Value left, Value right, Value site) {
    for (;;) {
        left = RT_MUST_PAUSE() ? rt_await(left) : head_of(left);
        if (!left) return rt_freeze2(&left_frame, right, site);
        right = head_of(right);
        if (!right) return rt_freeze2(&right_frame, left, site);
        if (!RT_IS_EVALUATED(left)) {
            if (rt_is_unbound(left)) return bind_to_term(left, right, site);
            continue; // evaluating the right side has bound it
        }
        if (!RT_IS_EVALUATED(right)) return bind_to_term(right, left, site);
        if (left != right && !have_same_head(left, right)) return rt_fail((const RtSite *)site);
        if (constructor_size(left) == 0) return RT_TRUE;
        if (!unify_fields(&left, &right, 0, site, false)) return 0;
    }
}

static Value bind_lazily(Value variable, Value term, Value site) {
    term = rt_follow(term);
    if (term == variable || is_outside(variable)) return unify(variable, term, site);
    rt_bind(variable, term);
    if (RT_IS_IMMEDIATE(term)) return RT_TRUE;
    rt_overwrite(variable, &rt_lazy_binding_shape, rt.depth, term);
    rt_counts.lazy_bindings++;
    return RT_TRUE;
}

// A variable that occurs in the pattern for the second time stands for an equation between two parts of the term.
static bool is_bound_lazily(Value pattern) {
    for (int length = 0; rt_has_kind(pattern, RT_LINK) && length < LONGEST_ALIAS_CHAIN; length++) {
        if (RT_SHAPE(pattern) == &rt_lazy_binding_shape) return RT_LEVEL(pattern) <= rt_level();
        if (RT_LEVEL(pattern) > rt_level()) return false;
        pattern = RT_FIELD(pattern, 0);
    }
    return false;
}

static Value unify_lazily(Value pattern, Value term, Value site) {
    for (;;) {
        if (is_bound_lazily(pattern)) return unify(pattern, term, site);
        pattern = RT_MUST_PAUSE() ? rt_await(pattern) : head_of(pattern);
        if (!pattern) return rt_freeze2(&pattern_frame, term, site);
        if (rt_is_unbound(pattern)) return bind_lazily(pattern, term, site);
        term = head_of(term);
        if (!term) return rt_freeze2(&term_frame, pattern, site);
        if (rt_is_unbound(term)) {
            if (is_outside(term)) return leave_to_outside(term, pattern, site);
            Value variable = term;
            term = rt_instantiate(pattern);
            rt_bind(variable, term);
        }
        if (pattern != term && !have_same_head(pattern, term)) return rt_fail((const RtSite *)site);
        if (constructor_size(pattern) == 0) return RT_TRUE;
        if (!unify_fields(&pattern, &term, 0, site, true)) return 0;
    }
}

Value rt_unify(Value left, Value right, const RtSite *site) { return unify(left, right, (Value)site); }
Value rt_unify_lazily(Value pattern, Value term, const RtSite *site) {
    return unify_lazily(pattern, term, (Value)site);
}
