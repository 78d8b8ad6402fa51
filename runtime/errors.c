// errors.c: raising, catching and reporting errors.
#include "runtime/output.h"
#include "runtime/search.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool rt_may_catch;

__attribute__((format(printf, 1, 0))) static char *format_list(const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = rt_allocate_bytes(size);
    text[0] = '\0';
    vsnprintf(text, size, format, arguments);
    return text;
}

char *rt_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

static Value raise_error(RtError error) {
    RtError *stored = curry_allocate(sizeof error);
    *stored = error;
    rt.failure = (Value)stored;
    return 0;
}

Value rt_raise(Value kind, Value message, const RtSite *site) {
    RtError error = {.kind = (CurryErrorKind)curry_to_long(kind), .site = site->in_library ? NULL : site};
    error.message = curry_to_string(message, &error.length);
    return raise_error(error);
}

CurryValue curry_raise(CurryErrorKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = format_list(format, arguments);
    va_end(arguments);
    return raise_error((RtError){kind, message, strlen(message), NULL});
}

CurryValue curry_fail(void) { return rt_fail(NULL); }

const char *rt_describe_failure(Value failure) {
    const RtSite *site = rt_failure_site(failure);
    if (!site) return "No value";
    return rt_format("No value: the last failed match was in `%s` (%s:%u)", site->function, site->file, site->line);
}

_Noreturn void rt_fatal(const char *format, ...) {
    output_flush(&output_standard);
    va_list arguments;
    va_start(arguments, format);
    fputs("error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    curry_exit(RT_STATUS_ERROR);
}

// An action without a value is still that after a handler, such as the one in `writeFile`, has raised it again.
_Noreturn void rt_report_error(const RtError *error) {
    bool is_failure = error->kind == CURRY_FAIL_ERROR;
    output_flush(&output_standard);
    if (error->site) fprintf(stderr, "%s:%u:%u: ", error->site->file, error->site->line, error->site->column);
    if (!is_failure) fputs("error: ", stderr);
    fwrite(error->message, 1, error->length, stderr);
    fputc('\n', stderr);
    curry_exit(is_failure ? RT_STATUS_NO_VALUE : RT_STATUS_ERROR);
}

static Value run_handler(Value handler, Value world) {
    Value failure = rt.failure;
    rt.failure = 0;
    if (world == RT_REAL_WORLD) search_drop_rivals();
    if (!rt_is_error(failure))
        return rt_apply3(handler, RT_INT(CURRY_FAIL_ERROR), curry_string(rt_describe_failure(failure)), world);
    const RtError *error = (const RtError *)failure;
    return rt_apply3(handler, RT_INT(error->kind), curry_prepend_text(error->message, error->length, RT_NIL), world);
}

static Value resume_catch(RtFrame *frame, Value result) {
    return result ? result : run_handler(frame->saved[0], frame->saved[1]);
}

static const RtFrameShape catch_frame = {.resume = resume_catch, .flags = RT_CATCHES};

// The action has no rivals when this starts, and it cannot get any without freezing.
Value rt_catch(Value action, Value handler, Value world) {
    rt_may_catch = true;
    Value result = rt_apply1(action, world);
    if (result) return result;
    return rt.failure ? run_handler(handler, world) : rt_freeze2(&catch_frame, handler, world);
}
