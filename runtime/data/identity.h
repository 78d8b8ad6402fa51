// identity.h: the identity of a free variable is the address that it has in the old heap, or will have there.
#ifndef CCURRY_RUNTIME_DATA_IDENTITY_H
#define CCURRY_RUNTIME_DATA_IDENTITY_H

#include "runtime/heap/value.h"

// The old object that a young variable moves to at the next collection.
typedef struct Reservation {
    struct Reservation *next;
    Value variable;
} Reservation;

// Gives all that were made since the last call.
Reservation *identity_take_reservations(void);

#endif
