// kind.h: kinds, which are to types what types are to values.
#ifndef TYPECHECK_KIND_H
#define TYPECHECK_KIND_H

#include "typecheck/types/type.h"

// No walk visits more nodes of a kind than this.
enum { KIND_SIZE_LIMIT = 50000 };

Kind *kind_star(Arena *arena);
Kind *kind_arrow(Arena *arena, Kind *from, Kind *to);
Kind *kind_unknown(Arena *arena);

// Looks through solved unknowns, and shortens the way for the next time.
Kind *kind_follow(Kind *kind);
bool kind_unify(Budget *budget, Kind *left, Kind *right);
// Makes `*` of all that is still unknown. Returns false if the kind is larger than KIND_SIZE_LIMIT.
bool kind_close(Budget *budget, Kind *kind);
// The number of arguments that a type of this kind still takes.
size_t kind_arity(Kind *kind);
// `(* -> *) -> *`
const char *kind_text(Arena *arena, Kind *kind);

#endif
