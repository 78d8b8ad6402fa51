// match.h: compiles nested patterns to flat cases.
#ifndef CCURRY_ICURRY_LOWER_MATCH_H
#define CCURRY_ICURRY_LOWER_MATCH_H

#include "icurry/core/core.h"

typedef struct Shape Shape;
typedef VECTOR(Shape *) Shapes;

typedef enum { SHAPE_ANY, SHAPE_CONSTRUCTOR, SHAPE_LITERAL } ShapeKind;

// A linear pattern of constructors and literals.
struct Shape {
    ShapeKind kind;
    CoreVars names; // the variables that stand for the whole value
    const CoreConstructor *constructor;
    Shapes fields;
    CoreLiteral literal; // no string
};

Shape *shape_any(Arena *arena);
Shape *shape_variable(Arena *arena, CoreVar *variable);
Shape *shape_constructor(Arena *arena, const CoreConstructor *constructor, Shapes fields);
Shape *shape_literal(Arena *arena, CoreLiteral literal);
void shape_collect_names(Arena *arena, const Shape *shape, CoreVars *names);

// A rule or an alternative.
typedef struct {
    Shapes shapes; // one for each subject
    CoreExpr *body;
    CoreVar *fall_through; // a label to which `body` jumps if all its guards are false, or NULL; for `match_first`
} Clause;

typedef VECTOR(Clause) Clauses;

// A definitional tree: it narrows the subjects, and every clause that matches gives its values.
CoreExpr *match_every(CoreProgram *program, CoreVars subjects, Clauses clauses, const CoreSite *site);
// The same for one subject.
CoreExpr *match_every_of(CoreProgram *program, CoreExpr *subject, Clauses clauses, const CoreSite *site);
// The first clause that matches and does not fall through. It waits for free variables.
CoreExpr *match_first(CoreProgram *program, CoreExpr *subject, Clauses clauses, const CoreSite *site);

#endif
