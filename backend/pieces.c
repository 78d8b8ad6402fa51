// pieces.c: the C functions and shapes around a function's body.
#include "backend/generator.h"

enum {
    LARGEST_THUNK_COPY = 120, // in statements
    MOST_SPARE_FIELDS = 2,    // that a thunk gets so that its result fits
};

// Whether the function's thunks run a copy of its body, which can write a constructor over the thunk.
static bool has_thunk_body(const Generator *generator, const IFunction *function) {
    if (function->is_compact) return false;
    if (function->is_thunk_body) return true;
    return generator->program->is_optimized && function->body && function->largest_result > 0 &&
           function->size <= LARGEST_THUNK_COPY;
}

bool piece_has_plain_thunks(const IFunction *function) { return function->is_compact && function->selected_field < 0; }

size_t piece_thunk_size(const Generator *generator, const IFunction *function) {
    size_t size = function->source->arity ? function->source->arity : 1;
    if (function->selected_field >= 0) return size;
    bool grows = has_thunk_body(generator, function) && function->largest_result > size &&
                 function->largest_result <= size + MOST_SPARE_FIELDS;
    return grows ? function->largest_result : size;
}

static void write_origin(const IFunction *function, Text *out) {
    const CoreFunction *source = function->source;
    Text line = text_new(out->arena);
    text_append(&line, name_text(source->name));
    if (source->signature) text_format(&line, " :: %s", source->signature);
    if (source->site) text_format(&line, " (%s:%u)", name_text(source->site->file), source->site->line);
    text_append(out, "// ");
    c_append_comment(out, text_string(&line));
    text_append_char(out, '\n');
}

static void write_start_frame(Generator *generator, const IFunction *function, Code *out) {
    const char *frames = symbol_mention(out, reference_to_frames(generator, function));
    size_t count = function->parameters.count;
    text_format(&out->text, "    return %s->resume(RT_STACK_FRAME(%s, %zu", frames, frames, count > 0 ? count : 1);
    for (size_t i = 0; i < count; i++)
        text_format(&out->text, ", %s", c_variable(generator->arena, function->parameters.items[i]));
    text_append(&out->text, count > 0 ? "), 0);\n" : ", 0), 0);\n");
}

static void write_plain_thunk(Generator *generator, const IFunction *function, Code *out) {
    text_format(&out->text, "LOCAL const RtPlainThunkShape %s = RT_PLAIN_THUNK_SHAPE(%s, %zu);\n",
                reference_to_thunk_shape(generator, function).symbol->name,
                symbol_mention(out, reference_to_frames(generator, function)), piece_thunk_size(generator, function));
}

static void write_direct(Generator *generator, Piece piece, Code *out) {
    const IFunction *function = piece.function;
    text_append(&out->text, function->is_public ? "" : "LOCAL ");
    c_append_signature(&out->text, symbol_mention(out, reference_to_function(generator, function)),
                       function->parameters.count, &function->parameters);
    text_append(&out->text, " {\n");
    if (function->is_compact)
        write_start_frame(generator, function, out);
    else
        body_write(generator, piece, out);
    text_append(&out->text, "}\n");
}

static const char *captured_name(Generator *generator, const IFunction *function, size_t index) {
    if (has_thunk_body(generator, function)) return c_variable(generator->arena, function->parameters.items[index]);
    return arena_format(generator->arena, "argument%zu", index);
}

// The fields are cleared, so that a thunk does not keep alive what it has consumed.
static void write_thunk(Generator *generator, Piece piece, Code *out) {
    const IFunction *function = piece.function;
    Reference reference = reference_to_thunk_shape(generator, function);
    const char *shape = symbol_mention(out, reference);
    const char *code = c_name(generator->arena, "cy_2enter_", function->source->name);
    size_t arity = function->source->arity;
    const char *poll = generator->program->has_time_slices ? " || RT_MUST_PAUSE()" : " || RT_STACK_IS_FULL()";
    text_format(&out->text, "static Value %s(Value self) {\n", code);
    text_format(&out->text, "    if (RT_HAS_OTHER_LEVEL(self, %s)%s) return rt_enter_slowly(self);\n", shape,
                function->is_leaf ? "" : poll);
    for (size_t i = 0; i < arity; i++)
        text_format(&out->text, "    Value %s UNUSED = RT_FIELD(self, %zu);\n", captured_name(generator, function, i),
                    i);
    text_append(&out->text, "    RT_WRITE_BUSY(self);\n");
    for (size_t i = 0; i < arity; i++) text_format(&out->text, "    RT_WRITE_CLEARED_FIELD(self, %zu);\n", i);
    if (has_thunk_body(generator, function)) {
        body_write(generator, piece, out);
    } else {
        text_format(&out->text, "    return rt_update(self, %s(",
                    symbol_mention(out, reference_to_function(generator, function)));
        for (size_t i = 0; i < arity; i++) text_format(&out->text, "%sargument%zu", i > 0 ? ", " : "", i);
        text_append(&out->text, "));\n");
    }
    const char *name = reference.symbol->name;
    if (function->selected_field >= 0)
        text_format(&out->text, "}\nLOCAL const RtSelectorShape %s = RT_SELECTOR_SHAPE(%s, %d);\n", name, code,
                    function->selected_field);
    else
        text_format(&out->text, "}\nLOCAL const RtShape %s = RT_NODE_SHAPE(RT_THUNK, %s, %zu);\n", name, code,
                    piece_thunk_size(generator, function));
}

