// print.c: the printed form of ICurry.
#include "icurry/program.h"

static void print_statements(Text *out, const IStatement *statement, size_t depth);

static void print_point(Text *out, const IPoint *point) {
    if (!point) return;
    text_format(out, "    -- point %u keeps ", point->number);
    core_print_variables(out, point->live);
}

static void print_allocations(Text *out, const IStatement *statement, size_t depth) {
    for (size_t i = 0; i < statement->allocations.count; i++) {
        const IAllocation *allocation = &statement->allocations.items[i];
        core_print_line_break(out, depth);
        text_append(out, statement->is_recursive ? "cyclic " : "");
        core_print_variable(out, allocation->variable);
        text_append(out, allocation->value->kind == CORE_CALL ? " = lazy " : " = ");
        core_print_expr(out, allocation->value, depth);
    }
}

static void print_evaluation(Text *out, const IStatement *statement, size_t depth) {
    static const char *const words[] = {[CORE_RIGID] = "rigid", [CORE_FLEXIBLE] = "flexible", [CORE_SEQ] = "head"};
    core_print_variable(out, statement->variable);
    text_format(out, " := %s%s", statement->point ? words[statement->point->cause->match.mode] : "",
                statement->point ? " " : "");
    core_print_expr(out, statement->expr, depth);
    print_point(out, statement->point);
}

static void print_branches(Text *out, const IStatement *statement, size_t depth) {
    for (size_t i = 0; i < statement->branches.count; i++) {
        const IBranch *branch = &statement->branches.items[i];
        core_print_line_break(out, depth + 1);
        if (statement->kind == I_CHOICE)
            text_format(out, "%zu", i + 1);
        else
            core_print_pattern(out, branch->constructor, branch->literal);
        for (size_t j = 0; j < branch->fields.count; j++) {
            text_append(out, branch->fields.items[j] ? " " : " _");
            if (branch->fields.items[j]) core_print_variable(out, branch->fields.items[j]);
        }
        text_append(out, " ->");
        print_statements(out, branch->body, depth + 2);
    }
    if (!statement->next) return;
    core_print_line_break(out, depth + 1);
    text_append(out, "_ ->");
    print_statements(out, statement->next, depth + 2);
}

static void print_statements(Text *out, const IStatement *statement, size_t depth) {
    for (; statement; statement = statement->next) {
        if (statement->kind != I_ALLOCATE) core_print_line_break(out, depth);
        switch (statement->kind) {
        case I_ALLOCATE: print_allocations(out, statement, depth); break;
        case I_EVALUATE: print_evaluation(out, statement, depth); break;
        case I_RETURN: text_append(out, "return "); // fall through
        case I_JUMP: core_print_expr(out, statement->expr, depth); break;
        case I_EXEMPT: text_append(out, "exempt"); break;
        case I_CASE:
            text_append(out, "case ");
            core_print_variable(out, statement->variable);
            print_branches(out, statement, depth);
            return;
        case I_CHOICE:
            text_append(out, "choose");
            print_point(out, statement->point);
            print_branches(out, statement, depth);
            return;
        case I_JOIN:
            text_append(out, "join ");
            core_print_variable(out, statement->variable);
            core_print_variables(out, statement->parameters);
            print_statements(out, statement->target, depth + 2);
            break;
        }
    }
}

static void print_type(Text *out, const CoreType *type) {
    text_format(out, "data %s.%s", name_text(type->module), name_text(type->name));
    for (size_t i = 0; i < type->constructors.count; i++)
        text_format(out, " %c %s/%u", i == 0 ? '=' : '|', name_text(type->constructors.items[i]->name),
                    type->constructors.items[i]->arity);
    text_append(out, "\n\n");
}

void icurry_print(Text *out, const IProgram *program) {
    for (size_t i = 0; i < program->types.count; i++) print_type(out, program->types.items[i]);
    for (size_t i = 0; i < program->functions.count; i++) {
        const IFunction *function = program->functions.items[i];
        text_format(out, "%s %s", function->is_public ? "public" : "private", name_text(function->source->name));
        core_print_variables(out, function->parameters);
        print_statements(out, function->body, 1);
        text_append(out, "\n\n");
    }
}
