// match.c: both kinds of matching work on a matrix, with a row for each clause that is still possible and a column for
// each value that one of them still has to inspect.
//
// A definitional tree only ever partitions the rows. A first-match tree copies a row into each branch of a column that
// the row ignores, which can double the tree at every column. So copies are paid for from a budget in proportion to the
// source. A row that cannot be copied starts a second matrix, to which the first one jumps when it has no match.
#include "icurry/lower/match.h"

#include "support/unreachable.h"

#include <inttypes.h>

// The budget: this much for each constructor or literal in the patterns, and enough on top for any small case.
enum { COPIES_PER_TEST = 4, FREE_COPIES = 256 };

typedef struct Alias {
    CoreVar *name, *value;
    const struct Alias *next;
} Alias;

// A place where a clause has matched. Its node is filled in when it is known how many such places there are.
typedef struct {
    CoreExpr *node;
    const Alias *aliases;
} Leaf;

typedef struct {
    const Clause *clause;
    VECTOR(Leaf) leaves;
} Outcome;

typedef struct {
    Outcome *outcome;
    const Shape **cells; // NULL where the row takes anything
    const Alias *aliases;
} Row;

typedef VECTOR(Row) Rows;

typedef struct {
    CoreVars columns;
    Rows rows;
} Matrix;

// The rows that go on when a column's value has the constructor or literal of `head`.
typedef struct {
    const Shape *head;
    Rows rows;
} Branch;

typedef struct {
    CoreProgram *program;
    Arena *arena;
    const CoreSite *site;
    Outcome *outcomes;
    size_t outcome_count;
    size_t copies_left;
} Matcher;

Shape *shape_any(Arena *arena) { return ARENA_NEW(arena, Shape); }

Shape *shape_variable(Arena *arena, CoreVar *variable) {
    Shape *shape = shape_any(arena);
    VECTOR_PUSH(arena, &shape->names, variable);
    return shape;
}

Shape *shape_constructor(Arena *arena, const CoreConstructor *constructor, Shapes fields) {
    Shape *shape = shape_any(arena);
    *shape = (Shape){.kind = SHAPE_CONSTRUCTOR, .constructor = constructor, .fields = fields};
    return shape;
}

Shape *shape_literal(Arena *arena, CoreLiteral literal) {
    Shape *shape = shape_any(arena);
    *shape = (Shape){.kind = SHAPE_LITERAL, .literal = literal};
    return shape;
}

void shape_collect_names(Arena *arena, const Shape *shape, CoreVars *names) {
    for (size_t i = 0; i < shape->names.count; i++) VECTOR_PUSH(arena, names, shape->names.items[i]);
    for (size_t i = 0; i < shape->fields.count; i++) shape_collect_names(arena, shape->fields.items[i], names);
}

// The number of its constructors and literals.
static size_t count_tests(const Shape *shape) {
    size_t count = shape->kind == SHAPE_ANY ? 0 : 1;
    for (size_t i = 0; i < shape->fields.count; i++) count += count_tests(shape->fields.items[i]);
    return count;
}

// Equal for two shapes of a column exactly if they have the same constructor or literal.
static const void *head_key(const Shape *shape) {
    if (shape->kind == SHAPE_CONSTRUCTOR) return shape->constructor;
    switch (shape->literal.kind) {
    case CORE_INT:
    case CORE_CHAR: return name_format("%" PRId64, shape->literal.integer);
    case CORE_FLOAT: return name_format("%a", shape->literal.real == 0 ? 0.0 : shape->literal.real);
    case CORE_BIG_INT: return name_intern_bytes(shape->literal.text.bytes, shape->literal.text.length);
    case CORE_STRING: break;
    }
    UNREACHABLE();
}

// Matrices

static void set_cell(const Matcher *matcher, Row *row, size_t column, const Shape *shape, CoreVar *value) {
    row->cells[column] = shape->kind == SHAPE_ANY ? NULL : shape;
    for (size_t i = 0; i < shape->names.count; i++) {
        Alias *alias = ARENA_NEW(matcher->arena, Alias);
        *alias = (Alias){shape->names.items[i], value, row->aliases};
        row->aliases = alias;
        if (!value->name) value->name = alias->name->name;
    }
}

static size_t count_row_tests(Row row, size_t width) {
    size_t count = 0;
    for (size_t i = 0; i < width; i++) count += row.cells[i] ? count_tests(row.cells[i]) : 0;
    return count;
}

static size_t count_inspecting_rows(Matrix matrix, size_t column) {
    size_t count = 0;
    for (size_t i = 0; i < matrix.rows.count; i++)
        if (matrix.rows.items[i].cells[column]) count++;
    return count;
}

