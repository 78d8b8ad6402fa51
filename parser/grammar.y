// grammar.y: the context-free syntax of Curry, after layout. It has no conflicts, and never sees a wrong token:
// parser.c asks automaton_accepts first. Lists are left-recursive, so the stack grows only with nesting.

%name grammar
%token_prefix GRAMMAR_
%token_type {Token}
%extra_context {Builder *builder}
%stack_size 0

%token NAME OPERATOR INTEGER FLOAT CHARACTER STRING AS HIDING QUALIFIED CASE CLASS DATA DEFAULT DERIVING DO ELSE
       EXTERNAL FCASE FREE IF IMPORT IN INFIX INFIXL INFIXR INSTANCE LET MODULE NEWTYPE OF THEN TYPE WHERE ARROW AT
       BACKQUOTE BACKSLASH BAR COMMA DOT_DOT DOUBLE_ARROW DOUBLE_COLON EQUALS LEFT_ARROW MINUS SEMICOLON TILDE
       UNDERSCORE LEFT_BRACE LEFT_BRACKET LEFT_PAREN RIGHT_BRACE RIGHT_BRACKET RIGHT_PAREN BLOCK_OPEN BLOCK_NEXT
       BLOCK_CLOSE START_MODULE START_GOAL INVALID.

%fallback NAME AS HIDING QUALIFIED.
%token_class semicolon SEMICOLON|BLOCK_NEXT.

// In the guard of an alternative, `| \x -> e :: T -> ...`, the arrow continues the type.
%right ARROW.

%include {
#include "parser/automaton.h"

#include "support/unreachable.h"

#include <stdlib.h>

#define PUSH(list, ...) VECTOR_PUSH(builder->arena, &(list), __VA_ARGS__)
#define START(list, ...) do { __typeof__(list) started = {0}; PUSH(started, __VA_ARGS__); (list) = started; } while (0)
#define EMPTY(value) ((value) = (__typeof__(value)){0})
#define FROM(token) build_span(builder, (token).span)
}

%syntax_error { UNREACHABLE(); }

start ::= START_MODULE header body.
start ::= START_MODULE body.
start ::= START_GOAL expr(E) where(W). {
    *builder->goal = (Goal){.span = FROM(*E), .expr = E, .where = W};
    build_check_only_patterns(builder);
}

// Modules

header ::= MODULE NAME(N) exports WHERE. { builder->module->name = build_module_name(N); builder->module->has_header = true; }
exports ::= .
exports ::= item_list(L). { builder->module->exports = L; builder->module->has_export_list = true; }

body ::= BLOCK_OPEN top_levels BLOCK_CLOSE.
body ::= LEFT_BRACE top_levels RIGHT_BRACE.
top_levels ::= top_level.
top_levels ::= top_levels semicolon top_level.
top_level ::= .
top_level ::= import(I).           { build_add_import(builder, I); }
top_level ::= declaration(D).      { build_add_declaration(builder, D); }
top_level ::= type_declaration(D). { build_add_declaration(builder, D); }

%type import {Import}
%type imported {Import}
%type qualified {bool}
%type alias {Name}
import(R) ::= IMPORT(K) qualified(Q) NAME(N) alias(A) imported(I). {
    R = (Import){I.kind, FROM(K), build_module_name(N), A, Q, I.items};
}
qualified(R) ::= .          { R = false; }
qualified(R) ::= QUALIFIED. { R = true; }
alias(R) ::= .           { R = NULL; }
alias(R) ::= AS NAME(N). { R = build_module_name(N).name; }
imported(R) ::= .                    { R = (Import){.kind = IMPORT_EVERYTHING}; }
imported(R) ::= item_list(L).        { R = (Import){.kind = IMPORT_ONLY, .items = L}; }
imported(R) ::= HIDING item_list(L). { R = (Import){.kind = IMPORT_HIDING, .items = L}; }

