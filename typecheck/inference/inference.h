// inference.h: what the parts of type inference share.
//
// Each expression is checked against the type that its place expects, so a mismatch shows at the smallest expression
// that causes it. Class constraints are collected on the way. A function without a signature takes those on its own
// type variables as its context; the others are solved, defaulted or reported when a top-level binding ends.
#ifndef TYPECHECK_INFERENCE_H
#define TYPECHECK_INFERENCE_H

#include "typecheck/names/bindings.h"

typedef enum {
    REASON_SIGNATURE,      // `signature`
    REASON_ARGUMENT,       // argument `index` of `call`
    REASON_CONDITION,      // of an `if`
    REASON_GUARD,          // of a rule or a comprehension
    REASON_BRANCH,         // an earlier branch is at `span`
    REASON_ELEMENT,        // an earlier element is at `span`
    REASON_RULE,           // the pattern of an earlier rule is at `span`
    REASON_RESULT,         // an earlier result of the function is at `span`
    REASON_USE,            // an earlier use of `name`, which has no signature
    REASON_SCRUTINEE,      // the pattern matches the expression at `span`
    REASON_PATTERN,        // the expression is bound to the pattern at `span`
    REASON_STATEMENT,      // of the `do` block at `span`
    REASON_BOUND_ACTION,   // the right of `<-` in that block
    REASON_GENERATOR,      // of a comprehension
    REASON_FIELD,          // the new value of the field `name`
    REASON_UPDATED_RECORD, // it must have the field `name`
    REASON_REPEAT,         // the variable `name` first occurs at `span`
} ReasonKind;

// An application, of an expression or in a pattern.
typedef struct Call {
    Span span;            // of what is applied
    Name name;            // NULL if that is no name
    const Scheme *scheme; // NULL if that is no name
    const Entity *entity; // NULL if that is no top-level name
    bool is_infix;
    size_t count;
    const struct Reason *outer; // why the result has its type, if that was known before the arguments were checked
} Call;

// Why a type is expected.
typedef struct Reason {
    ReasonKind kind;
    Span span;
    Name name;
    const Signature *signature;
    const Call *call;
    size_t index;
} Reason;

typedef struct Expected {
    Type *type;
    const Reason *reason; // may be NULL
} Expected;

// The constraints that hold within a signature or an instance, and those around it.
typedef struct Givens {
    ConstraintSet constraints;
    EvidenceList evidence; // one for each
    const struct Givens *outer;
} Givens;

typedef enum {
    ORIGIN_USE, // of `name`
    ORIGIN_NUMBER,
    ORIGIN_NEGATION,
    ORIGIN_SEQUENCE,
    ORIGIN_DO,
    ORIGIN_FAILABLE_PATTERN,
    ORIGIN_FREE_VARIABLE,
    ORIGIN_FUNCTIONAL_PATTERN,
    ORIGIN_REPEATED_VARIABLE,
    ORIGIN_ANNOTATION,
    ORIGIN_INSTANCE, // a superclass of the class `name`, or a field of a derived instance
} OriginKind;

// What in the program needs a constraint.
typedef struct Origin {
    OriginKind kind;
    Span span;
    Name name;
    const Reason *reason; // for the type of a number, or of a result that the constraint is about
    Constraint constraint;
    size_t steps;     // the instances that were applied to it so far
    bool is_reported; // an error is given once
} Origin;

// A constraint that is not solved yet.
typedef struct Wanted {
    Constraint constraint;
    Evidence *evidence; // filled when it is solved
    const Givens *givens;
    Origin *origin;
} Wanted;

typedef VECTOR(Wanted) WantedList;

typedef struct NumberPattern {
    Pattern *pattern;
    Type *type;
} NumberPattern;

// The uses of the functions of one group while their context is not known yet.
typedef VECTOR(EvidenceList *) RecursiveUses;

typedef struct Inference {
    Checker *checker;
    Arena *arena;
    Budget *budget;
    uint32_t level; // how many generalisable bindings and signatures enclose the code
    const Givens *givens;
    Table recursions;                         // by the Scheme of a function whose type is being inferred: RecursiveUses
    Table numeric_classes, dependent_classes; // the answers of constraint_class_inherits

    // The rest is for one top-level binding.
    WantedList wanted;
    VECTOR(NumberPattern) numbers;
    size_t trouble;      // counts the errors, and the uses of things that had errors
    Table error_lines;   // the lines that have an error, by the address of their text
    Span bracketed_cons; // a pattern like `[x:xs]`, which is mostly meant as `(x:xs)`
    bool has_given_up;   // a type was too large, so that nothing more is compared
} Inference;

// inference.c

