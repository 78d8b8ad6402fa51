// diagnostics.h: collects errors and warnings, and shows them in the order of their places.
// A message starts in lower case, has no full stop, and puts program text in `backquotes`. Lines after its first are
// shown below the quoted source.
#ifndef SUPPORT_DIAGNOSTICS_H
#define SUPPORT_DIAGNOSTICS_H

#include "support/source.h"
#include "support/text.h"
#include "support/vector.h"
#include "support/warnings.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct Diagnostic Diagnostic;

// `Diagnostics diags = {.arena = arena}` is empty, with the default warnings. A module's pragmas change `warnings`, so
// each module needs a Diagnostics of its own.
typedef struct Diagnostics {
    Arena *arena;
    WarningOptions warnings;
    VECTOR(Diagnostic *) list;
    size_t error_count, warning_count;
} Diagnostics;

#define DIAG_FORMAT(index) __attribute__((format(printf, (index), (index) + 1)))

// A span that is no place gives "ccurry: error: …".
Diagnostic *diag_error(Diagnostics *diags, Span span, const char *format, ...) DIAG_FORMAT(3);
// NULL if the category is switched off. The three functions below then do nothing.
Diagnostic *diag_warning(Diagnostics *diags, Warning category, Span span, const char *format, ...) DIAG_FORMAT(4);

// A few words beside the marks under the quoted line.
void diag_label(Diagnostic *diagnostic, const char *format, ...) DIAG_FORMAT(2);
// More facts, with a second place quoted unless `span` is no place.
void diag_note(Diagnostic *diagnostic, Span span, const char *format, ...) DIAG_FORMAT(3);
// What to do about it.
void diag_hint(Diagnostic *diagnostic, const char *format, ...) DIAG_FORMAT(2);

// Shows the diagnostics, and empties the list; the counts stay. Repetitions are left out, and so is all that comes
// after the first DIAG_MAX_SHOWN errors or warnings.
enum { DIAG_MAX_SHOWN = 50 };
void diag_render(Diagnostics *diags, Text *out, bool colour);
void diag_print(Diagnostics *diags, FILE *stream, bool colour);

#endif