%type item_list {ItemList}
%type items {ItemList}
%type item {Item}
item_list(R) ::= LEFT_PAREN RIGHT_PAREN.                { EMPTY(R); }
item_list(R) ::= LEFT_PAREN items(L) RIGHT_PAREN.       { R = L; }
item_list(R) ::= LEFT_PAREN items(L) COMMA RIGHT_PAREN. { R = L; }
items(R) ::= item(I).                { START(R, I); }
items(L) ::= items(L) COMMA item(I). { PUSH(L, I); }
item(R) ::= name(N).                                 { R = (Item){ITEM_NAME, N.span, N, {0}}; }
item(R) ::= name(N) LEFT_PAREN DOT_DOT RIGHT_PAREN.  { R = (Item){ITEM_ALL, FROM(N), N, {0}}; }
item(R) ::= name(N) LEFT_PAREN RIGHT_PAREN.          { R = (Item){ITEM_SOME, FROM(N), N, {0}}; }
item(R) ::= name(N) LEFT_PAREN names(L) RIGHT_PAREN. { R = (Item){ITEM_SOME, FROM(N), N, L}; }
item(R) ::= MODULE(K) NAME(N).                       { R = (Item){ITEM_MODULE, FROM(K), build_module_name(N), {0}}; }

// Names

%type name {Ident}
%type symbol {Ident}
%type infix {Ident}
%type infix_but_minus {Ident}
%type names {IdentList}
name(R) ::= NAME(T).                             { R = build_ident(T); }
name(R) ::= LEFT_PAREN(P) symbol(S) RIGHT_PAREN. { R = S; R.span = FROM(P); }
symbol(R) ::= OPERATOR(T). { R = build_ident(T); }
symbol(R) ::= MINUS(T).    { R = build_ident(T); }
infix_but_minus(R) ::= OPERATOR(T).                     { R = build_ident(T); }
infix_but_minus(R) ::= BACKQUOTE(Q) NAME(T) BACKQUOTE. { R = build_ident(T); R.span = FROM(Q); }
infix(R) ::= infix_but_minus(R).
infix(R) ::= MINUS(T). { R = build_ident(T); }
names(R) ::= name(N).                { START(R, build_unqualified(builder, N)); }
names(L) ::= names(L) COMMA name(N). { PUSH(L, build_unqualified(builder, N)); }

%type commas {size_t}
commas(R) ::= COMMA.           { R = 1; }
commas(N) ::= commas(N) COMMA. { N++; }

// Declarations of values

%type declaration {Decl *}
declaration(R) ::= closed(L) rule_right(S). { R = build_equation(builder, L, S); }
declaration(R) ::= declared(L) FREE.        { R = build_names_decl(builder, DECL_FREE, L); }
declaration(R) ::= declared(L) EXTERNAL.    { R = build_names_decl(builder, DECL_EXTERNAL, L); }
declaration(R) ::= declared(L) DOUBLE_COLON qualified_type(T). {
    R = build_names_decl(builder, DECL_SIGNATURE, L);
    R->signature.type = T;
}
declaration(R) ::= INFIX|INFIXL|INFIXR(K) INTEGER(P) infixes(L). { R = build_fixity(builder, K, P, L); }
declaration(R) ::= INFIX|INFIXL|INFIXR(K) infixes(L).            { R = build_fixity(builder, K, (Token){0}, L); }

%type declared {ExprList}
declared(R) ::= closed(E).                 { START(R, E); }
declared(L) ::= declared(L) COMMA name(N). { PUSH(L, build_name(builder, N)); }

%type infixes {IdentList}
infixes(R) ::= infix(N).                  { START(R, build_unqualified(builder, N)); }
infixes(L) ::= infixes(L) COMMA infix(N). { PUSH(L, build_unqualified(builder, N)); }

%type rule_right {RightSide}
%type rule_guards {GuardedExprList}
rule_right(R) ::= EQUALS expr(E) where(W). { R = build_unguarded(builder, E, W); }
rule_right(R) ::= rule_guards(L) where(W). { R = (RightSide){L, W}; }
rule_guards(R) ::= BAR operation(G) EQUALS expr(E).                { START(R, (GuardedExpr){G, E}); }
rule_guards(L) ::= rule_guards(L) BAR operation(G) EQUALS expr(E). { PUSH(L, (GuardedExpr){G, E}); }

%type where {Block}
%type block {Block}
%type declarations {DeclList}
where(R) ::= .               { EMPTY(R); }
where(R) ::= WHERE block(B). { R = B; }
block(R) ::= BLOCK_OPEN declarations(L) BLOCK_CLOSE. { R = (Block){.declarations = L}; }
block(R) ::= LEFT_BRACE declarations(L) RIGHT_BRACE. { R = (Block){.declarations = L}; }
declarations(R) ::= .                                         { EMPTY(R); }
declarations(R) ::= declaration(D).                           { START(R, D); }
declarations(L) ::= declarations(L) semicolon.
declarations(L) ::= declarations(L) semicolon declaration(D). { PUSH(L, D); }

// Declarations of types and classes

