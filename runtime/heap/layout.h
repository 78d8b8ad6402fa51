// layout.h: how a heap object that is no node tells its size and pointers.
#ifndef CCURRY_RUNTIME_HEAP_LAYOUT_H
#define CCURRY_RUNTIME_HEAP_LAYOUT_H

#include "runtime/heap/value.h"

typedef enum {
    MEMBER_VALUE,    // a Value, or 0
    MEMBER_FRAMES,   // an RtFrame, whose shape is its layout; or NULL
    MEMBER_POINTER,  // to a record, or NULL
    MEMBER_EMBEDDED, // a record that lies within this one
} MemberKind;

typedef struct {
    MemberKind kind;
    size_t offset;
    const struct RecordLayout *layout; // of the record that it is or points to
} RecordMember;

// It lists all members that lead to other objects that can move. The first word of a record must be a pointer or
// NULL, so that the collector can tell it from the new address that it leaves there.
typedef struct RecordLayout {
    size_t size;
    size_t member_count;
    const RecordMember *members;
} RecordLayout;

#define RECORD_MEMBERS(...) ((const RecordMember[]){__VA_ARGS__})
#define RECORD_LAYOUT(Type, ...)                                                                                       \
    {                                                                                                                  \
        .size = sizeof(Type), .member_count = sizeof RECORD_MEMBERS(__VA_ARGS__) / sizeof(RecordMember),               \
        .members = RECORD_MEMBERS(__VA_ARGS__)                                                                         \
    }
#define RECORD_VALUE(Type, member)                                                                                     \
    { .kind = MEMBER_VALUE, .offset = offsetof(Type, member) }
#define RECORD_FRAMES(Type, member)                                                                                    \
    { .kind = MEMBER_FRAMES, .offset = offsetof(Type, member) }
#define RECORD_POINTER(Type, member, target)                                                                           \
    { .kind = MEMBER_POINTER, .offset = offsetof(Type, member), .layout = &(target) }
#define RECORD_EMBEDDED(Type, member, part)                                                                            \
    { .kind = MEMBER_EMBEDDED, .offset = offsetof(Type, member), .layout = &(part) }

// The shape of a node whose field is a record that the lower layers do not know.
typedef struct {
    RtShape shape;
    const RecordLayout *layout;
} RecordNodeShape;

// Stands in for the layout of any frame.
extern const RecordLayout layout_of_frames;

// An object with its layout, which is NULL for a node.
typedef struct {
    Value address;
    const RecordLayout *layout;
} Object;

#endif
