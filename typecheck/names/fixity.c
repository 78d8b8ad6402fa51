// fixity.c: operator precedence, by a stack of the operators that still wait for their right operand.
#include "typecheck/names/fixity.h"

enum { NEGATION_PRECEDENCE = 6 };

static void reduce(Chain *chain) {
    chain->root = VECTOR_POP(&chain->operators);
    void *right = VECTOR_POP(&chain->operands);
    void *left = chain->root.is_negation ? NULL : VECTOR_POP(&chain->operands);
    chain_add_operand(chain, chain->combine(chain->checker->arena, &chain->root, left, right));
}

static const char *operator_text(Arena *arena, const Operator *infix) {
    if (infix->is_negation) return "a minus sign";
    return arena_format(arena, "`%s` (%s)", phrase_ident(arena, infix->name), print_fixity_text(arena, infix->fixity));
}

static void report_conflict(Chain *chain, const Operator *left, const Operator *right) {
    Arena *arena = chain->checker->arena;
    if (chain->has_failed) return;
    chain->has_failed = true;
    Diagnostic *error =
        diag_error(chain->checker->diagnostics, right->name.span, "%s cannot follow %s without parentheses",
                   operator_text(arena, right), operator_text(arena, left));
    if (right->is_negation)
        diag_hint(error, "put the negative operand in parentheses, as in `(-1)`");
    else if (left->fixity.associativity == ASSOCIATIVITY_NONE && right->fixity.associativity == ASSOCIATIVITY_NONE)
        diag_hint(error, "they do not associate: add parentheses, or join two comparisons with `&&`");
    else
        diag_hint(error, "they have the same precedence, but do not associate the same way: add parentheses");
}

void chain_add_operand(Chain *chain, void *operand) { VECTOR_PUSH(chain->checker->arena, &chain->operands, operand); }

void chain_add_operator(Chain *chain, Operator infix) {
    while (chain->operators.count > 0) {
        const Operator *left = &VECTOR_LAST(&chain->operators);
        if (left->fixity.precedence < infix.fixity.precedence) break;
        if (left->fixity.precedence == infix.fixity.precedence) {
            Associativity side = infix.fixity.associativity;
            if (left->fixity.associativity != side || side == ASSOCIATIVITY_NONE) report_conflict(chain, left, &infix);
            if (side == ASSOCIATIVITY_RIGHT) break;
        }
        reduce(chain);
    }
    VECTOR_PUSH(chain->checker->arena, &chain->operators, infix);
}

void chain_add_negation(Chain *chain, Span minus) {
    Operator negation = {.name.span = minus, .fixity = {ASSOCIATIVITY_LEFT, NEGATION_PRECEDENCE}, .is_negation = true};
    if (chain->operators.count > 0 && VECTOR_LAST(&chain->operators).fixity.precedence >= NEGATION_PRECEDENCE)
        report_conflict(chain, &VECTOR_LAST(&chain->operators), &negation);
    VECTOR_PUSH(chain->checker->arena, &chain->operators, negation);
}

void *chain_finish(Chain *chain) {
    while (chain->operators.count > 0) reduce(chain);
    return VECTOR_POP(&chain->operands);
}

bool chain_check_section(Checker *checker, const Operator *section, const Operator *inner, Associativity side) {
    if (inner->fixity.precedence > section->fixity.precedence) return true;
    if (inner->fixity.precedence == section->fixity.precedence && inner->fixity.associativity == side &&
        section->fixity.associativity == side)
        return true;
    Diagnostic *error =
        diag_error(checker->diagnostics, inner->name.span, "in a section of %s, %s does not bind tightly enough",
                   operator_text(checker->arena, section), operator_text(checker->arena, inner));
    diag_hint(error, "put the whole operand in parentheses");
    return false;
}
