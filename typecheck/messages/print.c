// print.c: types and declarations in source form.
#include "typecheck/messages/print.h"

#include "support/unreachable.h"
#include "typecheck/interfaces/interface_build.h"

#include <stdlib.h>
#include <string.h>

// What follows this many bytes of one type is left out.
enum { TYPE_TEXT_LIMIT = 1000, LETTER_COUNT = 26 };

typedef enum { PLACE_TOP, PLACE_LEFT_OF_ARROW, PLACE_ARGUMENT } Place;

const char *print_prefix_name_text(Arena *arena, Name name) {
    return name_is_operator(name) ? arena_format(arena, "(%s)", name_text(name)) : name_text(name);
}

// Equal parameters are different nodes, so a name stands for them.
static const void *variable_key(const Type *variable) {
    return variable->kind == TYPE_PARAMETER ? (const void *)name_format("%u", variable->parameter) : variable;
}

static Name written_name(const TypePrinter *printer, const Type *variable) {
    if (printer->style == PRINT_CANONICAL) return NULL;
    if (variable->kind == TYPE_RIGID) return variable->variable.name;
    bool is_named = variable->kind == TYPE_PARAMETER && variable->parameter < printer->parameters.count;
    return is_named ? printer->parameters.items[variable->parameter] : NULL;
}

static Name next_letter(TypePrinter *printer) {
    size_t round = printer->letters_used / LETTER_COUNT;
    char letter = (char)('a' + printer->letters_used++ % LETTER_COUNT);
    return round ? name_format("%c%zu", letter, round) : name_format("%c", letter);
}

static Name variable_name(TypePrinter *printer, const Type *variable) {
    const void *key = variable_key(variable);
    Name name = table_get(&printer->names, key);
    if (name) return name;
    Name written = written_name(printer, variable);
    name = written ? written : next_letter(printer);
    for (size_t i = 1; !table_add(printer->arena, &printer->owners, name, key); i++)
        name = written ? name_format("%s%zu", name_text(written), i) : next_letter(printer);
    table_put(printer->arena, &printer->names, key, name);
    return name;
}

static Type *visible(const TypePrinter *printer, Type *type) {
    type = printer->style == PRINT_CANONICAL ? type_resolve(type) : type_follow(type);
    return type->kind == TYPE_SYNONYM ? type->synonym.written : type;
}

static void announce_within(TypePrinter *printer, Type *type, size_t *fuel) {
    if (*fuel == 0) return;
    --*fuel;
    type = visible(printer, type);
    if (type->kind == TYPE_APPLY) {
        announce_within(printer, type->apply.function, fuel);
        announce_within(printer, type->apply.argument, fuel);
    } else if (type->kind == TYPE_CONSTRUCTOR) {
        Name name = type->constructor->name;
        table_add(printer->arena, &printer->owners, name, type);
        if (table_get(&printer->owners, name) != type) table_put(printer->arena, &printer->clashes, name, type);
    } else if (written_name(printer, type) || printer->style == PRINT_CANONICAL) {
        variable_name(printer, type);
    }
}

void printer_announce(TypePrinter *printer, Type *type) {
    size_t fuel = TYPE_TEXT_LIMIT;
    announce_within(printer, type, &fuel);
}

static void append_type(TypePrinter *printer, Text *out, Type *type, Place place);

static void append_head(TypePrinter *printer, Text *out, Type *head) {
    switch (head->kind) {
    case TYPE_CONSTRUCTOR:
        if (table_has(&printer->clashes, head->constructor->name))
            text_format(out, "%s.", name_text(head->constructor->module));
        text_append(out, print_prefix_name_text(printer->arena, head->constructor->name));
        return;
    case TYPE_UNKNOWN:
        text_append(out, head->variable.is_number ? "Int" : name_text(variable_name(printer, head)));
        return;
    case TYPE_PARAMETER:
    case TYPE_RIGID: text_append(out, name_text(variable_name(printer, head))); return;
    case TYPE_INVALID: text_append(out, "_"); return;
    case TYPE_APPLY:
    case TYPE_SYNONYM: break; // taken apart by the caller
    }
    UNREACHABLE();
}

