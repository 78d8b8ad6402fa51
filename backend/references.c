// references.c: the names of pieces and of static data.
#include "backend/generator.h"

#include <gmp.h>
#include <inttypes.h>
#include <string.h>

static bool is_new(Generator *generator, const char *name) {
    return table_add(generator->arena, &generator->declared, name_intern(name), NULL);
}

static void request(Generator *generator, PieceKind kind, const IFunction *function, size_t captured) {
    VECTOR_PUSH(generator->arena, &generator->pieces, (Piece){kind, function, captured});
}

const char *refer_to_function(Generator *generator, const IFunction *function) {
    const char *name = c_name(generator->arena, "cy_", function->source->name);
    if (!is_new(generator, name)) return name;
    text_append(&generator->declarations, function->body && !function->is_public ? "LOCAL " : "");
    c_append_signature(&generator->declarations, name, function->source->arity, NULL);
    text_append(&generator->declarations, ";\n");
    if (function->body) request(generator, PIECE_DIRECT, function, 0);
    return name;
}

const char *refer_to_thunk_shape(Generator *generator, const IFunction *function) {
    const char *name = c_name(generator->arena, "cy_2thunk_", function->source->name);
    const char *extension = function->selected_field >= 0           ? "Selector"
                            : has_plain_thunks(generator, function) ? "PlainThunk"
                                                                    : "";
    if (is_new(generator, name)) {
        text_format(&generator->declarations, "LOCAL_DECLARATION const Rt%sShape %s;\n", extension, name);
        request(generator, PIECE_THUNK, function, 0);
    }
    return *extension ? arena_format(generator->arena, "%s.shape", name) : name;
}

const char *refer_to_closure_shape(Generator *generator, const IFunction *function, size_t captured) {
    const char *name =
        c_name(generator->arena, arena_format(generator->arena, "cy_2closure%zu_", captured), function->source->name);
    if (!is_new(generator, name)) return name;
    text_format(&generator->declarations, "LOCAL_DECLARATION const RtClosureShape %s;\n", name);
    request(generator, PIECE_CLOSURE, function, captured);
    return name;
}

const char *refer_to_frames(Generator *generator, const IFunction *function) {
    const char *name = c_name(generator->arena, "cy_2frames_", function->source->name);
    if (!is_new(generator, name)) return name;
    text_format(&generator->declarations, "LOCAL_DECLARATION const RtFrameShape %s[%zu];\n", name,
                function->points.count + 1);
    request(generator, PIECE_RESUME, function, 0);
    return name;
}

// Declared under a name of ours, since the symbol may be a word that the runtime's headers use.
const char *refer_to_external(Generator *generator, const CoreExternal *external) {
    const char *name = c_name(generator->arena, "cy_2external_", external->symbol);
    if (!is_new(generator, name)) return name;
    c_append_signature(&generator->declarations, name, external->arity, NULL);
    text_format(&generator->declarations, " __asm__(\"%s\");\n", name_text(external->symbol));
    return name;
}

static const char *type_name(Generator *generator, const CoreType *type) {
    return c_name(generator->arena, "cy_2type_", name_format("%s %s", name_text(type->module), name_text(type->name)));
}

static const char *constructor_name(Generator *generator, const CoreConstructor *constructor) {
    const CoreType *type = constructor->type;
    const char *dictionary = type->is_dictionary ? "#" : "";
    return c_name(generator->arena, "cy_2data_",
                  name_format("%s.%s%s", name_text(type->module), name_text(constructor->name), dictionary));
}

static void declare_type(Generator *generator, const CoreType *type) {
    if (!is_new(generator, type_name(generator, type))) return;
    text_format(&generator->declarations, "extern const RtType %s;\n", type_name(generator, type));
    // A whole program defines only the dictionaries that are left in it. No module owns the large tuples.
    if (type->is_built_in || (type->is_dictionary && !generator->program->module)) define_type(generator, type);
}

