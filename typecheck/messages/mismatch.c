// mismatch.c: explains why two types that should be equal are not.
#include "typecheck/inference/inference.h"

#include <string.h>

// Two types that are longer together get a line each.
enum { LONGEST_TYPES_IN_HEADLINE = 44, MOST_MISSING_ARGUMENTS = 16 };

typedef struct {
    Inference *inference;
    Subject subject;
    Type *found;
    Expected expected;
    UnifyResult result;
    Type *left, *right;                     // the parts that clash, of the found and the expected type
    const Type *left_source, *right_source; // the unknowns that stand for them, if any
    TypePrinter printer;
    Diagnostic *error;
} Mismatch;

static const char *show(Mismatch *mismatch, Type *type) { return printer_type(&mismatch->printer, type); }

static bool is_whole_type(Arena *arena, Type *type) {
    const TypeEntity *constructor = type_head_constructor(type);
    return !constructor || type_arguments(arena, type).count == constructor->parameters.count;
}

static void report_headline(Mismatch *mismatch) {
    Arena *arena = mismatch->inference->arena;
    Diagnostics *diagnostics = mismatch->inference->checker->diagnostics;
    Subject subject = mismatch->subject;
    const char *what = subject.expr ? phrase_quoted_source(arena, subject.span, "this expression") : "this pattern";
    const char *expected = show(mismatch, mismatch->expected.type);
    const char *found = show(mismatch, mismatch->found);
    if (strlen(expected) + strlen(found) <= LONGEST_TYPES_IN_HEADLINE)
        mismatch->error =
            diag_error(diagnostics, subject.span, "expected type `%s`, but %s has type `%s`", expected, what, found);
    else
        mismatch->error = diag_error(diagnostics, subject.span, "%s has the wrong type\nexpected: %s\n   found: %s",
                                     what, expected, found);
}

static void explain_synonym(Mismatch *mismatch, Type *type) {
    type = type_follow(type);
    if (type->kind != TYPE_SYNONYM || type_is_prelude(type->synonym.written, "String")) return;
    printer_announce(&mismatch->printer, type_resolve(type));
    diag_note(mismatch->error, (Span){0}, "`%s` stands for `%s`", show(mismatch, type),
              show(mismatch, type_resolve(type)));
}

// Of two types that start alike, it names the parts that differ.
static void explain_difference(Mismatch *mismatch) {
    Arena *arena = mismatch->inference->arena;
    if (mismatch->result != UNIFY_CLASH) return;
    bool differs_inside = type_head(mismatch->found) == type_head(mismatch->expected.type);
    if (differs_inside && is_whole_type(arena, mismatch->left) && is_whole_type(arena, mismatch->right)) {
        diag_note(mismatch->error, (Span){0}, "it has `%s` in the place of `%s`", show(mismatch, mismatch->left),
                  show(mismatch, mismatch->right));
        return;
    }
    explain_synonym(mismatch, mismatch->expected.type);
    explain_synonym(mismatch, mismatch->found);
}

static bool overlap(Span first, Span second) { return first.start < second.end && second.start < first.end; }

bool mismatch_note_deciding_place(Diagnostic *error, const Type *type, Span span, const char *subject) {
    Span place = inference_deciding_place(type);
    if (!place.source || overlap(place, span)) return false;
    diag_note(error, place, "%s is decided here", subject);
    return true;
}

static void explain_expected(Mismatch *mismatch) {
    const Reason *reason = mismatch->expected.reason;
    bool is_vague = !reason || reason->kind == REASON_USE;
    if (!is_vague) explain_reason(mismatch->inference, mismatch->error, reason);
    bool is_inferred = is_vague || (reason->kind == REASON_ARGUMENT && reason->call->scheme &&
                                    reason->call->scheme->parameters.count == 0);
    if (is_inferred && mismatch_note_deciding_place(mismatch->error, mismatch->right_source, mismatch->subject.span,
                                                    "the expected type"))
        return;
    if (is_vague) explain_reason(mismatch->inference, mismatch->error, reason);
}

// A variable without a signature got its type somewhere else.
static void explain_variable(Mismatch *mismatch) {
    const Expr *expr = mismatch->subject.expr;
    if (!expr || expr->kind != EXPR_LOCAL) return;
    const Local *local = expr->variable.local;
    Span place = inference_deciding_place(mismatch->left_source);
    const char *subject = arena_format(mismatch->inference->arena, "the type of `%s`", name_text(local->name));
    if (overlap(place, local->span) ||
        !mismatch_note_deciding_place(mismatch->error, mismatch->left_source, expr->span, subject))
        return;
    const RightSide *right = local->binding ? local->binding->right : NULL;
    if (right && !overlap(place, span_join(local->span, VECTOR_LAST(&right->bodies).body->span)))
        diag_hint(mismatch->error,
                  "a local variable has one type in all its uses; a function or a top-level name can have many");
}