%type type_declaration {Decl *}
type_declaration(R) ::= DATA|NEWTYPE(K) head(H) definition(C) deriving(D). { R = build_data(builder, K, H, C, D); }
type_declaration(R) ::= EXTERNAL(K) DATA head(H). { R = build_type_decl(builder, DECL_EXTERNAL_DATA, K.span, H); }
type_declaration(R) ::= TYPE(K) head(H) EQUALS type(T). {
    R = build_type_decl(builder, DECL_SYNONYM, K.span, H);
    R->type.expansion = T;
}
type_declaration(R) ::= CLASS(K) head(H) determination(D) where(W). { R = build_class(builder, K.span, H, D, W); }
type_declaration(R) ::= INSTANCE(K) head(H) where(W).               { R = build_instance(builder, K.span, H, W); }
type_declaration(R) ::= DEFAULT(K) LEFT_PAREN RIGHT_PAREN.          { R = build_decl(builder, DECL_DEFAULT, K.span); }
type_declaration(R) ::= DEFAULT(K) LEFT_PAREN types(L) RIGHT_PAREN. {
    R = build_decl(builder, DECL_DEFAULT, K.span);
    R->defaults = L;
}

%type head {QualifiedTypeExpr}
head(R) ::= applied_type(T).                              { R = build_qualified_type(builder, NULL, T); }
head(R) ::= applied_type(C) DOUBLE_ARROW applied_type(T). { R = build_qualified_type(builder, C, T); }

%type definition {ConstructorDeclList}
%type constructors {ConstructorDeclList}
%type constructor {ConstructorDecl}
%type constructor_symbol {Ident}
%type record_name {Ident}
definition(R) ::= .                       { EMPTY(R); }
definition(R) ::= EQUALS constructors(L). { R = L; }
constructors(R) ::= constructor(C).                     { START(R, C); }
constructors(L) ::= constructors(L) BAR constructor(C). { PUSH(L, C); }
constructor(R) ::= applied_type(T).                          { R = build_prefix_constructor(builder, T); }
constructor(R) ::= applied_type(A) infix(N) applied_type(B). { R = build_infix_constructor(builder, A, N, B); }
constructor(R) ::= constructor_symbol(N) atomic_types(L).    { R = build_constructor(builder, N, L); }
constructor(R) ::= record_name(N) LEFT_BRACE optional_fields(L) RIGHT_BRACE. {
    R = build_record_constructor(builder, N, L);
}
constructor_symbol(R) ::= LEFT_PAREN(P) symbol(S) RIGHT_PAREN. { R = S; R.span = FROM(P); }
record_name(R) ::= constructor_symbol(R).
record_name(R) ::= NAME(T). { R = build_ident(T); }

%type optional_fields {FieldDeclList}
%type fields {FieldDeclList}
optional_fields(R) ::= . { EMPTY(R); }
optional_fields(L) ::= fields(L).
fields(R) ::= names(N) DOUBLE_COLON type(T).                 { R = build_fields(builder, (FieldDeclList){0}, N, T); }
fields(L) ::= fields(L) COMMA names(N) DOUBLE_COLON type(T). { L = build_fields(builder, L, N, T); }

%type deriving {IdentList}
%type classes {IdentList}
deriving(R) ::= .                                          { EMPTY(R); }
deriving(R) ::= DERIVING NAME(T).                          { START(R, build_ident(T)); }
deriving(R) ::= DERIVING LEFT_PAREN RIGHT_PAREN.           { EMPTY(R); }
deriving(R) ::= DERIVING LEFT_PAREN classes(L) RIGHT_PAREN. { R = L; }
classes(R) ::= NAME(T).                  { START(R, build_ident(T)); }
classes(L) ::= classes(L) COMMA NAME(T). { PUSH(L, build_ident(T)); }

%type determination {DependencyDeclList}
%type dependencies {DependencyDeclList}
%type dependency {DependencyDecl}
%type type_variables {IdentList}
determination(R) ::= .                    { EMPTY(R); }
determination(R) ::= BAR dependencies(L). { R = L; }
dependencies(R) ::= dependency(D).                       { START(R, D); }
dependencies(L) ::= dependencies(L) COMMA dependency(D). { PUSH(L, D); }
dependency(R) ::= type_variables(A) ARROW(K) type_variables(B). {
    R = (DependencyDecl){A.count ? FROM(A.items[0]) : FROM(K), A, B};
}
type_variables(R) ::= .                          { EMPTY(R); }
type_variables(L) ::= type_variables(L) NAME(T). { PUSH(L, build_unqualified(builder, build_ident(T))); }

