// warn_coverage.c: splits the set of all values by the constructors that the rows mention, column by column, until the
// rows that remain in a part decide it.
#include "typecheck/warnings/warn_coverage.h"

// The search may look at this many rows and shapes: a fixed number, and a number for each shape that it was given.
enum { BASE_BUDGET = 5000, BUDGET_PER_SHAPE = 40, MAX_DEPTH = 5000 };

typedef struct Column {
    const Shape *shape;
    const struct Column *next;
} Column;

// What is left to match of a row.
typedef struct {
    size_t index;
    const Column *columns;
    size_t tests; // how many of the columns are not wildcards
} Rest;

typedef VECTOR(Rest) Rests;

// The rows that can match values with a certain head in the first column.
typedef struct {
    const Shape *head;
    Rests rests;
} Part;

typedef struct {
    Arena *arena;
    CoverageRows rows;
    size_t budget;
    ShapeList chosen; // the heads chosen so far, in prefix order; their arguments do not count
    Coverage *coverage;
    Overlap *overlap; // exactly one of the two is asked for
} Search;

static bool spend(Search *search, size_t work) {
    search->budget = search->budget > work ? search->budget - work : 0;
    return search->budget > 0;
}

// `shapes` may be NULL, for wildcards.
static Rest prepend(Search *search, Rest rest, const Shape *const *shapes, size_t count) {
    spend(search, count + 1);
    for (size_t i = count; i-- > 0;) {
        Column *column = ARENA_NEW(search->arena, Column);
        *column = (Column){shapes ? shapes[i] : NULL, rest.columns};
        rest.columns = column;
        if (column->shape) rest.tests++;
    }
    return rest;
}

// Replaces the first column, which fits a head with `arity` arguments, by these arguments.
static Rest open_first(Search *search, Rest rest, size_t arity) {
    const Shape *shape = rest.columns->shape;
    rest.columns = rest.columns->next;
    if (shape) rest.tests--;
    return prepend(search, rest, shape ? shape->arguments : NULL, arity);
}

// Examples

typedef struct {
    size_t position;       // in `chosen`
    const Column *columns; // what follows those; wildcards follow these
} Reader;

static const Shape *read_shape(Search *search, Reader *reader) {
    if (reader->position == search->chosen.count) {
        const Column *column = reader->columns;
        reader->columns = column ? column->next : NULL;
        return column ? column->shape : NULL;
    }
    const Shape *head = search->chosen.items[reader->position++];
    if (shape_arity(head) == 0) return head;
    Shape *shape = shape_of_constructor(search->arena, head->constructor);
    for (size_t i = 0; i < shape_arity(head); i++) shape->arguments[i] = read_shape(search, reader);
    return shape;
}

static ShapeList current_example(Search *search, const Column *columns) {
    Reader reader = {0, columns};
    ShapeList example = {0};
    for (size_t i = 0; i < search->rows.items[0].shapes.count; i++)
        VECTOR_PUSH(search->arena, &example, read_shape(search, &reader));
    spend(search, search->chosen.count + example.count);
    return example;
}

static void note_missing(Search *search) {
    if (search->coverage->missing.count < COVERAGE_MAX_EXAMPLES)
        VECTOR_PUSH(search->arena, &search->coverage->missing, current_example(search, NULL));
    else
        search->coverage->misses_more = true;
}

// The search

static void explore(Search *search, Rests rests, bool is_covered);

static void explore_below(Search *search, const Shape *head, Rests rests, bool is_covered) {
    VECTOR_PUSH(search->arena, &search->chosen, head);
    explore(search, rests, is_covered);
    search->chosen.count--;
}

// A table from each head in the first column to its Part.
static Table split(Search *search, Rests rests) {
    Table parts = {0};
    for (size_t i = 0; i < rests.count; i++) {
        const Shape *shape = rests.items[i].columns->shape;
        if (shape && !table_has(&parts, shape_head(shape)))
            table_put(search->arena, &parts, shape_head(shape),
                      arena_copy(search->arena, &(Part){.head = shape}, sizeof(Part)));
    }
    for (size_t i = 0; i < rests.count && search->budget; i++) {
        const Shape *shape = rests.items[i].columns->shape;
        for (size_t j = 0; j < (shape ? 1 : parts.count); j++) {
            Part *part = shape ? table_get(&parts, shape_head(shape)) : parts.entries[j].value;
            VECTOR_PUSH(search->arena, &part->rests, open_first(search, rests.items[i], shape_arity(part->head)));
        }
    }
    return parts;
}