static void explain_rigid(Mismatch *mismatch, Type *rigid, Type *other) {
    Arena *arena = mismatch->inference->arena;
    const Signature *signature = rigid->variable.signature;
    const char *source = explain_signature_text(arena, signature);
    if (other->kind == TYPE_RIGID && other->variable.signature != signature) {
        diag_note(mismatch->error, (Span){0}, "`%s` comes from %s, and `%s` from %s", show(mismatch, rigid), source,
                  show(mismatch, other), explain_signature_text(arena, other->variable.signature));
        const Type *inner = rigid->variable.level < other->variable.level ? other : rigid;
        if (inner->variable.signature->kind != SIGNATURE_METHOD)
            diag_hint(mismatch->error,
                      "each signature has its own type variables, whatever their names: remove the inner one");
    } else if (other->kind == TYPE_RIGID) {
        diag_note(mismatch->error, (Span){0}, "%s says that `%s` and `%s` may be different types", source,
                  show(mismatch, rigid), show(mismatch, other));
    } else {
        diag_note(mismatch->error, (Span){0}, "%s says that `%s` may be any type", source, show(mismatch, rigid));
        if (explain_small_letter(mismatch->inference, mismatch->error, rigid)) return;
        if (other->kind == TYPE_UNKNOWN && other->variable.is_number)
            diag_hint(mismatch->error, "a number in a pattern is an `Int` or a `Float`: use a guard, as in `| n == 0`");
    }
}

static bool fits(Mismatch *mismatch, Type *left, Type *right) {
    return unify_would_succeed(&mismatch->inference->checker->unifier, left, right);
}

static bool hint_at_missing_arguments(Mismatch *mismatch) {
    Type *rest = mismatch->found;
    Type *parameter = NULL;
    for (size_t count = 1; count <= MOST_MISSING_ARGUMENTS && type_as_function(rest, &parameter, &rest); count++) {
        if (!fits(mismatch, rest, mismatch->expected.type)) continue;
        diag_hint(mismatch->error, "it is a function that still needs %s",
                  phrase_count(mismatch->inference->arena, count, "argument"));
        return true;
    }
    return false;
}

static bool hint_at_missing_parameter(Mismatch *mismatch) {
    Type *parameter = NULL;
    Type *result = NULL;
    const Reason *reason = mismatch->expected.reason;
    if (!reason || reason->kind != REASON_SIGNATURE || reason->signature->kind == SIGNATURE_ANNOTATION) return false;
    if (!type_as_function(mismatch->expected.type, &parameter, &result) || !fits(mismatch, mismatch->found, result))
        return false;
    diag_hint(mismatch->error, "the type has more arguments than the rule: is a pattern missing on its left side?");
    return true;
}

static bool is_pair(const Mismatch *mismatch, const char *found, const char *expected) {
    return type_is_prelude(mismatch->left, found) && type_is_prelude(mismatch->right, expected);
}

static const char *conversion_hint(const Mismatch *mismatch) {
    bool is_literal = mismatch->subject.expr->kind == EXPR_LITERAL;
    if (is_pair(mismatch, "Int", "Float"))
        return "numbers are not converted by themselves: `fromInt` makes a `Float` of an `Int`";
    if (is_pair(mismatch, "Float", "Int")) return "numbers are not converted by themselves: use `round` or `truncate`";
    if (is_pair(mismatch, "Ordering", "Bool") && type_arity(mismatch->found) == 2)
        return "it must be a test such as `(<=)`, which gives a `Bool`";
    if (is_literal && type_is_prelude(mismatch->found, "Char") && type_is_string(mismatch->expected.type))
        return "a string is written in double quotes";
    if (is_literal && type_is_prelude(mismatch->expected.type, "Char") &&
        mismatch->subject.expr->literal.value.string.length == 1)
        return "a character is written in single quotes";
    if ((type_is_prelude(mismatch->found, "Int") || type_is_prelude(mismatch->found, "Float")) &&
        type_is_string(mismatch->expected.type))
        return "`show` makes a string of a number";
    return NULL;
}

static bool wraps(Mismatch *mismatch, Type *outer, const char *constructor, Type *inner) {
    TypeList arguments = type_arguments(mismatch->inference->arena, outer);
    return type_is_prelude(outer, constructor) && arguments.count == 1 && fits(mismatch, arguments.items[0], inner);
}