static void append_separated(TypePrinter *printer, Text *out, TypeList types, const char *separator, Place place) {
    for (size_t i = 0; i < types.count; i++) {
        if (i > 0) text_append(out, separator);
        bool is_last = out->length > TYPE_TEXT_LIMIT;
        append_type(printer, out, types.items[i], place);
        if (is_last) return;
    }
}

static void append_list(TypePrinter *printer, Text *out, Type *element) {
    if (type_is_prelude(element, "Char") && (printer->style == PRINT_CANONICAL || type_follow(element)->size == 1)) {
        text_append(out, "String");
        return;
    }
    text_append_char(out, '[');
    append_type(printer, out, element, PLACE_TOP);
    text_append_char(out, ']');
}

static void append_special(TypePrinter *printer, Text *out, SpecialType special, TypeList arguments, Place place) {
    if (special == SPECIAL_LIST) {
        append_list(printer, out, arguments.items[0]);
        return;
    }
    bool has_parentheses = special == SPECIAL_TUPLE || place != PLACE_TOP;
    if (has_parentheses) text_append_char(out, '(');
    if (special == SPECIAL_TUPLE) {
        append_separated(printer, out, arguments, ", ", PLACE_TOP);
    } else {
        append_type(printer, out, arguments.items[0], PLACE_LEFT_OF_ARROW);
        text_append(out, " -> ");
        append_type(printer, out, arguments.items[1], PLACE_TOP);
    }
    if (has_parentheses) text_append_char(out, ')');
}

static Type *take_apart(TypePrinter *printer, Type *type, TypeList *arguments) {
    type = visible(printer, type);
    if (type->kind != TYPE_APPLY) return type;
    Type *head = take_apart(printer, type->apply.function, arguments);
    VECTOR_PUSH(printer->arena, arguments, type->apply.argument);
    return head;
}

static void append_type(TypePrinter *printer, Text *out, Type *type, Place place) {
    if (out->length > TYPE_TEXT_LIMIT) {
        text_append(out, "...");
        return;
    }
    TypeList arguments = {0};
    Type *head = take_apart(printer, type, &arguments);
    const TypeEntity *constructor = head->kind == TYPE_CONSTRUCTOR ? head->constructor : NULL;
    if (constructor && constructor->special != SPECIAL_NONE && arguments.count == constructor->parameters.count) {
        append_special(printer, out, constructor->special, arguments, place);
        return;
    }
    bool has_parentheses = arguments.count > 0 && place == PLACE_ARGUMENT;
    if (has_parentheses) text_append_char(out, '(');
    append_head(printer, out, head);
    if (arguments.count > 0) text_append_char(out, ' ');
    append_separated(printer, out, arguments, " ", PLACE_ARGUMENT);
    if (has_parentheses) text_append_char(out, ')');
}

static const char *placed_type(TypePrinter *printer, Type *type, Place place) {
    Text text = text_new(printer->arena);
    append_type(printer, &text, type, place);
    return text_string(&text);
}

const char *printer_type(TypePrinter *printer, Type *type) { return placed_type(printer, type, PLACE_TOP); }

const char *printer_constraint(TypePrinter *printer, Constraint constraint) {
    return printer_type(printer, type_apply_all(printer->arena, constraint.type_class->type, constraint.arguments));
}

static void announce_constraint(TypePrinter *printer, Constraint constraint) {
    for (size_t i = 0; i < constraint.arguments.count; i++) printer_announce(printer, constraint.arguments.items[i]);
}

const char *print_constraint_text(Arena *arena, Constraint constraint, NameList parameters) {
    TypePrinter printer = {.arena = arena, .parameters = parameters};
    announce_constraint(&printer, constraint);
    return printer_constraint(&printer, constraint);
}

void print_type(Text *out, Type *type, PrintStyle style) {
    TypePrinter printer = {.arena = out->arena, .style = style};
    printer_announce(&printer, type);
    text_append(out, printer_type(&printer, type));
}

const char *print_type_text(Arena *arena, Type *type) {
    Text text = text_new(arena);
    print_type(&text, type, PRINT_AS_WRITTEN);
    return text_string(&text);
}