// Types

%type qualified_type {QualifiedTypeExpr}
qualified_type(R) ::= type(T).                              { R = build_qualified_type(builder, NULL, T); }
qualified_type(R) ::= applied_type(C) DOUBLE_ARROW type(T). { R = build_qualified_type(builder, C, T); }

%type type {TypeExpr *}
type(T) ::= applied_type(T). [ARROW]
type(R) ::= applied_type(A) ARROW type(B). {
    R = build_type(builder, TYPE_EXPR_FUNCTION, A->span);
    R->function.from = A;
    R->function.to = B;
}

%type applied_type {TypeExpr *}
applied_type(T) ::= atomic_type(T).
applied_type(R) ::= applied_type(F) atomic_type(A). {
    R = build_type(builder, TYPE_EXPR_APPLY, F->span);
    R->apply.function = F;
    R->apply.argument = A;
}

%type atomic_type {TypeExpr *}
%type type_name {Ident}
atomic_type(R) ::= type_name(N).                       { R = build_type_name(builder, N); }
atomic_type(R) ::= UNDERSCORE(T).                      { R = build_type(builder, TYPE_EXPR_WILDCARD, T.span); }
atomic_type(R) ::= LEFT_PAREN(P) RIGHT_PAREN.          { R = build_type(builder, TYPE_EXPR_TUPLE, P.span); }
atomic_type(R) ::= LEFT_PAREN(P) types(L) RIGHT_PAREN. { R = build_type_parentheses(builder, P.span, L); }
atomic_type(R) ::= LEFT_BRACKET(P) type(T) RIGHT_BRACKET. {
    R = build_type(builder, TYPE_EXPR_LIST, P.span);
    R->element = T;
}
type_name(R) ::= NAME(T).                             { R = build_ident(T); }
type_name(R) ::= LEFT_BRACKET(P) RIGHT_BRACKET.       { R = (Ident){NULL, name_intern("[]"), FROM(P)}; }
type_name(R) ::= LEFT_PAREN(P) ARROW RIGHT_PAREN.     { R = (Ident){NULL, name_intern("->"), FROM(P)}; }
type_name(R) ::= LEFT_PAREN(P) commas(N) RIGHT_PAREN. { R = build_tuple_name(builder, P.span, N); }

%type types {TypeExprList}
%type atomic_types {TypeExprList}
types(R) ::= type(T).                { START(R, T); }
types(L) ::= types(L) COMMA type(T). { PUSH(L, T); }
atomic_types(R) ::= .                               { EMPTY(R); }
atomic_types(L) ::= atomic_types(L) atomic_type(T). { PUSH(L, T); }

// Expressions. Operators form a flat chain, since fixities are not known yet. A lambda, `let` or `if` reaches as far
// to the right as it can, so it can only end a chain, which is then open.

%type expr {Expr *}
%type operation {Expr *}
%type closed {Expr *}
expr(E) ::= operation(E).
expr(R) ::= closed(E) DOUBLE_COLON qualified_type(T). {
    R = build_expr(builder, EXPR_TYPED, E->span);
    R->typed.expr = E;
    R->typed.type = T;
}
operation(E) ::= closed(E).
operation(R) ::= open_chain(C). { R = build_chain(builder, C); }
closed(R) ::= chain(C).         { R = build_chain(builder, C); }

%type chain {ChainLinkList}
%type open_chain {ChainLinkList}
%type link {ChainLink}
%type open_link {ChainLink}
chain(R) ::= link(L).                              { START(R, L); }
chain(C) ::= chain(C) infix(N) link(L).            { C = build_link(builder, C, N, L); }
open_chain(R) ::= open_link(L).                    { START(R, L); }
open_chain(R) ::= chain(C) infix(N) open_link(L).  { R = build_link(builder, C, N, L); }
link(R) ::= term(E).                    { R = (ChainLink){.operand = E}; }
link(R) ::= MINUS(M) term(E).           { R = (ChainLink){.is_negated = true, .minus = M.span, .operand = E}; }
open_link(R) ::= open_term(E).          { R = (ChainLink){.operand = E}; }
open_link(R) ::= MINUS(M) open_term(E). { R = (ChainLink){.is_negated = true, .minus = M.span, .operand = E}; }

