// interface_format.h: the layout of an interface file, which its writer and its reader share.
//
// The file is the magic line, a hash of all that follows it (8 bytes, low byte first), a table of names, and the
// contents. A number has 7 bits a byte, low bits first. A name is its place in the table, from 1, or 0 for none.
// A list is its length and its items. An entity is the names of its module and of itself.
#ifndef TYPECHECK_INTERFACE_FORMAT_H
#define TYPECHECK_INTERFACE_FORMAT_H

#define INTERFACE_MAGIC "ccurry interface 2\n"

enum { INTERFACE_HASH_SIZE = 8, NUMBER_BITS = 7, NUMBER_CONTINUES = 1 << NUMBER_BITS };

// What a type starts with. A parameter is TAG_PARAMETER plus its index.
enum { TAG_APPLY, TAG_FUNCTION, TAG_SPECIAL, TAG_CONSTRUCTOR, TAG_SYNONYM, TAG_PARAMETER };

enum { FLAG_EXTERNAL = 1, FLAG_DEFAULT = 2, FLAG_INFIX = 4, FLAG_RECORD = 8 };

#endif
