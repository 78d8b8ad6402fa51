// mismatch.c: explains why two types that should be equal are not.
#include "support/unreachable.h"
#include "typecheck/inference.h"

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

const char *signature_text(Arena *arena, const Signature *signature) {
    switch (signature->kind) {
    case SIGNATURE_BINDING: return arena_format(arena, "the signature of `%s`", name_text(signature->name));
    case SIGNATURE_ANNOTATION: return "the annotation";
    case SIGNATURE_METHOD: return arena_format(arena, "the type of the method `%s`", name_text(signature->name));
    case SIGNATURE_INSTANCE: return "the instance";
    }
    UNREACHABLE();
}

bool report_mistaken_type(Inference *inference, Type *type) {
    type = type_head(type);
    if (type->kind != TYPE_RIGID || !type->variable.signature->variables) return false;
    return report_mistaken_variable(inference->checker, type->variable.signature->variables[type->variable.index]);
}

bool hint_at_small_letter(Inference *inference, Diagnostic *error, Type *type) {
    type = type_head(type);
    const char *text = type->kind == TYPE_RIGID && type->variable.name ? name_text(type->variable.name) : "";
    if (text[0] < 'a' || text[0] > 'z' || !text[1]) return false;
    Name capitalised = name_format("%c%s", text[0] - 'a' + 'A', text + 1);
    const Meaning *meaning = scope_type(inference->checker->scope, NULL, capitalised);
    if (!meaning || meaning->type->kind == TYPE_ENTITY_CLASS) return false;
    diag_hint(error, "`%s` is a type variable: did you mean the type `%s`?", text, name_text(capitalised));
    return true;
}

static const char *ordinal_text(Arena *arena, size_t index) {
    static const char *const words[] = {"first", "second", "third", "fourth", "fifth", "sixth"};
    if (index < sizeof words / sizeof *words) return arena_format(arena, "the %s argument", words[index]);
    return arena_format(arena, "argument %zu", index + 1);
}

static const char *callee_text(Arena *arena, const Call *call) {
    return call->name ? arena_format(arena, "`%s`", name_text(call->name))
                      : quoted_source(arena, call->span, "the function");
}

static const char *scheme_text(Arena *arena, const Scheme *scheme) {
    Text text = text_new(arena);
    print_scheme(&text, scheme, PRINT_AS_WRITTEN);
    return text_string(&text);
}

// Whether the type of the result has a say in that of the argument.
static bool result_decides(Inference *inference, const Call *call, size_t index) {
    if (!call->scheme || !call->outer) return false;
    Type *result = call->scheme->type;
    Type *parameter = NULL;
    TypeList variables = {0};
    for (size_t i = 0; i < call->count && type_as_function(result, &parameter, &result); i++)
        if (i == index) type_variables(inference->budget, parameter, &variables);
    size_t in_argument = variables.count;
    type_variables(inference->budget, result, &variables);
    bool *is_in_argument = ARENA_ARRAY(inference->arena, bool, call->scheme->parameters.count);
    for (size_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->kind != TYPE_PARAMETER) continue;
        if (i < in_argument)
            is_in_argument[variables.items[i]->parameter] = true;
        else if (is_in_argument[variables.items[i]->parameter])
            return true;
    }
    return false;
}

static void explain_argument(Inference *inference, Diagnostic *error, const Reason *reason) {
    Arena *arena = inference->arena;
    const Call *call = reason->call;
    const char *callee = callee_text(arena, call);
    const char *place = ordinal_text(arena, reason->index);
    if (call->is_infix) place = reason->index == 0 ? "the left operand" : "the right operand";
    if (call->entity && reason->index < call->entity->fields.count)
        place = arena_format(arena, "the field `%s`", name_text(call->entity->fields.items[reason->index]->name));
    if (call->scheme)
        diag_note(error, (Span){0}, "this is %s of %s, which has type `%s`", place, callee,
                  scheme_text(arena, call->scheme));
    else
        diag_note(error, (Span){0}, "this is %s of %s", place, callee);
    if (!result_decides(inference, call, reason->index)) return;
    while (reason && reason->kind == REASON_ARGUMENT)
        reason = result_decides(inference, reason->call, reason->index) ? reason->call->outer : NULL;
    if (reason && (reason->kind == REASON_SIGNATURE || reason->span.source)) explain_reason(inference, error, reason);
}

static void explain_signature(Inference *inference, Diagnostic *error, const Signature *signature) {
    const char *source = signature_text(inference->arena, signature);
    if (signature->span.source)
        diag_note(error, signature->span, "the expected type comes from %s", source);
    else
        diag_note(error, (Span){0}, "the expected type comes from %s, `%s`", source,
                  scheme_text(inference->arena, &signature->scheme));
}

