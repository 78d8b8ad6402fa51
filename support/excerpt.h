// excerpt.h: quotes a line of source with a span marked, as diagnostics show it.
#ifndef SUPPORT_EXCERPT_H
#define SUPPORT_EXCERPT_H

#include "support/source.h"
#include "support/text.h"

// Appends the span's first line, clipped if it is long, and a line of marks with the label (which may be NULL). The
// marks stand between `style` and `plain`. Appends nothing for a span that is no place.
void excerpt_render(Text *out, Span span, const char *label, const char *style, const char *plain);

// Appends text of any origin so that it is short, valid UTF-8 and without effect on a terminal.
void excerpt_append_visible(Text *out, const char *bytes, size_t length);

#endif