%type open_term {Expr *}
open_term(R) ::= BACKSLASH(K) arguments(L) ARROW expr(E). {
    R = build_expr(builder, EXPR_LAMBDA, K.span);
    R->lambda.parameters = build_patterns(builder, L);
    R->lambda.body = E;
}
open_term(R) ::= LET(K) block(B) IN expr(E). {
    R = build_expr(builder, EXPR_LET, K.span);
    R->let.block = B;
    R->let.body = E;
}
open_term(R) ::= IF(K) expr(C) THEN expr(A) ELSE expr(B). {
    R = build_expr(builder, EXPR_IF, K.span);
    R->conditional.condition = C;
    R->conditional.then = A;
    R->conditional.otherwise = B;
}

%type term {Expr *}
term(E) ::= application(E).
term(R) ::= DO(K) BLOCK_OPEN statements(L) BLOCK_CLOSE.                        { R = build_do(builder, K.span, L); }
term(R) ::= DO(K) LEFT_BRACE statements(L) RIGHT_BRACE.                        { R = build_do(builder, K.span, L); }
term(R) ::= CASE|FCASE(K) expr(E) OF BLOCK_OPEN alternatives(L) BLOCK_CLOSE.   { R = build_case(builder, K, E, L); }
term(R) ::= CASE|FCASE(K) expr(E) OF LEFT_BRACE alternatives(L) RIGHT_BRACE.   { R = build_case(builder, K, E, L); }

%type application {Expr *}
%type argument {Expr *}
%type arguments {ExprList}
application(E) ::= argument(E).
application(F) ::= application(F) argument(A). { F = build_application(builder, F, A); }
argument(E) ::= atom(E).
argument(R) ::= name(N) AT argument(E). { R = build_only_pattern(builder, N.span, build_name(builder, N), E); }
argument(R) ::= TILDE(K) argument(E).   { R = build_only_pattern(builder, K.span, NULL, E); }
arguments(R) ::= argument(E).              { START(R, E); }
arguments(L) ::= arguments(L) argument(E). { PUSH(L, E); }

%type atom {Expr *}
atom(R) ::= name(N).                             { R = build_name(builder, N); }
atom(R) ::= INTEGER|FLOAT|CHARACTER|STRING(T).   { R = build_literal(builder, T); }
atom(R) ::= UNDERSCORE(T).                       { R = build_expr(builder, EXPR_ANONYMOUS, T.span); }
atom(R) ::= LEFT_PAREN(P) RIGHT_PAREN.           { R = build_expr(builder, EXPR_TUPLE, P.span); }
atom(R) ::= LEFT_PAREN(P) exprs(L) RIGHT_PAREN.  { R = build_parentheses(builder, P.span, L); }
atom(R) ::= LEFT_PAREN(P) commas(N) RIGHT_PAREN. { R = build_name(builder, build_tuple_name(builder, P.span, N)); }
atom(R) ::= LEFT_PAREN(P) chain(C) infix(N) RIGHT_PAREN. {
    R = build_section(builder, EXPR_LEFT_SECTION, P.span, N, build_chain(builder, C));
}
atom(R) ::= LEFT_PAREN(P) infix_but_minus(N) operation(E) RIGHT_PAREN. {
    R = build_section(builder, EXPR_RIGHT_SECTION, P.span, N, E);
}
atom(R) ::= LEFT_BRACKET(P) RIGHT_BRACKET.          { R = build_expr(builder, EXPR_LIST, P.span); }
atom(R) ::= LEFT_BRACKET(P) exprs(L) RIGHT_BRACKET. { R = build_expr(builder, EXPR_LIST, P.span); R->elements = L; }
atom(R) ::= LEFT_BRACKET(P) exprs(L) DOT_DOT RIGHT_BRACKET.         { R = build_sequence(builder, P.span, L, NULL); }
atom(R) ::= LEFT_BRACKET(P) exprs(L) DOT_DOT expr(E) RIGHT_BRACKET. { R = build_sequence(builder, P.span, L, E); }
atom(R) ::= LEFT_BRACKET(P) expr(E) BAR qualifiers(L) RIGHT_BRACKET. {
    R = build_expr(builder, EXPR_COMPREHENSION, P.span);
    R->comprehension.element = E;
    R->comprehension.qualifiers = L;
}
atom(R) ::= atom(E) LEFT_BRACE optional_bindings(L) RIGHT_BRACE. {
    R = build_expr(builder, EXPR_RECORD, E->span);
    R->record.subject = E;
    R->record.fields = L;
}

%type exprs {ExprList}
exprs(R) ::= expr(E).                { START(R, E); }
exprs(L) ::= exprs(L) COMMA expr(E). { PUSH(L, E); }

