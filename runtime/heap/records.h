// records.h: the heap objects of the machine that are no nodes. Each type has a layout that gives its size and
// pointers.
#ifndef CCURRY_RUNTIME_HEAP_RECORDS_H
#define CCURRY_RUNTIME_HEAP_RECORDS_H

#include "runtime/heap/heap.h"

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

// It lists the members that lead to other objects of the heap.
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

// Its members are not set.
#define RECORD_NEW(Type) ((Type *)rt_allocate(sizeof(Type) / sizeof(Value)))

// Some records are given back by hand, so that a search reuses a few cache lines. A collection drops these spares.
typedef enum { SPARE_ENTRY, SPARE_LEVEL, SPARE_BRANCHING, SPARE_KINDS } SpareKind;
extern void *record_spares[SPARE_KINDS];

static inline void *record_take(SpareKind kind, size_t size) {
    void *record = record_spares[kind];
    if (!record) return (void *)rt_allocate(size / sizeof(Value));
    record_spares[kind] = *(void **)record;
    return record;
}

static inline void record_give_back(SpareKind kind, void *record) {
    *(void **)record = record_spares[kind];
    record_spares[kind] = record;
}

#endif
