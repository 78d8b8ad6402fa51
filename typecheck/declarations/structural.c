// structural.c: finds the instances of Eq that unification may stand in for.
//
// Those are the Prelude's, and the derived ones that use no other kind for any field.
#include "typecheck/declarations/declare.h"

// A dictionary of the context passes here, since it is asked when the program runs.
static bool is_structural(const Evidence *evidence) {
    if (evidence->kind != EVIDENCE_INSTANCE) return evidence->kind == EVIDENCE_PARAMETER;
    EvidenceList arguments = evidence->instance.arguments;
    for (size_t i = 0; i < arguments.count; i++)
        if (!is_structural(arguments.items[i])) return false;
    return evidence->instance.instance->is_structural;
}

static bool has_structural_fields(const CheckedInstance *instance) {
    for (size_t i = 0; i < instance->arguments.count; i++)
        for (size_t j = 0; j < instance->arguments.items[i].count; j++)
            if (!is_structural(instance->arguments.items[i].items[j])) return false;
    return true;
}

// Types may be recursive, so all are first assumed to be structural. The instances are in the order of the types'
// dependencies, so only a cycle of types needs more than two rounds.
void structural_mark_instances(const Checker *checker, DeclaredInstanceList instances) {
    bool is_prelude = checker->interface == checker->interface->prelude;
    for (size_t i = 0; i < instances.count; i++) {
        Instance *instance = instances.items[i].instance;
        instance->is_structural =
            type_entity_is_prelude(instance->head.type_class, "Eq") && (instance->is_derived || is_prelude);
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < instances.count; i++) {
            if (!instances.items[i].instance->is_structural || has_structural_fields(instances.items[i].checked))
                continue;
            instances.items[i].instance->is_structural = false;
            has_changed = true;
        }
    }
}
