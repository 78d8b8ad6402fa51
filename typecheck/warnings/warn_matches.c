// warn_matches.c: the warnings about the rules of a function and the alternatives of a `case`.
#include "typecheck/warnings/warn_context.h"
#include "typecheck/warnings/warn_coverage.h"

// The rules of a function or the alternatives of a `case`.
typedef struct {
    Arena arena;
    Diagnostics *diags;
    Name function; // NULL for alternatives
    CoverageRows rows;
    VECTOR(Span) spans; // of each row's patterns
} Match;

static bool always_holds(const Warner *warner, const Expr *guard) {
    if (!guard) return true;
    if (guard->kind != EXPR_GLOBAL) return false;
    const Entity *entity = guard->variable.entity;
    return entity->module == warner->interface->prelude->name &&
           (name_is(entity->name, "otherwise") || name_is(entity->name, "True"));
}

static void add_row(const Warner *warner, Match *match, Span span, PatternList patterns, const RightSide *right) {
    CoverageRow row = {.falls_through = true};
    for (size_t i = 0; i < patterns.count; i++) {
        VECTOR_PUSH(&match->arena, &row.shapes, shape_of_pattern(&match->arena, warner->interface, patterns.items[i]));
        span = span_join(span, patterns.items[i]->span);
    }
    for (size_t i = 0; i < right->bodies.count; i++)
        row.falls_through &= !always_holds(warner, right->bodies.items[i].guard);
    VECTOR_PUSH(&match->arena, &match->rows, row);
    VECTOR_PUSH(&match->arena, &match->spans, span);
}

static const char *example_text(Match *match, ShapeList example) {
    Text text = text_new(&match->arena);
    shape_print_call(&text, match->function, example);
    return text_string(&text);
}

static void report_missing(Match *match, const Coverage *coverage, Span span, const char *subject) {
    if (coverage->missing.count == 0) return;
    const char *first = example_text(match, coverage->missing.items[0]);
    Diagnostic *warning =
        diag_warning(match->diags, WARNING_INCOMPLETE_PATTERNS, span, "%s matches `%s`", subject, first);
    Text others = text_new(&match->arena);
    for (size_t i = 1; i < coverage->missing.count; i++)
        text_format(&others, "%s`%s`", i > 1 ? ", " : "", example_text(match, coverage->missing.items[i]));
    if (others.length)
        diag_note(warning, (Span){0}, "also missing: %s%s", text_string(&others),
                  coverage->misses_more ? " and more" : "");
}

static bool matches_everything(const CoverageRow *row) {
    for (size_t i = 0; i < row->shapes.count; i++)
        if (row->shapes.items[i]) return false;
    return !row->falls_through;
}

static const char *hint_for_overlap(const Match *match, Overlap overlap) {
    if (!match->function)
        return "`fcase` gives a result for every alternative that matches; `case` takes only the first";
    const CoverageRow *first = &match->rows.items[overlap.first], *second = &match->rows.items[overlap.second];
    if (second->shapes.count && matches_everything(second) && !matches_everything(first))
        return "unlike in Haskell, a catch-all rule also gives a result when a rule above it matches;\n"
               "to take only the first match, use `case` or guards";
    if (first->falls_through && second->falls_through)
        return "each rule with a guard that holds gives a result; the guards of a single rule are tried in turn";
    return "each rule that matches gives a result; if that is meant, put\n"
           "`{-# OPTIONS_FRONTEND -Wno-overlapping #-}` at the top of the file";
}

static void report_overlap(Match *match) {
    if (match->rows.count < 2 || !warning_enabled(&match->diags->warnings, WARNING_OVERLAPPING)) return;
    Overlap overlap = coverage_overlap(&match->arena, match->rows);
    if (!overlap.second) return;
    const char *subject =
        match->function ? arena_format(&match->arena, "rules of `%s`", name_text(match->function)) : "alternatives";
    const char *example = overlap.example.count
                              ? arena_format(&match->arena, ": both match `%s`", example_text(match, overlap.example))
                              : "";
    Diagnostic *warning = diag_warning(match->diags, WARNING_OVERLAPPING, match->spans.items[overlap.second],
                                       "two %s overlap%s", subject, example);
    diag_note(warning, match->spans.items[overlap.first], "the other one is here");
    diag_hint(warning, "%s", hint_for_overlap(match, overlap));
}

// What a functional pattern matches is not known. Only a rule that matches everything is sure to overlap with it.
static void drop_functional_rows(Match *match, RuleList rules) {
    for (size_t i = 0; i < rules.count; i++)
        if (!rules.items[i].has_call && !rules.items[i].has_repeat && matches_everything(&match->rows.items[i])) return;
    match->rows.count = match->spans.count = 0;
    for (size_t i = 0; i < rules.count; i++) {
        if (rules.items[i].has_call) continue;
        match->rows.items[match->rows.count++] = match->rows.items[i];
        match->spans.items[match->spans.count++] = match->spans.items[i];
    }
}

void warn_about_rules(const Warner *warner, const Binding *function) {
    if (function->rules.count == 0) return;
    Match match = {.diags = warner->diags, .function = function->name};
    for (size_t i = 0; i < function->rules.count; i++) {
        const Rule *rule = &function->rules.items[i];
        add_row(warner, &match, rule->name_span, rule->parameters, rule->right);
    }
    if (function->default_rules.count == 0) {
        Coverage coverage = coverage_of(&match.arena, match.rows);
        report_missing(&match, &coverage, function->span, "no rule");
    }
    drop_functional_rows(&match, function->rules);
    report_overlap(&match);
    arena_free(&match.arena);
}

static void report_unreachable(Match *match, const Coverage *coverage) {
    const Span *catch_all = NULL;
    for (size_t i = 0; coverage->is_reachable && i < match->rows.count; i++) {
        if (coverage->is_reachable[i]) {
            if (matches_everything(&match->rows.items[i])) catch_all = &match->spans.items[i];
            continue;
        }
        Diagnostic *warning = diag_warning(match->diags, WARNING_UNREACHABLE_PATTERNS, match->spans.items[i],
                                           "this alternative is unreachable: those above it match all that it does");
        if (catch_all) diag_note(warning, *catch_all, "this pattern matches every value");
    }
}

void warn_about_case(const Warner *warner, const Expr *expr) {
    Match match = {.diags = warner->diags};
    for (size_t i = 0; i < expr->match.alternatives.count; i++) {
        Alternative *alternative = &expr->match.alternatives.items[i];
        add_row(warner, &match, (Span){0}, (PatternList){&alternative->pattern, 1, 1}, &alternative->right);
    }
    Coverage coverage = coverage_of(&match.arena, match.rows);
    Span head = {expr->span.source, expr->span.start, expr->match.scrutinee->span.end};
    report_missing(&match, &coverage, head, "no alternative");
    if (expr->match.is_flexible)
        report_overlap(&match);
    else
        report_unreachable(&match, &coverage);
    arena_free(&match.arena);
}