static const char *wrapping_hint(Mismatch *mismatch) {
    Type *found = mismatch->found;
    Type *expected = mismatch->expected.type;
    const Reason *reason = mismatch->expected.reason;
    if (mismatch->subject.expr->kind == EXPR_DO) return "a `do` block is an action, with a type such as `IO Int`";
    if (type_is_prelude(found, "IO") && type_is_prelude(expected, "IO") && type_is_prelude(mismatch->right, "()"))
        return type_is_prelude(mismatch->left, "[]")
                   ? "`mapM_` and `sequence_` drop the results; or end with `return ()`"
                   : "end the action with `return ()` to drop its result";
    if (wraps(mismatch, found, "IO", expected))
        return "this is an action: get its result with `x <- action` in a `do` block";
    if (reason && reason->kind == REASON_BOUND_ACTION && !type_is_prelude(found, "Maybe"))
        return "`<-` runs an action; to name a plain value, write `let x = value`";
    if (wraps(mismatch, expected, "IO", found)) return "`return` makes an action of a plain value";
    if (wraps(mismatch, found, "Maybe", expected)) return "it may be `Nothing`: take it apart with `case` or `maybe`";
    if (wraps(mismatch, expected, "Maybe", found)) return "wrap it in `Just`";
    if (reason && reason->kind == REASON_ARGUMENT && name_is(reason->call->name, "++") &&
        wraps(mismatch, expected, "[]", found))
        return "`++` joins two lists: write `[x]` for a list of one element, or use `:`";
    return NULL;
}

static const char *grouping_hint(const Mismatch *mismatch) {
    const Expr *expr = mismatch->subject.expr;
    const Reason *reason = mismatch->expected.reason;
    if (type_arity(mismatch->found) > 0 && type_arity(mismatch->expected.type) == 0)
        return "this is a function: is an argument missing?";
    bool is_left_operand = reason && reason->kind == REASON_ARGUMENT && reason->call->is_infix && reason->index == 0;
    if (is_left_operand && expr->kind == EXPR_APPLY && !expr->apply.is_infix &&
        type_is_prelude(mismatch->found, "IO") && !name_is(reason->call->name, "$"))
        return "a function takes its arguments before any operator does: write `f (x ++ y)`, not `f x ++ y`";
    return NULL;
}

static void add_hint(Mismatch *mismatch) {
    if (!mismatch->subject.expr || hint_at_missing_arguments(mismatch) || hint_at_missing_parameter(mismatch)) return;
    const char *hint = grouping_hint(mismatch);
    if (!hint) hint = conversion_hint(mismatch);
    if (!hint) hint = wrapping_hint(mismatch);
    if (hint) diag_hint(mismatch->error, "%s", hint);
}

static void explain_cause(Mismatch *mismatch) {
    Type *left = type_resolve(mismatch->left);
    Type *right = type_resolve(mismatch->right);
    if (mismatch->result == UNIFY_INFINITE) {
        diag_note(mismatch->error, (Span){0}, "`%s` would have to be `%s`, but no type can contain itself",
                  show(mismatch, left), show(mismatch, right));
    } else if (mismatch->result == UNIFY_ESCAPE) {
        diag_note(
            mismatch->error, (Span){0},
            "%s says that `%s` may be any type,\nbut here it is tied to a variable from outside, which has one type",
            explain_signature_text(mismatch->inference->arena, right->variable.signature), show(mismatch, right));
    } else if (left->kind == TYPE_RIGID || right->kind == TYPE_RIGID) {
        explain_rigid(mismatch, left->kind == TYPE_RIGID ? left : right, left->kind == TYPE_RIGID ? right : left);
    }
    const Expr *expr = mismatch->subject.expr;
    if (mismatch->result == UNIFY_CLASH || (mismatch->result == UNIFY_INFINITE && expr && expr->kind == EXPR_APPLY))
        add_hint(mismatch);
}

void mismatch_expect_type(Inference *inference, Subject subject, Type *found, Expected expected) {
    Unifier *unifier = &inference->checker->unifier;
    UnifyResult result = inference_unify_at(inference, subject.span, found, expected.type);
    if (result == UNIFY_OK) return;
    if (result == UNIFY_TOO_LARGE) {
        inference_give_up(inference, subject.span);
        return;
    }
    inference_note_trouble(inference, subject.span);
    Mismatch mismatch = {inference,
                         subject,
                         found,
                         expected,
                         result,
                         unifier->left,
                         unifier->right,
                         unifier->left_source,
                         unifier->right_source,
                         {.arena = inference->arena},
                         NULL};
    if (explain_mistaken_type(inference, mismatch.left) || explain_mistaken_type(inference, mismatch.right)) return;
    printer_announce(&mismatch.printer, expected.type);
    printer_announce(&mismatch.printer, found);
    report_headline(&mismatch);
    explain_difference(&mismatch);
    explain_expected(&mismatch);
    explain_variable(&mismatch);
    explain_cause(&mismatch);
    if (inference->bracketed_cons.source)
        diag_hint(mismatch.error, "%s matches a list that holds one list; a head and a tail are written `(x:xs)`",
                  phrase_quoted_source(inference->arena, inference->bracketed_cons, "a pattern like `[x:xs]`"));
}
