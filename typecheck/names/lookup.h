// lookup.h: looks up the names that a program uses, and explains those that are unknown or ambiguous.
#ifndef TYPECHECK_LOOKUP_H
#define TYPECHECK_LOOKUP_H

#include "typecheck/checker.h"

// What the name may stand for at the top level, the special forms included, or NULL. They report nothing.
const Meaning *value_meaning(Checker *checker, Ident name);
const Meaning *type_meaning(Checker *checker, Ident name);

// The one meaning of a name. If it has none or several, they report that and return NULL. `noun` says what was
// expected, such as "constructor".
const Entity *lookup_value(Checker *checker, Ident name, const char *noun);
const TypeEntity *lookup_type(Checker *checker, Ident name, const char *noun);

// Both return NULL, and report nothing, if an import of the name was refused. `locals` are further names to suggest.
Diagnostic *report_unknown_value(Checker *checker, Ident name, const char *noun, NameList locals);
Diagnostic *report_unknown_type(Checker *checker, Ident name, const char *noun);

// Adds "did you mean" if one of the candidates is near `name`, and says whether it did.
bool suggest_spelling(Diagnostic *error, Name name, NameList candidates);
// Hints take a search, so they are left out once there are many more errors than are shown.
bool wants_hints(const Checker *checker);
NameList entity_names(Arena *arena, ConstEntityList entities);

#endif
