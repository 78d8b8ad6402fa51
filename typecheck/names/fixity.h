// fixity.h: turns a flat chain of operands and operators, of an expression or a pattern, into a tree.
#ifndef TYPECHECK_FIXITY_H
#define TYPECHECK_FIXITY_H

#include "typecheck/checker.h"

typedef struct Operator {
    Ident name;
    Fixity fixity;
    bool is_negation; // it has no left operand
    void *meaning;    // the node that stands for it
} Operator;

typedef struct Chain {
    Checker *checker;
    void *(*combine)(Arena *arena, const Operator *infix, void *left, void *right);
    bool has_failed; // once it is set, nothing more is reported
    VECTOR(void *) operands;
    VECTOR(Operator) operators;
    Operator root; // after chain_finish: the outermost operator
} Chain;

void chain_add_operand(Chain *chain, void *operand);
void chain_add_operator(Chain *chain, Operator infix);
void chain_add_negation(Chain *chain, Span minus);
void *chain_finish(Chain *chain);

// Reports a section whose operand, with the outermost operator `inner`, does not bind more tightly than its operator.
// `side` is the side on which the operand stands.
bool chain_check_section(Checker *checker, const Operator *section, const Operator *inner, Associativity side);

#endif
