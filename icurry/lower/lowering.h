// lowering.h: the state of lowering one module or goal, and the core names of what the source refers to.
#ifndef CCURRY_ICURRY_LOWER_LOWERING_H
#define CCURRY_ICURRY_LOWER_LOWERING_H

#include "icurry/core/core.h"
#include "typecheck/checked.h"

// What an expression is to the passes in logic/. It is kept with the site, so that copies have it too.
typedef enum {
    ROLE_NONE,
    ROLE_OVERLAP,   // a choice between rules, or between the ways to match a functional pattern
    ROLE_DEFAULT,   // the choice between a function's rules and its default rule
    ROLE_RULE_BODY, // a `let` around the body of one of those rules: the rule applies when that is reached
    ROLE_SCAN,      // the `let` of the local functions that match a `++`, and the call that starts them
} Role;

typedef struct {
    CoreProgram *program;
    Arena *arena;
    const Interface *prelude;
    Name module;
    CoreSite place;    // all but the line and column of the sites that are made now
    Table functions;   // from an Entity to its CoreFunction
    Table types;       // from a TypeEntity to its CoreType
    Table variables;   // from a Local to the CoreVar that it is bound to now
    Table comparisons; // by their sites, those in the function that is being lowered; see equation.h
    Table equalities;  // by their sites, all that are not of numbers or characters; see equation.h
    Table roles;       // from a site to its Role
    Table joins;       // from a label to its CORE_JOIN, for those that a probe may follow
} Lowering;

Lowering lowering_new(CoreProgram *program, const Interface *interface, const Source *source, bool in_library);
// Says to which top-level name the following sites belong.
void lowering_enter(Lowering *lowering, Name module, Name name);
const CoreSite *lowering_site(Lowering *lowering, Span span);
// A new site at the same place.
const CoreSite *lowering_site_with_role(Lowering *lowering, const CoreSite *site, Role role);
bool lowering_has_role(const Lowering *lowering, const CoreExpr *expr, Role role);
void lowering_note_join(Lowering *lowering, CoreExpr *join);
// Of a case that `core_if` has made.
CoreExpr *lowering_then_branch(const CoreExpr *match);

// Makes a new variable for `local`. Its uses mean that one until it is bound again.
CoreVar *lowering_bind(Lowering *lowering, Local *local);
void lowering_bind_all(Lowering *lowering, LocalList locals, CoreVars *variables);
CoreVar *lowering_variable(const Lowering *lowering, const Local *local);
CoreExpr *lowering_use(Lowering *lowering, const Local *local);

CoreVar *lowering_fresh(Lowering *lowering, const char *name);
CoreVars lowering_fresh_variables(Lowering *lowering, size_t count);
CoreExprs lowering_use_variables(Lowering *lowering, CoreVars variables);
// An expression that may be used many times, through `lowering_copy_atom`. Adds a binding for `value` if it needs one.
CoreExpr *lowering_share(Lowering *lowering, CoreExpr *value, CoreBindings *bindings);
CoreExpr *lowering_copy_atom(Lowering *lowering, const CoreExpr *atom);

// The type of a `data` declaration, with its constructors.
CoreType *lowering_data_type(Lowering *lowering, const TypeEntity *type);
bool lowering_is_newtype(const Entity *constructor);
const CoreConstructor *lowering_constructor(Lowering *lowering, const Entity *constructor);
// Any constructor with all its arguments.
CoreExpr *lowering_construct(Lowering *lowering, const Entity *constructor, CoreExprs arguments);
CoreExpr *lowering_nullary(Lowering *lowering, const CoreConstructor *constructor);
CoreExpr *lowering_tuple(Lowering *lowering, CoreExprs components);
CoreExpr *lowering_list(Lowering *lowering, CoreExprs elements);
CoreExpr *lowering_string(Lowering *lowering, const char *text);

// A function, a field selector, or the function that takes a method from a dictionary.
CoreFunction *lowering_function(Lowering *lowering, const Entity *entity);
bool lowering_is_prelude(const Lowering *lowering, const Entity *entity, const char *name);
const Entity *lowering_prelude_value(const Lowering *lowering, const char *name);
CoreExpr *lowering_call_prelude(Lowering *lowering, const char *name, CoreExprs arguments, const CoreSite *site);

#endif