// Changes the cells in place, so they must not be shared with another matrix.
static Matrix drop_ignored_columns(const Matcher *matcher, Matrix matrix) {
    CoreVars kept = {0};
    for (size_t column = 0; column < matrix.columns.count; column++) {
        if (count_inspecting_rows(matrix, column) == 0) continue;
        for (size_t i = 0; i < matrix.rows.count; i++)
            matrix.rows.items[i].cells[kept.count] = matrix.rows.items[i].cells[column];
        VECTOR_PUSH(matcher->arena, &kept, matrix.columns.items[column]);
    }
    return (Matrix){kept, matrix.rows};
}

static Matrix start(Matcher *matcher, CoreVars subjects, Clauses clauses) {
    matcher->outcomes = ARENA_ARRAY(matcher->arena, Outcome, clauses.count);
    matcher->outcome_count = clauses.count;
    matcher->copies_left = FREE_COPIES;
    Matrix matrix = {.columns = subjects};
    for (size_t i = 0; i < clauses.count; i++) {
        const Clause *clause = &clauses.items[i];
        matcher->outcomes[i].clause = clause;
        Row row = {&matcher->outcomes[i], ARENA_ARRAY(matcher->arena, const Shape *, subjects.count), NULL};
        for (size_t column = 0; column < subjects.count; column++)
            set_cell(matcher, &row, column, clause->shapes.items[column], subjects.items[column]);
        matcher->copies_left += COPIES_PER_TEST * count_row_tests(row, subjects.count);
        VECTOR_PUSH(matcher->arena, &matrix.rows, row);
    }
    return drop_ignored_columns(matcher, matrix);
}

static Row open_row(const Matcher *matcher, Row old, size_t width, size_t column, CoreVars fields) {
    Row row = {old.outcome, ARENA_ARRAY(matcher->arena, const Shape *, width - 1 + fields.count), old.aliases};
    for (size_t i = 0; i < column; i++) row.cells[i] = old.cells[i];
    for (size_t i = 0; old.cells[column] && i < fields.count; i++)
        set_cell(matcher, &row, column + i, old.cells[column]->fields.items[i], fields.items[i]);
    for (size_t i = column + 1; i < width; i++) row.cells[i - 1 + fields.count] = old.cells[i];
    return row;
}

// Replaces a column by the fields of its value.
static Matrix open_column(const Matcher *matcher, CoreVars columns, Rows rows, size_t column, CoreVars fields) {
    Matrix opened = {0};
    for (size_t i = 0; i < column; i++) VECTOR_PUSH(matcher->arena, &opened.columns, columns.items[i]);
    for (size_t i = 0; i < fields.count; i++) VECTOR_PUSH(matcher->arena, &opened.columns, fields.items[i]);
    for (size_t i = column + 1; i < columns.count; i++) VECTOR_PUSH(matcher->arena, &opened.columns, columns.items[i]);
    for (size_t i = 0; i < rows.count; i++)
        VECTOR_PUSH(matcher->arena, &opened.rows, open_row(matcher, rows.items[i], columns.count, column, fields));
    return drop_ignored_columns(matcher, opened);
}

static Matrix row_range(Matrix matrix, size_t from, size_t to) {
    return (Matrix){matrix.columns, {matrix.rows.items + from, to - from, to - from}};
}

// The rows that inspect a column, or those that do not.
static Rows select_rows(const Matcher *matcher, Matrix matrix, size_t column, bool inspecting) {
    Rows rows = {0};
    for (size_t i = 0; i < matrix.rows.count; i++)
        if ((matrix.rows.items[i].cells[column] != NULL) == inspecting)
            VECTOR_PUSH(matcher->arena, &rows, matrix.rows.items[i]);
    return rows;
}

// A table of Branch without rows, in the order in which the heads first appear.
static Table find_branches(const Matcher *matcher, Matrix matrix, size_t column) {
    Table branches = {0};
    for (size_t i = 0; i < matrix.rows.count; i++) {
        const Shape *shape = matrix.rows.items[i].cells[column];
        if (!shape || table_has(&branches, head_key(shape))) continue;
        Branch *branch = ARENA_NEW(matcher->arena, Branch);
        branch->head = shape;
        table_put(matcher->arena, &branches, head_key(shape), branch);
    }
    return branches;
}

static void add_row(const Matcher *matcher, Branch *branch, Row row) {
    VECTOR_PUSH(matcher->arena, &branch->rows, row);
}

static void fill_branches(const Matcher *matcher, const Table *branches, Matrix matrix, size_t column) {
    for (size_t i = 0; i < matrix.rows.count; i++) {
        Row row = matrix.rows.items[i];
        if (row.cells[column]) {
            add_row(matcher, table_get(branches, head_key(row.cells[column])), row);
            continue;
        }
        for (size_t j = 0; j < branches->count; j++) add_row(matcher, branches->entries[j].value, row);
    }
}

