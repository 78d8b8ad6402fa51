// constants.c: static data: sites, patterns, and the nodes of constants.
//
// The C compiler is slow on very many initialised nodes. So from a number on they lie in the *pool*, a blank array
// that rt_fill_pool fills from a string when the program starts.
#include "backend/generator.h"
#include "support/unreachable.h"

#include <gmp.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_NAMED_NODES = 1000 };

// A word of a node.
typedef struct {
    const char *code;
    const char *in_pool; // as rt_fill_pool reads it, within a C string; NULL for an address that only the linker knows
    bool is_thunk;
} Word;

typedef VECTOR(Word) Node;

// Equal data is defined once. `type` stands before the name and `suffix` behind it.
static const char *define_data(Generator *generator, const char *stem, const char *type, const char *suffix,
                               const char *contents) {
    Name key = name_format("%s %s", type, contents);
    const char *name = table_get(&generator->names, key);
    if (name) return name;
    name = arena_format(generator->arena, "%s%zu", stem, generator->names.count);
    table_put(generator->arena, &generator->names, key, name);
    declare(generator, name, arena_format(generator->arena, "static %s %s%s = {%s};\n", type, name, suffix, contents));
    return name;
}

const char *refer_to_site(Generator *generator, const CoreSite *site) {
    static const CoreSite nowhere = {.in_library = true};
    if (!site) site = &nowhere;
    const char *name = table_get(&generator->names, site);
    if (name) return name;
    Text text = text_new(generator->arena);
    c_append_name(&text, site->function ? site->function : name_intern("?"));
    text_append(&text, ", ");
    c_append_name(&text, site->file ? site->file : name_intern("?"));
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

// The pool

static const char *pool_name(const Generator *generator) {
    return arena_format(generator->arena, "%spool", generator->local_prefix);
}

static void add_to_pool(Generator *generator, Word word) {
    Pool *pool = &generator->pool;
    pool->size++;
    if (word.in_pool) {
        text_append(&pool->text, word.in_pool);
        return;
    }
    Name address = name_intern(word.code);
    table_add(generator->arena, &pool->addresses, address, NULL);
    text_format(&pool->text, "a%tx ", table_find(&pool->addresses, address) - pool->addresses.entries);
}

static Word pooled_node(Generator *generator, Node node) {
    size_t place = generator->pool.size;
    for (size_t i = 0; i < node.count; i++) add_to_pool(generator, node.items[i]);
    return (Word){.code = arena_format(generator->arena, "(Value)(%s + %zu)", pool_name(generator), place),
                  .in_pool = arena_format(generator->arena, "p%zx ", place)};
}

void define_pool(Generator *generator) {
    const Pool *pool = &generator->pool;
    if (pool->size == 0) return;
    const char *name = pool_name(generator);
    declare(generator, name, arena_format(generator->arena, "LOCAL_DECLARATION Value %s[%zu];\n", name, pool->size));
    Text *out = &generator->data;
    text_format(out, "LOCAL Value %s[%zu];\n", name, pool->size);
    text_append(out, "__attribute__((constructor)) static void fill_pool(void) {\n"
                     "    static const Value addresses[] = {\n");
    for (size_t i = 0; i < pool->addresses.count; i++)
        text_format(out, "        %s,\n", name_text(pool->addresses.entries[i].key));
    text_format(out, "    };\n    rt_fill_pool(%s, addresses, \"%s\");\n}\n\n", name, text_string(&pool->text));
}

// Nodes

static Word address_word(const char *code) { return (Word){.code = code}; }

static Word number_word(Generator *generator, const char *code, uint64_t number) {
    return (Word){.code = code, .in_pool = arena_format(generator->arena, "n%" PRIx64 " ", number)};
}

static Word raw_word(Generator *generator, uint64_t number) {
    return number_word(generator, arena_format(generator->arena, "0x%" PRIx64 "U", number), number);
}

static Word int_word(Generator *generator, int64_t number) {
    return number_word(generator, arena_format(generator->arena, "RT_INT(%" PRId64 ")", number), RT_INT(number));
}

static Node start_node(Generator *generator, const char *header) {
    Node node = {0};
    VECTOR_PUSH(generator->arena, &node, address_word(header));
    return node;
}

// Unlike constant data, it is not repeated in each C file: code that has evaluated it can resume in another file.
static const char *define_writable_node(Generator *generator, const char *contents, size_t size) {
    const char *name = arena_format(generator->arena, "%snode%zu", generator->local_prefix, generator->node_count);
    declare(generator, name, arena_format(generator->arena, "LOCAL_DECLARATION Value %s[%zu];\n", name, size));
    text_format(&generator->data, "LOCAL Value %s[%zu] = {%s};\n", name, size, contents);
    return name;
}

// A thunk in static data is evaluated once for the whole run. The runtime may also point a field past it, so a node
// that holds one is writable too.
static Word static_node(Generator *generator, Node node, bool is_thunk) {
    Text contents = text_new(generator->arena);
    bool is_writable = is_thunk;
    for (size_t i = 0; i < node.count; i++) {
        text_format(&contents, "%s%s", i > 0 ? ", " : "", node.items[i].code);
        is_writable |= node.items[i].is_thunk;
    }
    Name key = name_intern(text_string(&contents));
    Word *word = table_get(&generator->nodes, key);
    if (word) return *word;
    word = ARENA_NEW(generator->arena, Word);
    // The linker can drop what a program does not need of the library only if each node has a name.
    if (++generator->node_count > MOST_NAMED_NODES && !icurry_is_library(generator->program)) {
        *word = pooled_node(generator, node);
    } else {
        const char *name = is_writable
                               ? define_writable_node(generator, text_string(&contents), node.count)
                               : define_data(generator, "constant", "const Value", "[]", text_string(&contents));
        *word = address_word(arena_format(generator->arena, "(Value)%s", name));
    }
    word->is_thunk = is_thunk;
    table_put(generator->arena, &generator->nodes, key, word);
    return *word;
}

static Word big_int_word(Generator *generator, CoreLiteral literal) {
    mpz_t number;
    mpz_init_set_str(number, arena_copy(generator->arena, literal.text.bytes, literal.text.length), 10);
    Node node = start_node(generator, "RT_EVALUATED(rt_big_int_shape)");
    VECTOR_PUSH(generator->arena, &node, raw_word(generator, (uint64_t)mpz_sgn(number) * mpz_size(number)));
    for (size_t i = 0; i < mpz_size(number); i++)
        VECTOR_PUSH(generator->arena, &node, raw_word(generator, mpz_getlimbn(number, (mp_size_t)i)));
    mpz_clear(number);
    return static_node(generator, node, false);
}

static Word float_word(Generator *generator, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    uint64_t immediate = RT_TAGGED_FLOAT(bits);
    if (RT_IS_SMALL_FLOAT(immediate))
        return number_word(
            generator, arena_format(generator->arena, "(Value)0x%" PRIx64 "U /* %g */", immediate, number), immediate);
    Node node = start_node(generator, "RT_EVALUATED(rt_boxed_float_shape)");
    VECTOR_PUSH(generator->arena, &node, raw_word(generator, bits));
    return static_node(generator, node, false);
}

// Needs at least one byte.
static Word string_word(Generator *generator, CoreLiteral literal) {
    Text quoted = text_new(generator->arena);
    c_append_string(&quoted, literal.text.bytes, literal.text.length);
    Word bytes = {.code = arena_format(generator->arena, "(Value)%s", text_string(&quoted)),
                  .in_pool = arena_format(generator->arena, "s%zx %.*s", literal.text.length, (int)quoted.length - 2,
                                          quoted.bytes + 1)};
    Word words[1 + RT_TEXT_FIELDS] = {address_word("(Value)&rt_text_shape")};
    Word *fields = words + 1;
    fields[RT_TEXT_BYTES] = bytes;
    fields[RT_TEXT_OFFSET] = int_word(generator, 0);
    fields[RT_TEXT_LENGTH] = int_word(generator, (int64_t)literal.text.length);
    fields[RT_TEXT_REST] = address_word("RT_NIL");
    return static_node(generator, (Node){words, 1 + RT_TEXT_FIELDS, 1 + RT_TEXT_FIELDS}, true);
}

static Word literal_word(Generator *generator, CoreLiteral literal) {
    switch (literal.kind) {
    case CORE_INT: return int_word(generator, literal.integer);
    case CORE_CHAR:
        return number_word(generator, arena_format(generator->arena, "RT_CHAR(%" PRId64 ")", literal.integer),
                           RT_CHAR(literal.integer));
    case CORE_BIG_INT: return big_int_word(generator, literal);
    case CORE_FLOAT: return float_word(generator, literal.real);
    case CORE_STRING: return string_word(generator, literal);
    }
    UNREACHABLE();
}

static Word constant_word(Generator *generator, const CoreExpr *constant);

// A call is that of a dictionary.
static Word compound_word(Generator *generator, const CoreExpr *constant) {
    size_t count = constant->arguments.count;
    bool is_thunk = constant->kind == CORE_CALL;
    const char *shape;
    if (constant->kind == CORE_CONSTRUCT)
        shape = refer_to_constructor(generator, constant->constructor);
    else if (constant->kind == CORE_PARTIAL)
        shape = refer_to_closure_shape(generator, icurry_function(constant->function), count);
    else
        shape = refer_to_thunk_shape(generator, icurry_function(constant->function));
    if (count == 0 && !is_thunk) return address_word(arena_format(generator->arena, "(Value)&%s", shape));
    Node node =
        start_node(generator, arena_format(generator->arena, is_thunk ? "(Value)&%s" : "RT_EVALUATED(%s)", shape));
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(generator->arena, &node, constant_word(generator, constant->arguments.items[i]));
    for (size_t i = count; is_thunk && i < thunk_size(generator, icurry_function(constant->function)); i++)
        VECTOR_PUSH(generator->arena, &node, number_word(generator, "0", 0));
    return static_node(generator, node, is_thunk);
}

// Trees share constants, and literals the bytes of a string, so each is remembered by its address.
static Word constant_word(Generator *generator, const CoreExpr *constant) {
    bool is_literal = constant->kind == CORE_LITERAL;
    if (is_literal && constant->literal.kind != CORE_STRING) return literal_word(generator, constant->literal);
    const void *key = is_literal ? (const void *)constant->literal.text.bytes : constant;
    Word *word = table_get(&generator->nodes, key);
    if (word) return *word;
    word = ARENA_NEW(generator->arena, Word);
    *word = is_literal ? string_word(generator, constant->literal) : compound_word(generator, constant);
    table_put(generator->arena, &generator->nodes, key, word);
    return *word;
}

const char *refer_to_literal(Generator *generator, CoreLiteral literal) {
    return literal_word(generator, literal).code;
}

const char *refer_to_constant(Generator *generator, const CoreExpr *constant) {
    return constant_word(generator, constant).code;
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
