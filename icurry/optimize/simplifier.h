// simplifier.h: what the parts of the simplifier share.
//
// The simplifier reads an expression once, in the context that will consume its value, and builds a new one. The two
// share their variables, and what is known of a variable is in its `facts`. A function is copied before it is
// inlined, so no variable is bound in two places.
#ifndef CCURRY_ICURRY_OPTIMIZE_SIMPLIFIER_H
#define CCURRY_ICURRY_OPTIMIZE_SIMPLIFIER_H

#include "icurry/optimize/optimizer.h"

typedef struct VariableFacts {
    CoreExpr *replacement; // an atom to use instead
    // The value, not yet simplified, of a variable that is used once. It moves to that use, or else it `stays`.
    CoreExpr *pending;
    bool stays;
    uint32_t epoch, laziness; // the simplifier's, where it was bound
    CoreExpr *known; // a constructor, partial application or dictionary that it stands for, with atoms as arguments
    bool is_evaluated;
    bool is_head; // evaluated, or an unbound variable
    // For a label: its join point, to put in the place of its only jump, or, simplified already, of each jump.
    CoreExpr *join, *tiny_join;
} VariableFacts;

// What happens to the value of an expression; NULL if it is the result.
typedef struct Context {
    CoreExpr *consumer; // a case whose scrutinee it is, or an application whose function it is; not yet simplified
    const struct Context *next;
    bool can_be_copied; // it is small, and all its variables stay where they are
} Context;

// The binders of the cases around the present place.
typedef struct Matched {
    CoreVar *binder;
    const struct Matched *outer;
} Matched;

typedef struct {
    Optimizer *optimizer;
    CoreProgram *program;
    CoreFunction *function;
    uint32_t epoch;    // grows behind each evaluation that could meet a choice
    uint32_t laziness; // the number of thunks around the present place
    size_t inlined;    // the function's size, and that of the code inlined in this round
    const Matched *matched;
    Table constants; // what each has become in this round
    bool has_changed;
} Simplifier;

// Lets and join points that still lack their bodies, outermost first.
typedef CoreExprs Prefix;

CoreExpr *simplify_expr(Simplifier *simplifier, CoreExpr *expr, const Context *context);
// Puts a simplified expression into its context.
CoreExpr *rebuild(Simplifier *simplifier, CoreExpr *expr, const Context *context);
CoreExpr *wrap(Prefix prefix, CoreExpr *body);
// Declares a join point whose target is simplified.
void add_join(Simplifier *simplifier, CoreVar *label, CoreVars parameters, CoreExpr *target, Prefix *prefix);
// Adds the arguments of the applications at the start of `context`, and gives what follows them.
const Context *take_arguments(Simplifier *simplifier, const Context *context, CoreExprs *arguments);

VariableFacts *bind_variable(Simplifier *simplifier, CoreVar *variable);
void bind_variables(Simplifier *simplifier, CoreVars variables);
// `let parameters = arguments in body`, not yet simplified.
CoreExpr *bind_arguments(Simplifier *simplifier, CoreVars parameters, CoreExprs arguments, CoreExpr *body);
// Binds a variable to a simplified value.
void bind_value(Simplifier *simplifier, CoreVar *variable, CoreExpr *value, Prefix *prefix);
static inline VariableFacts *binding_of(const CoreExpr *variable) { return variable->variable->facts; }

// The simplified atom for an argument. A variable that was free to move stays from now on.
CoreExpr *settle_argument(Simplifier *simplifier, CoreExpr *argument, Prefix *prefix);
CoreExprs settle_arguments(Simplifier *simplifier, CoreExprs arguments, Prefix *prefix);
// The argument with its aliases followed.
CoreExpr *resolve_argument(CoreExpr *argument);
// What is known of a resolved argument, or NULL.
CoreExpr *known_value(CoreExpr *argument);
// The value of a resolved argument, if it is free to move; else NULL.
CoreExpr *movable_value(CoreExpr *argument);
bool is_value(const CoreExpr *expr);
bool is_dictionary_call(const CoreExpr *expr);
bool is_cheap(CoreExpr *expr);

// simplify_case.c

CoreExpr *rebuild_case(Simplifier *simplifier, CoreExpr *scrutinee, const Context *context);
// For a constructor whose arguments are not simplified yet. Gives NULL if the case needs the whole value.
CoreExpr *match_constructor(Simplifier *simplifier, CoreExpr *construct, const Context *context);
// The variable for a value that a case has just taken apart, if `construct` would build it again; else `construct`.
CoreExpr *reuse_matched(Simplifier *simplifier, CoreExpr *construct);
// An equal context that several branches can share, through join points that it adds to `prefix`.
const Context *share_context(Simplifier *simplifier, const Context *context, Prefix *prefix);

// simplify_call.c. The arguments are not simplified yet, and may be too few or too many. `call` is what it stems from.
CoreExpr *simplify_call(Simplifier *simplifier, CoreFunction *function, CoreExprs arguments, const CoreExpr *call,
                        const Context *context);

// specialise.c

// A copy of `function` for the known functions and dictionaries among the arguments, and for more arguments than it
// takes, or NULL. Changes `arguments` to fit the copy.
CoreFunction *specialise(Simplifier *simplifier, CoreFunction *function, CoreExprs *arguments, Prefix *prefix);
// If an argument is a call that builds what `function` takes apart: the call of one function for both, not yet
// simplified. Else NULL.
CoreExpr *fuse(Simplifier *simplifier, CoreFunction *function, CoreExprs arguments, const CoreSite *site);

#endif