// Trees

typedef CoreExpr *TreeBuilder(Matcher *matcher, Matrix matrix, CoreVar *no_match);

static CoreExpr *leaf(const Matcher *matcher, Row row) {
    CoreExpr *node = core_fail(matcher->program, matcher->site);
    VECTOR_PUSH(matcher->arena, &row.outcome->leaves, (Leaf){node, row.aliases});
    return node;
}

static CoreExpr *inspect(Matcher *matcher, CoreCaseMode mode, Matrix matrix, size_t column, const Table *branches,
                         TreeBuilder *build, CoreVar *no_match) {
    CoreProgram *program = matcher->program;
    CoreExpr *tree = core_case(program, mode, core_var(program, matrix.columns.items[column]), matcher->site);
    fill_branches(matcher, branches, matrix, column);
    for (size_t i = 0; i < branches->count; i++) {
        const Branch *branch = branches->entries[i].value;
        CoreVars fields = {0};
        while (fields.count < branch->head->fields.count)
            VECTOR_PUSH(matcher->arena, &fields, core_new_variable(program, NULL));
        CoreExpr *body = build(matcher, open_column(matcher, matrix.columns, branch->rows, column, fields), no_match);
        if (branch->head->kind == SHAPE_LITERAL) {
            core_add_literal_alternative(program, tree, branch->head->literal, body);
        } else {
            core_add_alternative(program, tree, branch->head->constructor, fields, body);
        }
    }
    return tree;
}

// Inspects the leftmost column that all rows inspect. If there is none, the rows that inspect the leftmost column give
// their values first, and then the others.
static CoreExpr *definitional_tree(Matcher *matcher, Matrix matrix, CoreVar *no_match) {
    for (size_t column = 0; column < matrix.columns.count; column++) {
        if (count_inspecting_rows(matrix, column) < matrix.rows.count) continue;
        Table branches = find_branches(matcher, matrix, column);
        return inspect(matcher, CORE_FLEXIBLE, matrix, column, &branches, definitional_tree, no_match);
    }
    CoreExprs alternatives = {0};
    if (matrix.columns.count == 0) {
        for (size_t i = 0; i < matrix.rows.count; i++)
            VECTOR_PUSH(matcher->arena, &alternatives, leaf(matcher, matrix.rows.items[i]));
    } else {
        Matrix inspecting = {matrix.columns, select_rows(matcher, matrix, 0, true)};
        Matrix others = open_column(matcher, matrix.columns, select_rows(matcher, matrix, 0, false), 0, CORE_NO_VARS);
        VECTOR_PUSH(matcher->arena, &alternatives, definitional_tree(matcher, inspecting, no_match));
        VECTOR_PUSH(matcher->arena, &alternatives, definitional_tree(matcher, others, no_match));
    }
    return alternatives.count == 1 ? alternatives.items[0] : core_choice(matcher->program, alternatives, matcher->site);
}

// The number of rows from the top that one case on the column can handle. A row that falls through is never copied,
// since what follows it would differ between the copies.
static size_t pay_for_rows(Matcher *matcher, Matrix matrix, size_t column, size_t branch_count) {
    for (size_t i = 0; i < matrix.rows.count; i++) {
        Row row = matrix.rows.items[i];
        if (row.cells[column]) continue;
        size_t copies = branch_count * (1 + count_row_tests(row, matrix.columns.count));
        if (row.outcome->clause->fall_through || copies > matcher->copies_left) return i;
        matcher->copies_left -= copies;
    }
    return matrix.rows.count;
}

static CoreExpr *first_match_tree(Matcher *matcher, Matrix matrix, CoreVar *no_match);

static CoreExpr *first_match_case(Matcher *matcher, Matrix matrix, size_t column, CoreVar *no_match) {
    Table branches = find_branches(matcher, matrix, column);
    CoreExpr *tree = inspect(matcher, CORE_RIGID, matrix, column, &branches, first_match_tree, no_match);
    if (tree->match.type && tree->match.type->constructors.count == branches.count) return tree;
    Rows others = select_rows(matcher, matrix, column, false);
    if (others.count > 0 || no_match)
        tree->match.fallback =
            first_match_tree(matcher, open_column(matcher, matrix.columns, others, column, CORE_NO_VARS), no_match);
    return tree;
}