// By the constrained types first, and then by class.
static int compare_constraint_texts(const void *left, const void *right) {
    const char *first = *(const char *const *)left;
    const char *second = *(const char *const *)right;
    int order = strcmp(first + strcspn(first, " "), second + strcspn(second, " "));
    return order ? order : strcmp(first, second);
}

static void append_context(TypePrinter *printer, Text *out, Context context, size_t skipped) {
    size_t count = context.count - skipped;
    if (count == 0) return;
    const char **texts = ARENA_ARRAY(printer->arena, const char *, count);
    for (size_t i = 0; i < count; i++) announce_constraint(printer, context.items[skipped + i]);
    for (size_t i = 0; i < count; i++) texts[i] = printer_constraint(printer, context.items[skipped + i]);
    if (printer->style == PRINT_CANONICAL) qsort((void *)texts, count, sizeof *texts, compare_constraint_texts);
    if (count > 1) text_append_char(out, '(');
    for (size_t i = 0; i < count; i++) text_format(out, "%s%s", i ? ", " : "", texts[i]);
    text_append(out, count > 1 ? ") => " : " => ");
}

static void append_scheme(Text *out, const Scheme *scheme, bool is_in_class, PrintStyle style) {
    TypePrinter printer = {.arena = out->arena, .style = style, .parameters = scheme->parameters};
    if (is_in_class) announce_constraint(&printer, scheme->context.items[0]);
    printer_announce(&printer, scheme->type);
    const char *type = printer_type(&printer, scheme->type);
    append_context(&printer, out, scheme->context, is_in_class ? 1 : 0);
    text_append(out, type);
}

void print_scheme(Text *out, const Scheme *scheme, PrintStyle style) { append_scheme(out, scheme, false, style); }

void print_signature(Text *out, const Entity *entity, PrintStyle style) {
    text_format(out, "%s :: ", print_prefix_name_text(out->arena, entity->name));
    print_scheme(out, &entity->scheme, style);
}

void print_method_signature(Text *out, const Entity *method, PrintStyle style) {
    text_format(out, "%s :: ", print_prefix_name_text(out->arena, method->name));
    append_scheme(out, &method->scheme, true, style);
}

const char *print_fixity_text(Arena *arena, Fixity fixity) {
    static const char *const keywords[] = {
        [ASSOCIATIVITY_LEFT] = "infixl", [ASSOCIATIVITY_RIGHT] = "infixr", [ASSOCIATIVITY_NONE] = "infix"};
    return arena_format(arena, "%s %u", keywords[fixity.associativity], fixity.precedence);
}

static const char *infix_name_text(Arena *arena, Name name) {
    return name_is_operator(name) ? name_text(name) : arena_format(arena, "`%s`", name_text(name));
}

void print_fixity(Text *out, const Entity *entity) {
    text_format(out, "%s %s", print_fixity_text(out->arena, entity->fixity), infix_name_text(out->arena, entity->name));
}

static bool is_shown(const Entity *entity, const Interface *exporter) {
    // The private methods of the Prelude serve the compiler alone.
    if (entity->kind == ENTITY_METHOD && !entity->is_exported && name_is(entity->module, "Prelude")) return false;
    return !exporter || interface_exported_value(exporter, entity->name) == entity;
}

static void append_constructor(TypePrinter *printer, Text *out, const Entity *constructor) {
    Arena *arena = printer->arena;
    TypeList arguments = entity_argument_types(arena, constructor);
    if (constructor->is_infix && arguments.count == 2) {
        text_format(out, "%s ", placed_type(printer, arguments.items[0], PLACE_LEFT_OF_ARROW));
        text_format(out, "%s %s", infix_name_text(arena, constructor->name),
                    placed_type(printer, arguments.items[1], PLACE_LEFT_OF_ARROW));
        return;
    }
    text_append(out, print_prefix_name_text(arena, constructor->name));
    if (!constructor->is_record || printer->style == PRINT_CANONICAL) {
        for (size_t i = 0; i < arguments.count; i++)
            text_format(out, " %s", placed_type(printer, arguments.items[i], PLACE_ARGUMENT));
        return;
    }
    text_append(out, " {");
    for (size_t i = 0; i < arguments.count; i++)
        text_format(out, "%s %s :: %s", i ? "," : "", print_prefix_name_text(arena, constructor->fields.items[i]->name),
                    printer_type(printer, arguments.items[i]));
    text_append(out, " }");
}