static const char *built_in_name(Generator *generator, const CoreConstructor *constructor) {
    static const char *const names[][2] = {{"False", "rt_false"}, {"True", "rt_true"}, {"[]", "rt_nil"},
                                           {":", "rt_cons"},      {"()", "rt_unit"},   {"#Done", "rt_done"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (name_is(constructor->name, names[i][0])) return names[i][1];
    return constructor->arity <= RT_LARGEST_TUPLE ? arena_format(generator->arena, "rt_tuples[%u]", constructor->arity)
                                                  : NULL;
}

const char *refer_to_constructor(Generator *generator, const CoreConstructor *constructor) {
    const char *name = table_get(&generator->names, constructor);
    if (name) return name;
    name = constructor->type->is_built_in ? built_in_name(generator, constructor) : NULL;
    bool is_declared = name != NULL;
    if (!name) name = constructor_name(generator, constructor);
    table_put(generator->arena, &generator->names, constructor, name);
    if (is_declared) return name;
    text_format(&generator->declarations, "extern const RtConstructor %s;\n", name);
    declare_type(generator, constructor->type);
    return name;
}

static void append_name(Text *out, Name name) { c_append_string(out, name_text(name), name_length(name)); }

void define_type(Generator *generator, const CoreType *type) {
    Text text = text_new(generator->arena);
    Text list = text_new(generator->arena);
    const char *name = type_name(generator, type);
    const char *linkage = type->is_built_in ? "__attribute__((weak)) " : "";
    for (size_t i = 0; i < type->constructors.count; i++) {
        const CoreConstructor *constructor = type->constructors.items[i];
        const char *symbol = refer_to_constructor(generator, constructor);
        text_format(&text, "%sconst RtConstructor %s = RT_CONSTRUCTOR(%s, ", linkage, symbol, symbol);
        append_name(&text, constructor->name);
        text_format(&text, ", %u, %u, %s);\n", constructor->index, constructor->arity, name);
        text_format(&list, "%s(Value)&%s", i > 0 ? ", " : "", symbol);
    }
    text_format(&text, "%sconst RtType %s = {", linkage, name);
    append_name(&text, type->module);
    text_format(&text, ", {%zu, (const Value[]){%s}}};\n", type->constructors.count, text_string(&list));
    if (!type->is_dictionary) text_format(&text, "RT_REGISTER_TYPE(%s);\n", name);
    text_format(&generator->types, "%s\n", text_string(&text));
}

// Equal data is defined once. `type` stands before the name and `suffix` behind it.
static const char *define_data(Generator *generator, const char *stem, const char *type, const char *suffix,
                               const char *contents) {
    Name key = name_format("%s %s", type, contents);
    const char *name = table_get(&generator->names, key);
    if (name) return name;
    name = arena_format(generator->arena, "%s%zu", stem, generator->names.count);
    table_put(generator->arena, &generator->names, key, name);
    text_format(&generator->constants, "CONSTANT %s %s%s = {%s};\n", type, name, suffix, contents);
    return name;
}

const char *refer_to_site(Generator *generator, const CoreSite *site) {
    static const CoreSite nowhere = {.in_library = true};
    if (!site) site = &nowhere;
    const char *name = table_get(&generator->names, site);
    if (name) return name;
    Text text = text_new(generator->arena);
    append_name(&text, site->function ? site->function : name_intern("?"));
    text_append(&text, ", ");
    append_name(&text, site->file ? site->file : name_intern("?"));
    text_format(&text, ", %u, %u, %s", site->line, site->column, site->in_library ? "true" : "false");
    if (site->operation)
        text_format(&text, ", \"%s\"", site->operation);
    else
        text_append(&text, ", NULL");
    name =
        arena_format(generator->arena, "&%s", define_data(generator, "site", "const RtSite", "", text_string(&text)));
    table_put(generator->arena, &generator->names, site, name);
    return name;
}

static const char *static_node(Generator *generator, const char *type, const char *contents) {
    return arena_format(generator->arena, "(Value)%s", define_data(generator, "constant", type, "[]", contents));
}

static const char *big_int(Generator *generator, const char *decimal) {
    mpz_t number;
    mpz_init_set_str(number, decimal, 10);
    Text text = text_new(generator->arena);
    text_format(&text, "RT_EVALUATED(rt_big_int_shape), (Value)%s%zu", mpz_sgn(number) < 0 ? "-" : "",
                mpz_size(number));
    for (size_t i = 0; i < mpz_size(number); i++)
        text_format(&text, ", 0x%" PRIx64 "U", (uint64_t)mpz_getlimbn(number, (mp_size_t)i));
    mpz_clear(number);
    return static_node(generator, "const Value", text_string(&text));
}

static const char *float_value(Generator *generator, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    uint64_t shifted = bits + RT_FLOAT_OFFSET;
    uint64_t immediate = shifted << 3 | shifted >> 61;
    if ((immediate & 3) == 2)
        return arena_format(generator->arena, "(Value)0x%" PRIx64 "U /* %g */", immediate, number);
    return static_node(generator, "const Value",
                       arena_format(generator->arena, "RT_EVALUATED(rt_boxed_float_shape), 0x%" PRIx64 "U", bits));
}

const char *refer_to_literal(Generator *generator, CoreLiteral literal) {
    if (literal.kind == CORE_BIG_INT)
        return big_int(generator, arena_copy(generator->arena, literal.text.bytes, literal.text.length));
    if (literal.kind == CORE_FLOAT) return float_value(generator, literal.real);
    return arena_format(generator->arena, "RT_%s(%" PRId64 ")", literal.kind == CORE_INT ? "INT" : "CHAR",
                        literal.integer);
}

// A dictionary is a thunk in static data, which is evaluated once for the whole run.
static const char *compound_constant(Generator *generator, const CoreExpr *constant) {
    Text text = text_new(generator->arena);
    size_t count = constant->arguments.count;
    const char *shape;
    if (constant->kind == CORE_CONSTRUCT)
        shape = refer_to_constructor(generator, constant->constructor);
    else if (constant->kind == CORE_PARTIAL)
        shape = refer_to_closure_shape(generator, icurry_function(constant->function), count);
    else
        shape = refer_to_thunk_shape(generator, icurry_function(constant->function));
    bool is_thunk = constant->kind == CORE_CALL;
    if (count == 0 && !is_thunk) return arena_format(generator->arena, "(Value)&%s", shape);
    text_format(&text, is_thunk ? "(Value)&%s" : "RT_EVALUATED(%s)", shape);
    for (size_t i = 0; i < count; i++)
        text_format(&text, ", %s", refer_to_constant(generator, constant->arguments.items[i]));
    for (size_t i = count; is_thunk && i < thunk_size(generator, icurry_function(constant->function)); i++)
        text_append(&text, ", 0");
    return static_node(generator, is_thunk ? "Value" : "const Value", text_string(&text));
}

const char *refer_to_constant(Generator *generator, const CoreExpr *constant) {
    if (constant->kind == CORE_LITERAL) return refer_to_literal(generator, constant->literal);
    const char *name = table_get(&generator->names, constant);
    if (name) return name;
    name = compound_constant(generator, constant);
    table_put(generator->arena, &generator->names, constant, name);
    return name;
}

const char *refer_to_patterns(Generator *generator, const CoreExpr *match) {
    const CoreType *type = match->match.type;
    bool is_whole_type = match->match.fallback && type;
    size_t count = is_whole_type ? type->constructors.count : match->match.alternatives.count;
    if (match->match.mode != CORE_FLEXIBLE || count == 0) return "NULL";
    const char *name = is_whole_type ? table_get(&generator->names, type) : NULL;
    if (name) return name;
    Text text = text_new(generator->arena);
    text_format(&text, "%zu, (const Value[]){", count);
    for (size_t i = 0; i < count; i++) {
        const CoreConstructor *constructor =
            is_whole_type ? type->constructors.items[i] : match->match.alternatives.items[i].constructor;
        if (constructor)
            text_format(&text, "(Value)&%s", refer_to_constructor(generator, constructor));
        else
            text_append(&text, refer_to_literal(generator, match->match.alternatives.items[i].literal));
        text_append(&text, i + 1 < count ? ", " : "}");
    }
    name = arena_format(generator->arena, "&%s",
                        define_data(generator, "patterns", "const RtPatterns", "", text_string(&text)));
    if (is_whole_type) table_put(generator->arena, &generator->names, type, name);
    return name;
}
