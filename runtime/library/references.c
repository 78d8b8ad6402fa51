// references.c: the externals of Data.IORef, and of Data.Global of the package `global`.
#include "runtime/ccurry.h"
#include "runtime/data/lasting.h"
#include "runtime/graph/frames.h"
#include "runtime/logic/normal_form.h"

#include <string.h>

CurryValue Data_IORef_sameIORef(CurryValue left, CurryValue right) {
    return curry_bool(curry_to_pointer(left) == curry_to_pointer(right));
}

// The module is not part of the library, so its values arrive as a user's code gets them, and may be kept.
typedef struct Global {
    const char *name;
    CurryValue value;
    struct Global *next;
} Global;

static Global *globals;

static Global *find_global(const char *name) {
    Global *global = globals;
    while (global && strcmp(global->name, name) != 0) global = global->next;
    return global;
}

// A GlobalT holds the name of its cell.
static Global *global_of(CurryValue value) { return find_global(curry_to_string(curry_field(value, 0), NULL)); }

static CurryValue raise_unknown_global(void) {
    return curry_raise(CURRY_USER_ERROR, "Data.Global: this entity was not made by globalT");
}

static const CurryConstructor *entity_constructor(void) { return curry_find_constructor("Data.Global", "GlobalT"); }

// Curry code has run since the call began. It may have made the cell already.
static CurryValue make_global(CurryValue name, CurryValue initial) {
    const char *text = curry_to_string(name, NULL);
    if (!find_global(text)) {
        Global *global = curry_allocate(sizeof *global);
        *global = (Global){.name = text, .value = rt_lasting(initial), .next = globals};
        globals = global;
    }
    return curry_construct(entity_constructor(), &name);
}

static Value resume_global(RtFrame *frame, Value ignored) {
    (void)ignored;
    return make_global(frame->saved[0], frame->saved[1]);
}

// The first value is evaluated at the first use alone, so the declaration cannot ask for that by its type.
CurryValue Data_Global_prim_globalT(CurryValue name, CurryValue initial) {
    static const RtFrameShape evaluating = {.resume = resume_global, .size = 2};
    if (!entity_constructor())
        return curry_raise(CURRY_USER_ERROR, "Data.Global must declare `data GlobalT _ = GlobalT String`");
    rt_runs_users_code = false;
    if (find_global(curry_to_string(name, NULL))) return curry_construct(entity_constructor(), &name);
    return rt_ground_normal_form(initial) ? make_global(name, initial) : rt_freeze2(&evaluating, name, initial);
}

CurryValue Data_Global_prim_readGlobalT(CurryValue entity) {
    const Global *global = global_of(entity);
    return global ? global->value : raise_unknown_global();
}

CurryValue Data_Global_prim_writeGlobalT(CurryValue entity, CurryValue value) {
    Global *global = global_of(entity);
    if (!global) return raise_unknown_global();
    global->value = value;
    return curry_unit();
}
