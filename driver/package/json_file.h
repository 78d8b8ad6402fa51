// json_file.h: JSON as people write it, with errors that have a place.
#ifndef DRIVER_PACKAGE_JSON_FILE_H
#define DRIVER_PACKAGE_JSON_FILE_H

#include "support/diagnostics.h"

#include <jansson.h>

// NULL after an error. The caller releases the result.
json_t *json_file_parse(const Source *source, Diagnostics *diags);
// Jansson keeps no positions, so a key's place is where it first stands with a colon behind it, from `offset` on.
Span json_file_key_span(Arena *arena, const Source *source, size_t offset, const char *key);

#endif
