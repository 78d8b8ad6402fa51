// optimizer.h: the passes on flat core, and what they share. See docs/optimiser.md.
//
// Three rules bind every pass:
// - What may choose or make a free variable is never copied, and two such expressions are never merged.
// - Evaluation keeps its order, unless the program is *calm*: it has no choices, variables or encapsulated search.
// - Outside calm programs, costly work never moves behind an evaluation, since the alternatives of a choice there
//   would each repeat it. The back end delays its allocation instead.
#ifndef CCURRY_ICURRY_OPTIMIZE_OPTIMIZER_H
#define CCURRY_ICURRY_OPTIMIZE_OPTIMIZER_H

#include "icurry/core/core_walk.h"
#include "icurry/flatten/flatten.h"

typedef enum { UNTOUCHED, IN_PROGRESS, SIMPLIFIED } Progress;

typedef struct CoreFacts {
    Progress progress;
    bool is_recursive;    // it breaks a cycle of calls, and is never inlined
    bool is_cheap;        // a call does a small, bounded amount of work of its own
    CoreFunctions stages; // of a fused copy: the functions that it does the work of
    size_t size, references;
    // For a specialised copy: the function that it stems from, and the one whose call asked for it.
    const CoreFunction *origin, *creator;
    size_t dictionaries; // that it is specialised for
    // Bit sets of parameters, valid for `masks_body`: where a known function would help, and which are passed on
    // unchanged in recursive calls.
    const CoreExpr *masks_body;
    uint64_t called_parameters, static_parameters;
    const struct Demands *demands;
    const CoreConstructor *result; // the constructor that it always returns, as far as unbox_results knows
    CoreFunction *unboxed;         // the copy that returns the fields of that
    size_t place, runs;            // for find_cold_code
} CoreFacts;

typedef struct {
    CoreProgram *program;
    bool inlines;     // off at -O0, where the simplifier only tidies up
    bool specialises; // off in the last rounds
    bool is_whole_program, is_calm;
    bool has_variables; // without free variables, all kinds of case are the same
    Table specialisations;
    size_t budget; // how much code specialisation may still add
} Optimizer;

CoreFacts *facts_of(Optimizer *optimizer, CoreFunction *function);

// occurrences.c

// Sets `uses` and `is_used_strictly` of the parameters and of each variable and label that `body` binds.
// Dead code is ignored.
void count_uses(CoreVars parameters, CoreExpr *body);

// simplify.c: inlining, known constructors, case of case, and specialisation. Does nothing the second time.
void simplify_function(Optimizer *optimizer, CoreFunction *function);

// sink_lets.c. Needs the uses counted, and leaves them stale.
void sink_lets(const Optimizer *optimizer, CoreExpr **place);

// demand.c: evaluates before a call the arguments that the function would demand first anyway.
void evaluate_demanded_arguments(Optimizer *optimizer, CoreFunctions functions);

// unbox_results.c: where a function builds a tuple only for its caller to take apart, returns the fields instead.
void unbox_results(Optimizer *optimizer, CoreFunctions functions);

// evaluated_parameters.c: sets `is_evaluated` on parameters. Other units may call the roots.
void find_evaluated_parameters(Optimizer *optimizer, CoreFunctions functions, CoreFunctions roots);

// cold_code.c: sets `is_cold`. Needs a whole program, with each function after those that it refers to.
void find_cold_code(Optimizer *optimizer, CoreFunctions functions, CoreFunctions roots);

// fold.c: the value of arithmetic on constants, or else `builtin` itself.
CoreExpr *fold_builtin(CoreProgram *program, CoreExpr *builtin);

// Calls `visit` on each expression that gives `*place` its value. Jumps and failures give none.
void visit_results(CoreExpr **place, void (*visit)(CoreExpr **result, void *context), void *context);
bool never_returns(const CoreExpr *expr);
// Whether some value of the scrutinee has no alternative.
bool case_can_fail(const CoreExpr *match);

#endif
