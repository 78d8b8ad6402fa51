// tabulate.c: the elements of a long list mostly differ only in their constants, as overloaded numbers do. Such a list
// becomes a constant table, and a function that walks it. For each element the table has the number of a template and
// the constants for its holes.
#include "icurry/lower/tabulate.h"

#include "icurry/lower/pattern.h"

enum {
    SHORTEST_TABLE = 64,    // a shorter list compiles quickly as it is
    ROWS_PER_TEMPLATE = 8,  // on average; with fewer, the walking function is about as large as the list
    LONGEST_OUTLINE = 4096, // in bytes; a larger element is a template of its own
};

typedef VECTOR(CoreExpr **) Holes;

typedef struct {
    CoreExpr **element; // the first of its kind
    Holes holes;
    size_t number;
} Template;

static bool is_constant(const CoreExpr *expr) {
    if (expr->kind != CORE_CONSTRUCT) return expr->kind == CORE_LITERAL;
    for (size_t i = 0; i < expr->arguments.count; i++)
        if (!is_constant(expr->arguments.items[i])) return false;
    return true;
}

// Writes what an expression is without its constants. False if it is large, binds variables, or has a site that a
// message should name exactly.
static bool write_outline(Lowering *lowering, CoreExpr **place, Text *outline, Holes *holes) {
    CoreExpr *expr = *place;
    if (outline->length > LONGEST_OUTLINE) return false;
    if (is_constant(expr)) {
        VECTOR_PUSH(lowering->arena, holes, place);
        text_append(outline, "_ ");
        return true;
    }
    if (expr->kind == CORE_VAR) {
        text_format(outline, "v%u(", expr->variable->id);
    } else if (expr->kind == CORE_CONSTRUCT) {
        text_format(outline, "c%p(", (const void *)expr->constructor);
    } else if (expr->kind == CORE_CALL && !name_is(expr->function->name, "Prelude.error")) {
        text_format(outline, "f%p(", (const void *)expr->function);
    } else if (expr->kind == CORE_APPLY) {
        text_append(outline, "a(");
        if (!write_outline(lowering, &expr->applied, outline, holes)) return false;
    } else {
        return false;
    }
    for (size_t i = 0; i < expr->arguments.count; i++)
        if (!write_outline(lowering, &expr->arguments.items[i], outline, holes)) return false;
    text_append(outline, ")");
    return true;
}

// Adds the element's row to `table`, and its template to `templates` if it is new. `outline` is only a buffer.
static void add_row(Lowering *lowering, CoreExprs *table, CoreExpr **element, Table *templates, Text *outline) {
    Holes holes = {0};
    text_truncate(outline, 0);
    bool has_outline = write_outline(lowering, element, outline, &holes);
    if (!has_outline) holes.count = 0;
    const void *key = has_outline ? (const void *)name_intern(text_string(outline)) : (const void *)element;
    Template *template = table_get(templates, key);
    if (!template) {
        template = ARENA_NEW(lowering->arena, Template);
        *template = (Template){element, holes, templates->count};
        table_put(lowering->arena, templates, key, template);
    }
    VECTOR_PUSH(lowering->arena, table, core_int(lowering->program, (int64_t) template->number));
    for (size_t i = 0; i < holes.count; i++) VECTOR_PUSH(lowering->arena, table, *holes.items[i]);
}

// `number : constants… : rest -> element : walk rest`
static Clause read_row(Lowering *lowering, const Template *template, CoreVar *walk, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    Shapes row = {0};
    CoreLiteral number = {.kind = CORE_INT, .integer = (int64_t) template->number};
    VECTOR_PUSH(lowering->arena, &row, shape_literal(lowering->arena, number));
    for (size_t i = 0; i < template->holes.count; i++) {
        CoreVar *constant = lowering_fresh(lowering, NULL);
        *template->holes.items[i] = core_var(program, constant);
        VECTOR_PUSH(lowering->arena, &row, shape_variable(lowering->arena, constant));
    }
    CoreVar *rest = lowering_fresh(lowering, "rest");
    CoreExpr *others = core_apply(program, core_var(program, walk), CORE_EXPRS(program, core_var(program, rest)), site);
    return pattern_clause(lowering, pattern_list_shape(lowering, row, shape_variable(lowering->arena, rest)),
                          core_construct(program, core_cons(program), CORE_EXPRS(program, *template->element, others)));
}

CoreExpr *tabulate_list(Lowering *lowering, CoreExprs elements, Span span) {
    CoreProgram *program = lowering->program;
    size_t constants = 0;
    while (constants < elements.count && is_constant(elements.items[constants])) constants++;
    if (elements.count < SHORTEST_TABLE || constants == elements.count) return lowering_list(lowering, elements);

    Table templates = {0};
    Text outline = text_new(lowering->arena);
    CoreExprs table = {0};
    for (size_t i = 0; i < elements.count; i++) add_row(lowering, &table, &elements.items[i], &templates, &outline);
    if (templates.count * ROWS_PER_TEMPLATE > elements.count) return lowering_list(lowering, elements);

    const CoreSite *site = lowering_site(lowering, span);
    CoreVar *walk = lowering_fresh(lowering, "walk"), *rows = lowering_fresh(lowering, "rows");
    Clauses clauses = {0};
    for (size_t i = 0; i < templates.count; i++)
        VECTOR_PUSH(lowering->arena, &clauses, read_row(lowering, templates.entries[i].value, walk, site));
    VECTOR_PUSH(lowering->arena, &clauses,
                pattern_clause(lowering, shape_any(lowering->arena), lowering_list(lowering, CORE_NO_EXPRS)));
    CoreBindings function = {0};
    CoreExpr *body = match_first(program, core_var(program, rows), clauses, site);
    VECTOR_PUSH(lowering->arena, &function, (CoreBinding){walk, core_lambda(program, CORE_VARS(program, rows), body)});
    return core_let(
        program, function,
        core_apply(program, core_var(program, walk), CORE_EXPRS(program, lowering_list(lowering, table)), site));
}
