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
    Reference reference;
    const char *in_pool; // as rt_fill_pool reads it, within a C string; NULL for an address that only the linker knows
    bool is_thunk;
} Word;

typedef VECTOR(Word) Node;

// Equal data is defined once. `type` stands before the name and `suffix` behind it.
static const Symbol *define_data(Generator *generator, const char *stem, const char *type, const char *suffix,
                                 const Code *contents) {
    Name key = name_format("%s %s", type, text_string(&contents->text));
    Symbol *symbol = table_get(&generator->constant_data, key);
    if (symbol) return symbol;
    symbol =
        symbol_new(generator->arena, arena_format(generator->arena, "%s%zu", stem, generator->constant_data.count));
    table_put(generator->arena, &generator->constant_data, key, symbol);
    text_format(&symbol->declaration.text, "static %s %s%s = {", type, symbol->name, suffix);
    symbol_append_code(&symbol->declaration, contents);
    text_append(&symbol->declaration.text, "};\n");
    return symbol;
}

static Reference address_of(Generator *generator, const Symbol *symbol) {
    return (Reference){arena_format(generator->arena, "&%s", symbol->name), symbol};
}

Reference constant_site(Generator *generator, const CoreSite *site) {
    static const CoreSite nowhere = {.in_library = true};
    if (!site) site = &nowhere;
    const Reference *known = table_get(&generator->references, site);
    if (known) return *known;
    Text text = text_new(generator->arena);
    text_append(&text, ".function = ");
    c_append_name(&text, site->function ? site->function : name_intern("?"));
    text_append(&text, ", .file = ");
    c_append_name(&text, site->file ? site->file : name_intern("?"));
    text_format(&text, ", .line = %u, .column = %u", site->line, site->column);
    if (site->in_library) text_append(&text, ", .in_library = true");
    if (site->operation) text_format(&text, ", .operation = \"%s\"", site->operation);
    const Symbol *symbol = define_data(generator, "site", "const RtSite", "", &(Code){.text = text});
    return reference_remember(generator, site, address_of(generator, symbol));
}

// The pool

static void add_to_pool(Generator *generator, Word word) {
    Pool *pool = &generator->pool;
    pool->size++;
    if (word.in_pool) {
        text_append(&pool->text, word.in_pool);
        return;
    }
    Name address = name_intern(symbol_mention(&generator->data, word.reference));
    table_add(generator->arena, &pool->addresses, address, NULL);
    text_format(&pool->text, "a%tx ", table_find(&pool->addresses, address) - pool->addresses.entries);
}

static Word pooled_node(Generator *generator, Node node) {
    Arena *arena = generator->arena;
    Pool *pool = &generator->pool;
    if (!pool->symbol) pool->symbol = symbol_new(arena, arena_format(arena, "%spool", generator->local_prefix));
    size_t place = pool->size;
    for (size_t i = 0; i < node.count; i++) add_to_pool(generator, node.items[i]);
    return (Word){.reference = {arena_format(arena, "(Value)(%s + %zu)", pool->symbol->name, place), pool->symbol},
                  .in_pool = arena_format(arena, "p%zx ", place)};
}

void constant_define_pool(Generator *generator) {
    const Pool *pool = &generator->pool;
    if (!pool->symbol) return;
    const char *name = pool->symbol->name;
    text_format(&pool->symbol->declaration.text, "LOCAL_DECLARATION Value %s[%zu];\n", name, pool->size);
    Text *out = &generator->data.text;
    text_format(out, "LOCAL Value %s[%zu];\n", name, pool->size);
    text_append(out, "__attribute__((constructor)) static void fill_pool(void) {\n"
                     "    static const Value addresses[] = {\n");
    for (size_t i = 0; i < pool->addresses.count; i++)
        text_format(out, "        %s,\n", name_text(pool->addresses.entries[i].key));
    text_format(out, "    };\n    rt_fill_pool(%s, addresses, \"%s\");\n}\n\n", name, text_string(&pool->text));
}

// Nodes

static Word address_word(const char *code, const Symbol *symbol) { return (Word){.reference = {code, symbol}}; }

static Word number_word(Generator *generator, const char *code, uint64_t number) {
    return (Word){.reference.text = code, .in_pool = arena_format(generator->arena, "n%" PRIx64 " ", number)};
}

static Word raw_word(Generator *generator, uint64_t number) {
    return number_word(generator, arena_format(generator->arena, "0x%" PRIx64 "U", number), number);
}

static Word int_word(Generator *generator, int64_t number) {
    return number_word(generator, arena_format(generator->arena, "RT_INT(%" PRId64 ")", number), RT_INT(number));
}

static Node start_node(Generator *generator, const char *header, const Symbol *shape) {
    Node node = {0};
    VECTOR_PUSH(generator->arena, &node, address_word(header, shape));
    return node;
}

// Unlike constant data, it is not repeated in each C file: code that has evaluated it can resume in another file.
static const Symbol *define_writable_node(Generator *generator, const Code *contents, size_t size) {
    const char *name = arena_format(generator->arena, "%snode%zu", generator->local_prefix, generator->node_count);
    Symbol *symbol = symbol_new(generator->arena, name);
    text_format(&symbol->declaration.text, "LOCAL_DECLARATION Value %s[%zu];\n", name, size);
    text_format(&generator->data.text, "LOCAL Value %s[%zu] = {", name, size);
    symbol_append_code(&generator->data, contents);
    text_append(&generator->data.text, "};\n");
    return symbol;
}