Type *inference_fresh_type(Inference *inference);
TypeList inference_fresh_types(Inference *inference, size_t count);
const Reason *inference_new_reason(Inference *inference, Reason reason);
// Whether the types could be made equal. It reports nothing.
bool inference_try_unify(Inference *inference, Type *found, Type *expected);
// The same, and the unknowns that it solves remember `span`.
UnifyResult inference_unify_at(Inference *inference, Span span, Type *found, Type *expected);
// Where the unknown `type` was found to be more than an unknown; no place if that is not known. `type` may be NULL.
Span inference_deciding_place(const Type *type);
bool inference_has_unknowns(Inference *inference, Type *type);
// The parts of a function type, which an unknown becomes. False for any other type.
bool inference_split_function(Inference *inference, Type *type, Type **from, Type **to);
// Takes the type of argument `index`, at `span`, off `*rest`, which is what is left of the type `function`. If that
// takes no more arguments, it reports so, and both become invalid.
Type *inference_next_parameter(Inference *inference, const Call *call, Type *function, Type **rest, size_t index,
                               Span span);
// Records an error that was reported at `span`.
void inference_note_trouble(Inference *inference, Span span);
bool inference_line_has_error(const Inference *inference, Span span);
void inference_give_up(Inference *inference, Span span);

Evidence *inference_want(Inference *inference, Constraint constraint, Origin origin);
Evidence *inference_want_known(Inference *inference, Known type_class, Type *type, OriginKind kind, Span span);
// The type of one use, with new unknowns for the parameters. It fills `evidence`, now or when the context is known.
Type *inference_instantiate(Inference *inference, const Scheme *scheme, EvidenceList *evidence, Origin origin);
// New dictionary parameters for `context`, which are appended to `dictionaries`, on top of `outer`.
const Givens *inference_assume(Inference *inference, const Givens *outer, Context context, LocalList *dictionaries);
// Appends rigid variables for the signature's parameters from `variables->count` on.
void inference_add_rigid_variables(Inference *inference, const Signature *signature, TypeList *variables);
// Starts to check code against a signature, and gives its type. `variables` are the types of the first parameters, if
// an instance has fixed them. All but the first `skipped` constraints become dictionary parameters.
Type *inference_enter_signature(Inference *inference, const Signature *signature, TypeList variables, size_t skipped,
                                LocalList *dictionaries);
// `givens` are those from before it was entered.
void inference_leave_signature(Inference *inference, const Givens *givens);

// Several branches share one type. If one has to decide it, the later ones are told so.
typedef struct Branches {
    Expected expected;
    ReasonKind kind;
    bool is_open;
} Branches;

Branches inference_start_branches(Inference *inference, Expected expected, ReasonKind kind);
// The expectation for the branch at `span`.
Expected inference_next_branch(Inference *inference, Branches *branches, Span span);

// infer_expr.c, infer_pattern.c and infer_binding.c

void infer_check_expr(Inference *inference, Expr *expr, Expected expected);
void infer_check_right_side(Inference *inference, RightSide *right, Branches *results);
Type *infer_literal_type(Inference *inference, const Literal *literal, Span span, Expected expected,
                         Evidence **evidence);
void infer_check_pattern(Inference *inference, Pattern *pattern, Expected expected);
bool infer_pattern_can_fail(const Pattern *pattern);
// Gives each integer pattern its final kind.
void infer_finish_number_patterns(Inference *inference);
void infer_block(Inference *inference, Block *block);

// solve.c and generalise.c

// Whether its class or a superclass has a functional dependency.
bool solve_is_dependent(Inference *inference, Constraint constraint);
// Solves what givens and instances can of the wanted constraints from `start` on.
void solve_simplify(Inference *inference, size_t start);
// Solves the wanted constraints from `start` on that the givens fit exactly.
void solve_by_givens(Inference *inference, size_t start, const Givens *givens);
// Solves, defaults or reports all wanted constraints.
void solve_all(Inference *inference, bool is_goal);
// Chooses the context of a group of functions from the constraints wanted since `start`. Their level has been left.
Context generalise_choose_context(Inference *inference, size_t start, TypeList types, Span span);
// Makes parameters of the unknowns with at least this level.
Scheme generalise_type(Inference *inference, Context context, Type *type, uint32_t level, Span span);

// mismatch.c, explain.c and unsolved.c

typedef struct Subject {
    Span span;
    const Expr *expr; // NULL for a pattern
} Subject;

// Makes the types equal, or reports why they cannot be.
void mismatch_expect_type(Inference *inference, Subject subject, Type *found, Expected expected);
void explain_extra_argument(Inference *inference, const Call *call, Type *type, size_t taken, Span argument);
void explain_extra_parameter(Inference *inference, const Binding *binding, const Signature *signature, Type *type);
void explain_reason(Inference *inference, Diagnostic *error, const Reason *reason);
// Notes where the unknown `type` became what it is, unless that overlaps `span`. Returns whether it did.
bool mismatch_note_deciding_place(Diagnostic *error, const Type *type, Span span, const char *subject);
// If the type is a rigid variable that was probably meant as a type's name, reports that and returns true.
bool explain_mistaken_type(Inference *inference, Type *type);
// The same for one like `int`, which only gets a hint, since it may be meant.
bool explain_small_letter(Inference *inference, Diagnostic *error, Type *type);
// "the signature of `f`" and the like.
const char *explain_signature_text(Arena *arena, const Signature *signature);
// Reports the wanted constraints, and drops them.
void unsolved_report(Inference *inference);
void unsolved_report_contradiction(Inference *inference, Origin *origin, Constraint first, Constraint second);

#endif
