// associations.c: the primitives of Data.Assoc, of the package `assoc-legacy`: one table from strings to strings.
#include "runtime/ccurry.h"

enum { FIRST_CAPACITY = 16 };

// The module is not part of the library, so its values arrive as a user's code gets them, and may be kept.
typedef struct {
    CurryValue key; // 0 if the slot is free
    CurryValue value;
    size_t hash;
} Slot;

// At most half full, and its capacity is a power of two.
static Slot *slots;
static size_t capacity, count;

static size_t hash_of(CurryValue string) {
    uint64_t hash = 0;
    for (; !curry_is_nil(string); string = curry_field(string, 1))
        hash = (hash + curry_to_char(curry_field(string, 0)) + 1) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

static bool are_equal(CurryValue left, CurryValue right) {
    for (; !curry_is_nil(left) && !curry_is_nil(right); left = curry_field(left, 1), right = curry_field(right, 1))
        if (curry_to_char(curry_field(left, 0)) != curry_to_char(curry_field(right, 0))) return false;
    return curry_is_nil(left) && curry_is_nil(right);
}

// The key's slot, or the free one where it belongs.
static Slot *slot_of(CurryValue key, size_t hash) {
    for (size_t place = hash;; place++) {
        Slot *slot = &slots[place & (capacity - 1)];
        if (!slot->key || (slot->hash == hash && are_equal(slot->key, key))) return slot;
    }
}

static void grow(void) {
    const Slot *old_slots = slots;
    size_t old_capacity = capacity;
    capacity = capacity == 0 ? FIRST_CAPACITY : 2 * capacity;
    slots = curry_allocate(capacity * sizeof *slots);
    for (size_t i = 0; i < old_capacity; i++)
        if (old_slots[i].key) *slot_of(old_slots[i].key, old_slots[i].hash) = old_slots[i];
}

CurryValue Data_Assoc_prim_setAssoc(CurryValue key, CurryValue value) {
    if (2 * count >= capacity) grow();
    size_t hash = hash_of(key);
    Slot *slot = slot_of(key, hash);
    count += !slot->key;
    *slot = (Slot){key, value, hash};
    return curry_unit();
}

CurryValue Data_Assoc_prim_getAssoc(CurryValue key) {
    const Slot *slot = count > 0 ? slot_of(key, hash_of(key)) : NULL;
    if (!slot || !slot->key) return curry_construct(curry_find_constructor("Prelude", "Nothing"), NULL);
    return curry_construct(curry_find_constructor("Prelude", "Just"), &slot->value);
}