// A thunk in static data is evaluated once for the whole run. The runtime may also point a field past it, so a node
// that holds one is writable too.
static Word static_node(Generator *generator, Node node, bool is_thunk) {
    Code contents = symbol_new_code(generator->arena);
    bool is_writable = is_thunk;
    for (size_t i = 0; i < node.count; i++) {
        text_format(&contents.text, "%s%s", i > 0 ? ", " : "", symbol_mention(&contents, node.items[i].reference));
        is_writable |= node.items[i].is_thunk;
    }
    Name key = name_intern(text_string(&contents.text));
    Word *word = table_get(&generator->nodes, key);
    if (word) return *word;
    word = ARENA_NEW(generator->arena, Word);
    // The linker can drop what a program does not need of the library only if each node has a name.
    if (++generator->node_count > MOST_NAMED_NODES && !icurry_is_library(generator->program)) {
        *word = pooled_node(generator, node);
    } else {
        const Symbol *symbol = is_writable ? define_writable_node(generator, &contents, node.count)
                                           : define_data(generator, "constant", "const Value", "[]", &contents);
        *word = address_word(arena_format(generator->arena, "(Value)%s", symbol->name), symbol);
    }
    word->is_thunk = is_thunk;
    table_put(generator->arena, &generator->nodes, key, word);
    return *word;
}

static Word big_int_word(Generator *generator, CoreLiteral literal) {
    mpz_t number;
    mpz_init_set_str(number, arena_copy(generator->arena, literal.text.bytes, literal.text.length), 10);
    Node node = start_node(generator, "RT_EVALUATED(rt_big_int_shape)", NULL);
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
    Node node = start_node(generator, "RT_EVALUATED(rt_boxed_float_shape)", NULL);
    VECTOR_PUSH(generator->arena, &node, raw_word(generator, bits));
    return static_node(generator, node, false);
}

// Needs at least one byte.
static Word string_word(Generator *generator, CoreLiteral literal) {
    Text quoted = text_new(generator->arena);
    c_append_string(&quoted, literal.text.bytes, literal.text.length);
    Word bytes = {.reference.text = arena_format(generator->arena, "(Value)%s", text_string(&quoted)),
                  .in_pool = arena_format(generator->arena, "s%zx %.*s", literal.text.length, (int)quoted.length - 2,
                                          quoted.bytes + 1)};
    Word words[1 + RT_TEXT_FIELDS] = {address_word("(Value)&rt_text_shape + RT_MAY_BE_OLD", NULL)};
    Word *fields = words + 1;
    fields[RT_TEXT_BYTES] = bytes;
    fields[RT_TEXT_OFFSET] = int_word(generator, 0);
    fields[RT_TEXT_LENGTH] = int_word(generator, (int64_t)literal.text.length);
    fields[RT_TEXT_REST] = address_word("RT_NIL", NULL);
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
    Reference shape;
    if (constant->kind == CORE_CONSTRUCT)
        shape = reference_to_constructor(generator, constant->constructor);
    else if (constant->kind == CORE_PARTIAL)
        shape = reference_to_closure_shape(generator, icurry_function(constant->function), count);
    else
        shape = reference_to_thunk_shape(generator, icurry_function(constant->function));
    if (count == 0 && !is_thunk)
        return address_word(arena_format(generator->arena, "(Value)&%s", shape.text), shape.symbol);
    Node node = start_node(
        generator,
        arena_format(generator->arena, is_thunk ? "(Value)&%s + RT_MAY_BE_OLD" : "RT_EVALUATED(%s)", shape.text),
        shape.symbol);
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(generator->arena, &node, constant_word(generator, constant->arguments.items[i]));
    for (size_t i = count; is_thunk && i < piece_thunk_size(generator, icurry_function(constant->function)); i++)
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

Reference constant_literal(Generator *generator, CoreLiteral literal) {
    return literal_word(generator, literal).reference;
}

Reference constant_value(Generator *generator, const CoreExpr *constant) {
    return constant_word(generator, constant).reference;
}

Reference constant_patterns(Generator *generator, const CoreExpr *match) {
    const CoreType *type = match->match.type;
    bool is_whole_type = match->match.fallback && type;
    size_t count = is_whole_type ? type->constructors.count : match->match.alternatives.count;
    if (match->match.mode != CORE_FLEXIBLE || count == 0) return (Reference){"NULL", NULL};
    const Reference *known = is_whole_type ? table_get(&generator->references, type) : NULL;
    if (known) return *known;
    Code code = symbol_new_code(generator->arena);
    text_format(&code.text, ".count = %zu, .items = (const Value[]){", count);
    for (size_t i = 0; i < count; i++) {
        const CoreConstructor *constructor =
            is_whole_type ? type->constructors.items[i] : match->match.alternatives.items[i].constructor;
        if (constructor)
            text_format(&code.text, "(Value)&%s",
                        symbol_mention(&code, reference_to_constructor(generator, constructor)));
        else
            text_append(&code.text,
                        symbol_mention(&code, constant_literal(generator, match->match.alternatives.items[i].literal)));
        text_append(&code.text, i + 1 < count ? ", " : "}");
    }
    Reference reference = address_of(generator, define_data(generator, "patterns", "const RtPatterns", "", &code));
    return is_whole_type ? reference_remember(generator, type, reference) : reference;
}
