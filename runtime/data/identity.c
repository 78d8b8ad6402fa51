#include "runtime/data/identity.h"

#include "runtime/ccurry.h"
#include "runtime/graph/resolve.h"
#include "runtime/graph/variables.h"
#include "runtime/heap/address_map.h"
#include "runtime/heap/heap.h"

_Static_assert(sizeof(Reservation) == 2 * sizeof(Value), "a reservation has the size of a variable");

static Reservation *reservations;
static AddressMap by_variable;

uintptr_t curry_variable_identity(CurryValue variable) {
    variable = resolve_value(variable);
    if (!variable_is_unbound(variable) || !RT_IS_YOUNG(variable)) return variable;
    Value *place = address_map_at(&by_variable, variable);
    if (!*place) {
        Reservation *reservation = (Reservation *)old_heap_allocate(2);
        *reservation = (Reservation){.next = reservations, .variable = variable};
        reservations = reservation;
        *place = (Value)reservation;
    }
    return *place;
}

Reservation *identity_take_reservations(void) {
    Reservation *all = reservations;
    reservations = NULL;
    address_map_clear(&by_variable);
    return all;
}