static void append_constructors(TypePrinter *printer, Text *out, const TypeEntity *type, const Interface *exporter) {
    const char *separator = " = ";
    for (size_t i = 0; i < type->constructors.count; i++) {
        if (!is_shown(type->constructors.items[i], exporter)) continue;
        text_append(out, separator);
        append_constructor(printer, out, type->constructors.items[i]);
        separator = " | ";
    }
}

static void append_parameters(TypePrinter *printer, Text *out, IndexList indices) {
    for (size_t i = 0; i < indices.count; i++)
        text_format(out, " %s", printer_type(printer, type_parameter(printer->arena, indices.items[i])));
}

static void append_class_body(TypePrinter *printer, Text *out, const TypeEntity *entity, const Interface *exporter) {
    for (size_t i = 0; i < entity->dependencies.count; i++) {
        text_append(out, i ? "," : " |");
        append_parameters(printer, out, entity->dependencies.items[i].from);
        text_append(out, " ->");
        append_parameters(printer, out, entity->dependencies.items[i].to);
    }
    const char *separator = " where\n  ";
    for (size_t i = 0; i < entity->methods.count; i++) {
        if (!is_shown(entity->methods.items[i], exporter)) continue;
        text_append(out, separator);
        print_method_signature(out, entity->methods.items[i], printer->style);
        separator = "\n  ";
    }
}

void print_type_entity(Text *out, const TypeEntity *entity, const Interface *exporter, PrintStyle style) {
    TypePrinter printer = {.arena = out->arena, .style = style, .parameters = entity->parameters};
    Type *declared = interface_declared_type(out->arena, entity);
    printer_announce(&printer, declared);
    const char *head = printer_type(&printer, declared);
    switch (entity->kind) {
    case TYPE_ENTITY_DATA:
    case TYPE_ENTITY_EXTERNAL:
    case TYPE_ENTITY_NEWTYPE:
        text_format(out, "%s %s", entity->kind == TYPE_ENTITY_NEWTYPE ? "newtype" : "data", head);
        append_constructors(&printer, out, entity, exporter);
        return;
    case TYPE_ENTITY_SYNONYM: {
        const char *expansion = printer_type(&printer, entity->expansion);
        text_format(out, "type %s = %s", head, strcmp(head, expansion) == 0 ? "[Char]" : expansion);
        return;
    }
    case TYPE_ENTITY_CLASS:
        text_append(out, "class ");
        append_context(&printer, out, entity->superclasses, 0);
        text_append(out, head);
        append_class_body(&printer, out, entity, exporter);
        return;
    }
}

void print_instance(Text *out, const Instance *instance, PrintStyle style) {
    TypePrinter printer = {.arena = out->arena, .style = style, .parameters = instance->parameters};
    announce_constraint(&printer, instance->head);
    const char *head = printer_constraint(&printer, instance->head);
    text_append(out, "instance ");
    append_context(&printer, out, instance->context, 0);
    text_append(out, head);
}

void print_interface(Text *out, const Interface *interface, PrintStyle style) {
    for (size_t i = 0; i < interface->exported_types.count; i++) {
        print_type_entity(out, interface->exported_types.items[i], interface, style);
        text_append_char(out, '\n');
    }
    for (size_t i = 0; i < interface->instances.count; i++) {
        print_instance(out, interface->instances.items[i], style);
        text_append_char(out, '\n');
    }
    for (size_t i = 0; i < interface->exported_values.count; i++) {
        const Entity *value = interface->exported_values.items[i];
        bool is_in_owner = value->owner && interface_exported_type(interface, value->owner->name) == value->owner;
        if (is_in_owner && value->kind != ENTITY_FIELD) continue;
        print_signature(out, value, style);
        text_append_char(out, '\n');
    }
}
