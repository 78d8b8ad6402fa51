// phrase.h: the wording that many messages share.
#ifndef TYPECHECK_PHRASE_H
#define TYPECHECK_PHRASE_H

#include "typecheck/interfaces/interface.h"

// With its qualifier.
const char *phrase_ident(Arena *arena, Ident ident);
// "none", "1", "2"
const char *phrase_number(Arena *arena, size_t number);
// "no arguments", "1 argument", "2 arguments"
const char *phrase_count(Arena *arena, size_t count, const char *noun);
// "`a`, `b` and `c`"; a long list is cut short.
const char *phrase_names(Arena *arena, NameList names);
// The source in backquotes if it is short, and else `otherwise`.
const char *phrase_quoted_source(Arena *arena, Span span, const char *otherwise);
// "function", "constructor" and so on.
const char *phrase_entity_noun(const Entity *entity);

#endif
