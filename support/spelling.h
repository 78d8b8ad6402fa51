// spelling.h: finds the word that a misspelt one was meant to be.
//     Spelling spelling = spelling_start("lenght");
//     for (each name in scope) spelling_consider(&spelling, name_text(name));
//     if (spelling.best) diag_hint(error, "did you mean `%s`?", spelling.best);
#ifndef SUPPORT_SPELLING_H
#define SUPPORT_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *word;
    const char *best; // the first of the nearest candidates so far; NULL while none is near enough
    size_t bound;     // a better candidate has a distance below this
} Spelling;

Spelling spelling_start(const char *word);
// Returns whether the candidate has become the best. The word itself never does.
bool spelling_consider(Spelling *spelling, const char *candidate);

// Whether the words seem to differ only in that one has an accent as a character of its own, as macOS writes it.
bool spelling_differs_in_form(const char *first, const char *second);

#endif