%type optional_bindings {FieldExprList}
%type bindings {FieldExprList}
optional_bindings(R) ::= . { EMPTY(R); }
optional_bindings(L) ::= bindings(L).
bindings(R) ::= name(N) EQUALS expr(E).                   { START(R, (FieldExpr){.label = N, .value = E}); }
bindings(L) ::= bindings(L) COMMA name(N) EQUALS expr(E). { PUSH(L, (FieldExpr){.label = N, .value = E}); }

%type statement {Statement}
%type statements {StatementList}
%type qualifiers {StatementList}
statement(R) ::= expr(E).                    { R = (Statement){.kind = STATEMENT_EXPR, .span = E->span, .expr = E}; }
statement(R) ::= expr(P) LEFT_ARROW expr(E). { R = build_bind(builder, P, E); }
statement(R) ::= LET(K) block(B).            { R = (Statement){.kind = STATEMENT_LET, .span = FROM(K), .block = B}; }
statements(R) ::= .                                     { EMPTY(R); }
statements(R) ::= statement(S).                         { START(R, S); }
statements(L) ::= statements(L) semicolon.
statements(L) ::= statements(L) semicolon statement(S). { PUSH(L, S); }
qualifiers(R) ::= statement(S).                     { START(R, S); }
qualifiers(L) ::= qualifiers(L) COMMA statement(S). { PUSH(L, S); }

%type alternatives {AlternativeList}
%type alternative {Alternative}
%type case_right {RightSide}
%type case_guards {GuardedExprList}
alternatives(R) ::= .                                         { EMPTY(R); }
alternatives(R) ::= alternative(A).                           { START(R, A); }
alternatives(L) ::= alternatives(L) semicolon.
alternatives(L) ::= alternatives(L) semicolon alternative(A). { PUSH(L, A); }
alternative(R) ::= closed(P) case_right(S). { R = (Alternative){FROM(*P), build_pattern(builder, P), S}; }
case_right(R) ::= ARROW expr(E) where(W).  { R = build_unguarded(builder, E, W); }
case_right(R) ::= case_guards(L) where(W). { R = (RightSide){L, W}; }
case_guards(R) ::= BAR operation(G) ARROW expr(E).                { START(R, (GuardedExpr){G, E}); }
case_guards(L) ::= case_guards(L) BAR operation(G) ARROW expr(E). { PUSH(L, (GuardedExpr){G, E}); }

// The only code that knows the tables and the stack of lemon's template.
%code {
#define TOKEN_KIND(kind, description) _Static_assert(GRAMMAR_##kind == TOKEN_##kind, "%token must follow tokens.def");
#include "lexer/tokens.def"
#undef TOKEN_KIND

struct Automaton {
    yyParser lemon;
};

Automaton *automaton_new(Builder *builder) {
    Automaton *automaton = ARENA_NEW(builder->arena, Automaton);
    grammarInit(&automaton->lemon, builder);
    return automaton;
}

void automaton_free(Automaton *automaton) { grammarFinalize(&automaton->lemon); }

void automaton_push(Automaton *automaton, Token token) { grammar(&automaton->lemon, (int)token.kind, token); }

// Follows the reductions that the token would cause. The states they push lie above `base`; only rules that are empty
// add to their number, so the grammar bounds it.
bool automaton_accepts(const Automaton *automaton, TokenKind kind) {
    const yyStackEntry *base = automaton->lemon.yytos;
    YYACTIONTYPE pushed[16], state = base->stateno;
    for (int count = 0;;) {
        YYACTIONTYPE action = yy_find_shift_action((YYCODETYPE)kind, state);
        if (action < YY_MIN_REDUCE) return action <= YY_MAX_SHIFTREDUCE || action == YY_ACCEPT_ACTION;
        int rule = action - YY_MIN_REDUCE;
        count += yyRuleInfoNRhs[rule]; // minus the length of the rule
        if (count < 0) {
            base += count;
            count = 0;
        }
        state = yy_find_reduce_action(count ? pushed[count - 1] : base->stateno, yyRuleInfoLhs[rule]);
        assert(count < 16);
        pushed[count++] = state;
    }
}

size_t automaton_depth(const Automaton *automaton) { return (size_t)(automaton->lemon.yytos - automaton->lemon.yystack); }

const Token *automaton_pending(const Automaton *automaton, size_t index) {
    const yyStackEntry *entry = automaton->lemon.yytos - index;
    return entry->major < YYNTOKEN ? &entry->minor.yy0 : NULL;
}
}