// Inspects the leftmost column that the first row inspects. Without a match it jumps to `no_match`, or fails.
static CoreExpr *first_match_tree(Matcher *matcher, Matrix matrix, CoreVar *no_match) {
    CoreProgram *program = matcher->program;
    if (matrix.rows.count == 0)
        return no_match ? core_jump(program, no_match, CORE_NO_EXPRS) : core_fail(program, matcher->site);
    Row first = matrix.rows.items[0];
    size_t column = 0;
    while (column < matrix.columns.count && !first.cells[column]) column++;
    if (column == matrix.columns.count) {
        CoreVar *fall_through = first.outcome->clause->fall_through;
        if (!fall_through) return leaf(matcher, first);
        CoreExpr *rest = first_match_tree(matcher, row_range(matrix, 1, matrix.rows.count), no_match);
        return core_join(program, fall_through, CORE_NO_VARS, rest, leaf(matcher, first));
    }
    size_t height = pay_for_rows(matcher, matrix, column, find_branches(matcher, matrix, column).count);
    if (height == matrix.rows.count) return first_match_case(matcher, matrix, column, no_match);
    CoreVar *label = core_new_variable(program, name_intern("otherwise"));
    CoreExpr *top = first_match_case(matcher, row_range(matrix, 0, height), column, label);
    CoreExpr *bottom = first_match_tree(matcher, row_range(matrix, height, matrix.rows.count), no_match);
    return core_join(program, label, CORE_NO_VARS, bottom, top);
}

// Leaves

static void place_body(const Matcher *matcher, const Outcome *outcome) {
    Leaf only = outcome->leaves.items[0];
    CoreBindings bindings = {0};
    for (const Alias *alias = only.aliases; alias; alias = alias->next)
        VECTOR_PUSH(matcher->arena, &bindings, (CoreBinding){alias->name, core_var(matcher->program, alias->value)});
    *only.node = *core_let(matcher->program, bindings, outcome->clause->body);
}

static CoreExpr *share_body(const Matcher *matcher, const Outcome *outcome, CoreExpr *tree) {
    CoreProgram *program = matcher->program;
    CoreVar *label = core_new_variable(program, name_intern("alternative"));
    CoreVars parameters = {0};
    for (const Alias *alias = outcome->leaves.items[0].aliases; alias; alias = alias->next)
        VECTOR_PUSH(matcher->arena, &parameters, alias->name);
    for (size_t i = 0; i < outcome->leaves.count; i++) {
        Leaf place = outcome->leaves.items[i];
        Table values = {0};
        for (const Alias *alias = place.aliases; alias; alias = alias->next)
            table_put(matcher->arena, &values, alias->name, alias->value);
        CoreExprs arguments = {0};
        for (size_t j = 0; j < parameters.count; j++)
            VECTOR_PUSH(matcher->arena, &arguments, core_var(program, table_get(&values, parameters.items[j])));
        *place.node = *core_jump(program, label, arguments);
    }
    return core_join(program, label, parameters, outcome->clause->body, tree);
}

static CoreExpr *fill_leaves(const Matcher *matcher, CoreExpr *tree) {
    for (size_t i = 0; i < matcher->outcome_count; i++) {
        const Outcome *outcome = &matcher->outcomes[i];
        if (outcome->leaves.count == 1) place_body(matcher, outcome);
        if (outcome->leaves.count > 1) tree = share_body(matcher, outcome, tree);
    }
    return tree;
}

static CoreExpr *match_one(Matcher matcher, CoreExpr *subject, Clauses clauses, TreeBuilder *build) {
    CoreProgram *program = matcher.program;
    CoreVar *variable = subject->kind == CORE_VAR ? subject->variable : core_new_variable(program, NULL);
    CoreExpr *tree = build(&matcher, start(&matcher, CORE_VARS(program, variable), clauses), NULL);
    if (subject->kind == CORE_VAR) return fill_leaves(&matcher, tree);
    if (tree->kind != CORE_CASE) return core_let_one(program, variable, subject, fill_leaves(&matcher, tree));
    tree->match.scrutinee = subject;
    tree->match.binder = variable;
    return fill_leaves(&matcher, tree);
}

static Matcher new_matcher(CoreProgram *program, const CoreSite *site) {
    return (Matcher){.program = program, .arena = program->arena, .site = site};
}

CoreExpr *match_every(CoreProgram *program, CoreVars subjects, Clauses clauses, const CoreSite *site) {
    Matcher matcher = new_matcher(program, site);
    return fill_leaves(&matcher, definitional_tree(&matcher, start(&matcher, subjects, clauses), NULL));
}

CoreExpr *match_every_of(CoreProgram *program, CoreExpr *subject, Clauses clauses, const CoreSite *site) {
    return match_one(new_matcher(program, site), subject, clauses, definitional_tree);
}

CoreExpr *match_first(CoreProgram *program, CoreExpr *subject, Clauses clauses, const CoreSite *site) {
    return match_one(new_matcher(program, site), subject, clauses, first_match_tree);
}