// The next head of the column's type, from `*index` on, that is not among the parts; NULL if there is none.
static const Shape *next_absent(Search *search, const Table *parts, uint32_t *index) {
    const Shape *sibling = ((const Part *)parts->entries[0].value)->head;
    while (!sibling->constructor) {
        const Shape *sample = shape_of_sample(search->arena, sibling->literal_kind, (*index)++);
        if (!table_has(parts, sample->literal)) return sample;
    }
    const EntityList *constructors = &sibling->constructor->owner->constructors;
    while (*index < constructors->count) {
        const Entity *constructor = constructors->items[(*index)++];
        if (!table_has(parts, constructor)) return shape_of_constructor(search->arena, constructor);
    }
    return NULL;
}

static Rests rows_with_wildcard(Search *search, Rests rests, size_t arity) {
    Rests matching = {0};
    for (size_t i = 0; i < rests.count; i++)
        if (!rests.items[i].columns->shape)
            VECTOR_PUSH(search->arena, &matching, open_first(search, rests.items[i], arity));
    return matching;
}

// All absent heads lead to the same rows. One stands for them all, unless each is an example of a missing value.
static void explore_absent(Search *search, const Table *parts, Rests rests, bool is_covered) {
    uint32_t index = 0;
    const Shape *head = next_absent(search, parts, &index);
    if (!head) return;
    Rests matching = rows_with_wildcard(search, rests, shape_arity(head));
    explore_below(search, head, matching, is_covered);
    if (matching.count || is_covered || !search->coverage || !head->constructor) return;
    while (!search->coverage->misses_more && (head = next_absent(search, parts, &index)))
        explore_below(search, head, matching, false);
}

// These two return whether the part is decided. They may drop rows that have no more to say.
static bool settle_coverage(Search *search, Rests *rests, bool *is_covered) {
    for (; rests->count && rests->items[0].tests == 0; rests->items++, rests->count--) {
        search->coverage->is_reachable[rests->items[0].index] = *is_covered = true;
        if (!search->rows.items[rests->items[0].index].falls_through) return true;
    }
    if (rests->count == 0 && !*is_covered) note_missing(search);
    return rests->count == 0;
}

static bool settle_overlap(Search *search, Rests *rests) {
    Overlap *best = search->overlap;
    while (best->second && rests->count && VECTOR_LAST(rests).index >= best->second) rests->count--;
    if (rests->count < 2) return true;
    if (rests->items[0].tests > 0) return false;
    *best = (Overlap){rests->items[0].index, rests->items[1].index, current_example(search, rests->items[1].columns)};
    return true;
}

static void explore(Search *search, Rests rests, bool is_covered) {
    if (search->chosen.count > MAX_DEPTH) search->budget = 0;
    if (!spend(search, rests.count + 1)) return;
    if (search->coverage ? settle_coverage(search, &rests, &is_covered) : settle_overlap(search, &rests)) return;
    Table parts = split(search, rests);
    for (size_t i = 0; i < parts.count; i++) {
        const Part *part = parts.entries[i].value;
        explore_below(search, part->head, part->rests, is_covered);
    }
    if (parts.count)
        explore_absent(search, &parts, rests, is_covered);
    else
        explore_below(search, NULL, rows_with_wildcard(search, rests, 0), is_covered);
}

static size_t size_of(const Shape *shape) {
    size_t size = 1;
    for (; shape_arity(shape); shape = shape->arguments[shape_arity(shape) - 1], size++)
        for (size_t i = 0; i + 1 < shape_arity(shape); i++) size += size_of(shape->arguments[i]);
    return size;
}

static void run(Search *search) {
    Rests rests = {0};
    search->budget = BASE_BUDGET;
    for (size_t i = 0; i < search->rows.count; i++) {
        ShapeList shapes = search->rows.items[i].shapes;
        search->budget += BUDGET_PER_SHAPE;
        for (size_t j = 0; j < shapes.count; j++) search->budget += BUDGET_PER_SHAPE * size_of(shapes.items[j]);
        VECTOR_PUSH(search->arena, &rests, prepend(search, (Rest){.index = i}, shapes.items, shapes.count));
    }
    explore(search, rests, false);
}

Coverage coverage_of(Arena *arena, CoverageRows rows) {
    Coverage coverage = {.is_reachable = ARENA_ARRAY(arena, bool, rows.count)};
    Search search = {.arena = arena, .rows = rows, .coverage = &coverage};
    run(&search);
    if (search.budget == 0) coverage.is_reachable = NULL;
    return coverage;
}

Overlap coverage_overlap(Arena *arena, CoverageRows rows) {
    Overlap overlap = {0};
    run(&(Search){.arena = arena, .rows = rows, .overlap = &overlap});
    return overlap;
}