static void write_closure(Generator *generator, Piece piece, Code *out) {
    const char *shape = symbol_mention(out, reference_to_closure_shape(generator, piece.function, piece.captured));
    size_t missing = piece.function->source->arity - piece.captured;
    bool is_direct = missing <= RT_DIRECT_ARGUMENTS;
    text_format(&out->text, "static Value %s_code(Value self UNUSED", shape);
    for (size_t i = 0; i < missing && is_direct; i++) text_format(&out->text, ", Value argument%zu", i);
    text_format(&out->text, "%s) {\n    return %s(", is_direct ? "" : ", const Value *arguments",
                symbol_mention(out, reference_to_function(generator, piece.function)));
    for (size_t i = 0; i < piece.captured; i++) text_format(&out->text, "RT_FIELD(self, %zu), ", i);
    for (size_t i = 0; i < missing; i++)
        text_format(&out->text, is_direct ? "argument%zu%s" : "arguments[%zu]%s", i, i + 1 < missing ? ", " : ");\n");
    text_format(&out->text, "}\nLOCAL const RtClosureShape %s = RT_CLOSURE_SHAPE(%s, %s_code, %zu, %zu);\n", shape,
                shape, shape, piece.captured, missing);
}

static void write_frame_shape(Generator *generator, const char *code, const IPoint *point, size_t saved, Code *out) {
    const CoreExpr *cause = point->cause;
    const char *site = symbol_mention(out, constant_site(generator, cause->site));
    if (cause->kind == CORE_CHOICE)
        text_format(&out->text, "    RT_CHOICE_SHAPE(%s, %u, %zu, %s, %zu),\n", code, point->number, saved, site,
                    cause->arguments.count);
    else
        text_format(&out->text, "    RT_POINT_SHAPE(%s, %u, %zu, %s, %s, %s),\n", code, point->number, saved, site,
                    symbol_mention(out, constant_patterns(generator, cause)),
                    cause->match.mode == CORE_SEQ ? "RT_TAKES_VARIABLE" : "0");
}

// Without time slices, only a full stack or a collection makes a function freeze.
static void write_resume(Generator *generator, Piece piece, Code *out) {
    const IFunction *function = piece.function;
    const char *code = c_name(generator->arena, "cy_2resume_", function->source->name);
    text_format(&out->text, "static %sValue %s(RtFrame *frame UNUSED, Value awaited UNUSED) {\n",
                icurry_freezes_rarely(generator->program, function) ? "RARE " : "", code);
    size_t slots = body_write(generator, piece, out);
    text_format(&out->text, "}\nLOCAL const RtFrameShape %s[%zu] = {\n    RT_START_SHAPE(%s, %zu),\n",
                symbol_mention(out, reference_to_frames(generator, function)), function->points.count + 1, code,
                function->parameters.count);
    for (size_t i = 0; i < function->points.count; i++) {
        const IPoint *point = function->points.items[i];
        write_frame_shape(generator, code, point, slots > 0 ? slots : point->live.count, out);
    }
    text_append(&out->text, "};\n");
}

void piece_write(Generator *generator, Piece piece, Code *out) {
    write_origin(piece.function, &out->text);
    switch (piece.kind) {
    case PIECE_DIRECT: write_direct(generator, piece, out); break;
    case PIECE_THUNK:
        if (piece_has_plain_thunks(piece.function))
            write_plain_thunk(generator, piece.function, out);
        else
            write_thunk(generator, piece, out);
        break;
    case PIECE_CLOSURE: write_closure(generator, piece, out); break;
    case PIECE_RESUME: write_resume(generator, piece, out); break;
    }
    text_append_char(&out->text, '\n');
}