void explain_reason(Inference *inference, Diagnostic *error, const Reason *reason) {
    if (!reason) return;
    const char *name = reason->name ? name_text(reason->name) : NULL;
    Span nowhere = {0};
    switch (reason->kind) {
    case REASON_SIGNATURE: explain_signature(inference, error, reason->signature); return;
    case REASON_ARGUMENT: explain_argument(inference, error, reason); return;
    case REASON_CONDITION: diag_note(error, nowhere, "the condition of an `if` must be a `Bool`"); return;
    case REASON_GUARD: diag_note(error, nowhere, "a guard must be a `Bool`"); return;
    case REASON_BRANCH: diag_note(error, reason->span, "all branches need the same type as this one"); return;
    case REASON_ELEMENT:
        diag_note(error, reason->span, "all elements of the list need the same type as this one");
        return;
    case REASON_RULE:
        diag_note(error, reason->span, "an argument has the same type in all rules, and this pattern came earlier");
        return;
    case REASON_RESULT:
        diag_note(error, reason->span, "all results of the function need the same type as this one");
        return;
    case REASON_USE: diag_note(error, nowhere, "the expected type comes from how `%s` is used", name); return;
    case REASON_SCRUTINEE: diag_note(error, reason->span, "the pattern must fit the value that this gives"); return;
    case REASON_PATTERN: diag_note(error, reason->span, "the value must fit this pattern"); return;
    case REASON_STATEMENT:
    case REASON_BOUND_ACTION:
        diag_note(error, nowhere, "each statement of a `do` block must be an action of the same monad");
        return;
    case REASON_GENERATOR: diag_note(error, nowhere, "a generator draws its elements from a list"); return;
    case REASON_FIELD:
        diag_note(error, nowhere, "this is the new value of the field `%s`; an update cannot change its type", name);
        return;
    case REASON_UPDATED_RECORD: diag_note(error, nowhere, "it is updated at the field `%s`", name); return;
    case REASON_REPEAT:
        diag_note(error, reason->span, "a repeated variable has one type, and `%s` first occurs here", name);
        return;
    }
}

static const char *show(Mismatch *mismatch, Type *type) { return printer_type(&mismatch->printer, type); }

static bool is_whole_type(Arena *arena, Type *type) {
    const TypeEntity *constructor = type_head_constructor(type);
    return !constructor || type_arguments(arena, type).count == constructor->parameters.count;
}

static void report_headline(Mismatch *mismatch) {
    Arena *arena = mismatch->inference->arena;
    Diagnostics *diagnostics = mismatch->inference->checker->diagnostics;
    Subject subject = mismatch->subject;
    const char *what = subject.expr ? quoted_source(arena, subject.span, "this expression") : "this pattern";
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

bool note_deciding_place(Diagnostic *error, const Type *type, Span span, const char *subject) {
    Span place = deciding_place(type);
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
    if (is_inferred &&
        note_deciding_place(mismatch->error, mismatch->right_source, mismatch->subject.span, "the expected type"))
        return;
    if (is_vague) explain_reason(mismatch->inference, mismatch->error, reason);
}

// A variable without a signature got its type somewhere else.
static void explain_variable(Mismatch *mismatch) {
    const Expr *expr = mismatch->subject.expr;
    if (!expr || expr->kind != EXPR_LOCAL) return;
    const Local *local = expr->variable.local;
    Span place = deciding_place(mismatch->left_source);
    const char *subject = arena_format(mismatch->inference->arena, "the type of `%s`", name_text(local->name));
    if (overlap(place, local->span) ||
        !note_deciding_place(mismatch->error, mismatch->left_source, expr->span, subject))
        return;
    const RightSide *right = local->binding ? local->binding->right : NULL;
    if (right && !overlap(place, span_join(local->span, VECTOR_LAST(&right->bodies).body->span)))
        diag_hint(mismatch->error,
                  "a local variable has one type in all its uses; a function or a top-level name can have many");
}

static void explain_rigid(Mismatch *mismatch, Type *rigid, Type *other) {
    Arena *arena = mismatch->inference->arena;
    const Signature *signature = rigid->variable.signature;
    const char *source = signature_text(arena, signature);
    if (other->kind == TYPE_RIGID && other->variable.signature != signature) {
        diag_note(mismatch->error, (Span){0}, "`%s` comes from %s, and `%s` from %s", show(mismatch, rigid), source,
                  show(mismatch, other), signature_text(arena, other->variable.signature));
        bool is_outer = rigid->variable.level < other->variable.level;
        if ((is_outer ? other : rigid)->variable.signature->kind != SIGNATURE_METHOD)
            diag_hint(mismatch->error,
                      "each signature has its own type variables, whatever their names: remove the inner one");
    } else if (other->kind == TYPE_RIGID) {
        diag_note(mismatch->error, (Span){0}, "%s says that `%s` and `%s` may be different types", source,
                  show(mismatch, rigid), show(mismatch, other));
    } else {
        diag_note(mismatch->error, (Span){0}, "%s says that `%s` may be any type", source, show(mismatch, rigid));
        if (hint_at_small_letter(mismatch->inference, mismatch->error, rigid)) return;
        if (other->kind == TYPE_UNKNOWN && other->variable.is_number)
            diag_hint(mismatch->error, "a number in a pattern is an `Int` or a `Float`: use a guard, as in `| n == 0`");
    }
}

static bool fits(Mismatch *mismatch, Type *left, Type *right) {
    return unifiable(&mismatch->inference->checker->unifier, left, right);
}

static bool hint_at_missing_arguments(Mismatch *mismatch) {
    Type *rest = mismatch->found;
    Type *parameter = NULL;
    for (size_t count = 1; count <= MOST_MISSING_ARGUMENTS && type_as_function(rest, &parameter, &rest); count++) {
        if (!fits(mismatch, rest, mismatch->expected.type)) continue;
        diag_hint(mismatch->error, "it is a function that still needs %s",
                  count_text(mismatch->inference->arena, count, "argument"));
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
            signature_text(mismatch->inference->arena, right->variable.signature), show(mismatch, right));
    } else if (left->kind == TYPE_RIGID || right->kind == TYPE_RIGID) {
        explain_rigid(mismatch, left->kind == TYPE_RIGID ? left : right, left->kind == TYPE_RIGID ? right : left);
    }
    const Expr *expr = mismatch->subject.expr;
    if (mismatch->result == UNIFY_CLASH || (mismatch->result == UNIFY_INFINITE && expr && expr->kind == EXPR_APPLY))
        add_hint(mismatch);
}

