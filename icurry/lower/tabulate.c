// tabulate.c: the elements of a long list mostly differ only in their constants, as overloaded numbers do. Such a list
// becomes a constant table, and a function that makes an element from a row. A row is a list of the number of a
// template and the constants for its holes.
#include "icurry/lower/tabulate.h"

#include "icurry/lower/pattern.h"

enum { SHORTEST_TABLE = 64, ROWS_PER_TEMPLATE = 8, LONGEST_OUTLINE = 4096 };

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

// Adds the element's template to the table if it is new. `outline` is only a buffer.
static CoreExpr *make_row(Lowering *lowering, CoreExpr **element, Table *templates, Text *outline) {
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
    CoreExprs row = CORE_EXPRS(lowering->program, core_int(lowering->program, (int64_t) template->number));
    for (size_t i = 0; i < holes.count; i++) VECTOR_PUSH(lowering->arena, &row, *holes.items[i]);
    return lowering_list(lowering, row);
}

static Clause fill_template(Lowering *lowering, const Template *template) {
    Shapes row = {0};
    CoreLiteral number = {.kind = CORE_INT, .integer = (int64_t) template->number};
    VECTOR_PUSH(lowering->arena, &row, shape_literal(lowering->arena, number));
    for (size_t i = 0; i < template->holes.count; i++) {
        CoreVar *constant = lowering_fresh(lowering, NULL);
        *template->holes.items[i] = core_var(lowering->program, constant);
        VECTOR_PUSH(lowering->arena, &row, shape_variable(lowering->arena, constant));
    }
    return pattern_clause(lowering, pattern_list_shape(lowering, row), *template->element);
}

CoreExpr *tabulate_list(Lowering *lowering, CoreExprs elements, Span span) {
    CoreProgram *program = lowering->program;
    size_t constants = 0;
    while (constants < elements.count && is_constant(elements.items[constants])) constants++;
    if (elements.count < SHORTEST_TABLE || constants == elements.count) return lowering_list(lowering, elements);

    Table templates = {0};
    Text outline = text_new(lowering->arena);
    CoreExprs rows = {0};
    for (size_t i = 0; i < elements.count; i++)
        VECTOR_PUSH(lowering->arena, &rows, make_row(lowering, &elements.items[i], &templates, &outline));
    if (templates.count * ROWS_PER_TEMPLATE > elements.count) return lowering_list(lowering, elements);

    Clauses clauses = {0};
    for (size_t i = 0; i < templates.count; i++)
        VECTOR_PUSH(lowering->arena, &clauses, fill_template(lowering, templates.entries[i].value));
    const CoreSite *site = lowering_site(lowering, span);
    CoreVar *row = lowering_fresh(lowering, "row");
    CoreExpr *make_element =
        core_lambda(program, CORE_VARS(program, row), match_first(program, core_var(program, row), clauses, site));
    return lowering_call_prelude(lowering, "map", CORE_EXPRS(program, make_element, lowering_list(lowering, rows)),
                                 site);
}
