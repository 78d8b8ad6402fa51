// writer.c: the lines and the local variables of one C function.
#include "backend/writer.h"

#include <stdarg.h>

enum { DEEPEST_INDENT = 20 };

__attribute__((format(printf, 2, 0))) static void write_start(Writer *writer, const char *format, va_list arguments) {
    text_repeat(&writer->code.text, ' ', 4 * (writer->depth < DEEPEST_INDENT ? writer->depth : DEEPEST_INDENT));
    text_vformat(&writer->code.text, format, arguments);
}

void writer_line(Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_start(writer, format, arguments);
    va_end(arguments);
    text_append_char(&writer->code.text, '\n');
}

void writer_open(Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_start(writer, format, arguments);
    va_end(arguments);
    text_append(&writer->code.text, " {\n");
    writer->depth++;
}

void writer_close(Writer *writer) {
    writer->depth--;
    writer_line(writer, "}");
}

const char *writer_mention(Writer *writer, Reference reference) { return symbol_mention(&writer->code, reference); }

const char *writer_local_as(Writer *writer, const CoreVar *variable, DelayedKind kind) {
    static const char *const types[] = {[DELAYED_NODE] = "Value", [DELAYED_BOOL] = "bool", [DELAYED_DOUBLE] = "double"};
    const char *slot = kind == DELAYED_NODE ? table_get(&writer->slots, variable) : NULL;
    if (slot) return slot;
    const char *name = c_variable(writer->arena, variable);
    if (kind != DELAYED_NODE) name = arena_format(writer->arena, "%s_%s", name, types[kind]);
    table_add(writer->arena, &writer->locals, name_intern(name), types[kind]);
    return name;
}

const char *writer_local(Writer *writer, const CoreVar *variable) {
    return writer_local_as(writer, variable, DELAYED_NODE);
}
