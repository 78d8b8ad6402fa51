// references.c: the names of functions, shapes and types.
#include "backend/generator.h"

static void request(Generator *generator, PieceKind kind, const IFunction *function, size_t captured) {
    VECTOR_PUSH(generator->arena, &generator->pieces, (Piece){kind, function, captured});
}

const char *local_name(const Generator *generator, const char *kind, const IFunction *function) {
    return c_name(generator->arena, arena_format(generator->arena, "%s%s_", generator->local_prefix, kind),
                  function->source->name);
}

const char *refer_to_function(Generator *generator, const IFunction *function) {
    const char *name = c_name(generator->arena, "cy_", function->source->name);
    if (is_declared(generator, name)) return name;
    Text declaration = text_new(generator->arena);
    text_append(&declaration, function->body && !function->is_public ? "LOCAL " : "");
    c_append_signature(&declaration, name, function->source->arity, NULL);
    text_append(&declaration, ";\n");
    declare(generator, name, text_string(&declaration));
    if (function->body) request(generator, PIECE_DIRECT, function, 0);
    return name;
}

const char *refer_to_thunk_shape(Generator *generator, const IFunction *function) {
    const char *name = local_name(generator, "thunk", function);
    const char *extension = function->selected_field >= 0 ? "Selector" : has_plain_thunks(function) ? "PlainThunk" : "";
    if (!is_declared(generator, name)) {
        declare(generator, name,
                arena_format(generator->arena, "LOCAL_DECLARATION const Rt%sShape %s;\n", extension, name));
        request(generator, PIECE_THUNK, function, 0);
    }
    return *extension ? arena_format(generator->arena, "%s.shape", name) : name;
}

const char *refer_to_closure_shape(Generator *generator, const IFunction *function, size_t captured) {
    const char *name = local_name(generator, arena_format(generator->arena, "closure%zu", captured), function);
    if (is_declared(generator, name)) return name;
    declare(generator, name, arena_format(generator->arena, "LOCAL_DECLARATION const RtClosureShape %s;\n", name));
    request(generator, PIECE_CLOSURE, function, captured);
    return name;
}

const char *refer_to_frames(Generator *generator, const IFunction *function) {
    const char *name = c_name(generator->arena, "cy_2frames_", function->source->name);
    if (is_declared(generator, name)) return name;
    declare(generator, name,
            arena_format(generator->arena, "LOCAL_DECLARATION const RtFrameShape %s[%zu];\n", name,
                         function->points.count + 1));
    request(generator, PIECE_RESUME, function, 0);
    return name;
}

// Declared under a name of ours, since the symbol may be a word that the runtime's headers use.
const char *refer_to_external(Generator *generator, const CoreExternal *external) {
    const char *name = c_name(generator->arena, "cy_2external_", external->symbol);
    if (is_declared(generator, name)) return name;
    Text declaration = text_new(generator->arena);
    c_append_signature(&declaration, name, external->arity, NULL);
    text_format(&declaration, " __asm__(\"%s\");\n", name_text(external->symbol));
    declare(generator, name, text_string(&declaration));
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
    const char *name = type_name(generator, type);
    if (is_declared(generator, name)) return;
    declare(generator, name, arena_format(generator->arena, "extern const RtType %s;\n", name));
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
    bool is_in_runtime = name != NULL;
    if (!name) name = constructor_name(generator, constructor);
    table_put(generator->arena, &generator->names, constructor, name);
    if (is_in_runtime) return name;
    declare(generator, name, arena_format(generator->arena, "extern const RtConstructor %s;\n", name));
    declare_type(generator, constructor->type);
    return name;
}

void define_type(Generator *generator, const CoreType *type) {
    Text text = text_new(generator->arena);
    Text list = text_new(generator->arena);
    const char *name = type_name(generator, type);
    const char *linkage = type->is_built_in ? "__attribute__((weak)) " : "";
    for (size_t i = 0; i < type->constructors.count; i++) {
        const CoreConstructor *constructor = type->constructors.items[i];
        const char *symbol = refer_to_constructor(generator, constructor);
        text_format(&text, "%sconst RtConstructor %s = RT_CONSTRUCTOR(%s, ", linkage, symbol, symbol);
        c_append_name(&text, constructor->name);
        text_format(&text, ", %u, %u, %s);\n", constructor->index, constructor->arity, name);
        text_format(&list, "%s(Value)&%s", i > 0 ? ", " : "", symbol);
    }
    text_format(&text, "%sconst RtType %s = {", linkage, name);
    c_append_name(&text, type->module);
    text_format(&text, ", {%zu, (const Value[]){%s}}};\n", type->constructors.count, text_string(&list));
    if (!type->is_dictionary) text_format(&text, "RT_REGISTER_TYPE(%s);\n", name);
    text_format(&generator->data, "%s\n", text_string(&text));
}