void expect_type(Inference *inference, Subject subject, Type *found, Expected expected) {
    Unifier *unifier = &inference->checker->unifier;
    UnifyResult result = unify_at(inference, subject.span, found, expected.type);
    if (result == UNIFY_OK) return;
    if (result == UNIFY_TOO_LARGE) {
        give_up(inference, subject.span);
        return;
    }
    note_trouble(inference, subject.span);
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
    if (report_mistaken_type(inference, mismatch.left) || report_mistaken_type(inference, mismatch.right)) return;
    printer_announce(&mismatch.printer, expected.type);
    printer_announce(&mismatch.printer, found);
    report_headline(&mismatch);
    explain_difference(&mismatch);
    explain_expected(&mismatch);
    explain_variable(&mismatch);
    explain_cause(&mismatch);
    if (inference->bracketed_cons.source)
        diag_hint(mismatch.error, "%s matches a list that holds one list; a head and a tail are written `(x:xs)`",
                  quoted_source(inference->arena, inference->bracketed_cons, "a pattern like `[x:xs]`"));
}

void report_extra_argument(Inference *inference, const Call *call, Type *type, size_t taken, Span argument) {
    Arena *arena = inference->arena;
    Diagnostics *diagnostics = inference->checker->diagnostics;
    note_trouble(inference, argument);
    const char *callee = call->name ? callee_text(arena, call) : quoted_source(arena, call->span, "this expression");
    if (taken == 0) {
        if (report_mistaken_type(inference, type)) return;
        Diagnostic *error = diag_error(diagnostics, call->span,
                                       "%s is applied to an argument, but it is not a function: it has type `%s`",
                                       callee, type_text(arena, type));
        diag_hint(error, "is an operator or a comma missing after it?");
        return;
    }
    Diagnostic *error = diag_error(diagnostics, argument, "%s takes %s, but is given %zu", callee,
                                   count_text(arena, taken, "argument"), call->count);
    diag_note(error, (Span){0}, "it has type `%s`",
              call->scheme ? scheme_text(arena, call->scheme) : type_text(arena, type));
    if (span_position(argument).line > span_position(call->span).line)
        diag_hint(error,
                  "an indented line continues the one above it: is a `do` missing, or is this line indented too far?");
    else
        diag_hint(error, "are parentheses missing around an argument, as in `f (g x)`?");
}

void report_extra_parameter(Inference *inference, const Binding *binding, const Signature *signature, Type *type) {
    Arena *arena = inference->arena;
    uint32_t taken = type_arity(type);
    Span span = binding->rules.items[0].parameters.items[taken]->span;
    note_trouble(inference, span);
    Diagnostic *error =
        diag_error(inference->checker->diagnostics, span, "this rule of `%s` has %s, but its type `%s` has %s",
                   name_text(binding->name), count_text(arena, binding->arity, "argument"), type_text(arena, type),
                   number_text(arena, taken));
    explain_signature(inference, error, signature);
    Type *first = NULL;
    Type *rest = NULL;
    const TypeEntity *tuple = type_as_function(type, &first, &rest) ? type_head_constructor(first) : NULL;
    if (tuple && tuple->special == SPECIAL_TUPLE && tuple->parameters.count == binding->arity)
        diag_hint(error, "a tuple is one argument, with a pattern like `(x, y)`");
}
