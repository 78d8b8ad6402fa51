#include "runtime/logic/binding.h"

uint64_t binding_epoch, binding_lazy_epoch;

void binding_make(Value variable, Value value) { binding_make_as(variable, node_link_shape_for(value), value); }
