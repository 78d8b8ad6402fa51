// strays.h: explains a character that cannot stand where it does.
#ifndef LEXER_STRAYS_H
#define LEXER_STRAYS_H

#include "support/diagnostics.h"

// Reports the character, or the byte that is not UTF-8, at the offset.
void stray_report(const Source *source, uint32_t offset, Diagnostics *diags);

#endif
