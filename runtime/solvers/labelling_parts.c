// A choice in Curry costs several of the solver's nodes, and a part that has started cannot be handed on. So workers
// divide a labelling until its largest parts take some milliseconds. They learn how fine that is as they go.
//
// Code that other processes repeat may not depend on such findings. It divides all the way down.
#include "runtime/solvers/labelling_parts.h"

#include "runtime/ccurry.h"
#include "runtime/search/search.h"
#include "runtime/system/program.h"

#include <math.h>

enum { FIRST_BITS = 14, STEPS_OF_A_LARGE_PART = 16 * CURSOR_STEPS_OF_A_TURN };

// What each part that ends takes off the grain, until a large one puts it back.
static const double decay = 0.02;

typedef struct Grain {
    double bits; // a part with fewer `bits_chosen` is divided
} Grain;

// The choices between parts would count toward --max-depth, which must cut off the same values as in one process.
Grain *labelling_parts_new_grain(void) {
    bool has_other_processes = rt_options.jobs > 1 || rt_options.shard_count > 1;
    if (!has_other_processes || rt_search->capsule || rt_options.max_depth > 0) return NULL;
    Grain *grain = curry_allocate(sizeof *grain);
    grain->bits = FIRST_BITS;
    return grain;
}

void labelling_parts_note_turn(const Cursor *cursor) {
    const Engine *engine = cursor->engine;
    if (!engine->grain) return;
    if (cursor->step == LABELLING_ENDED) engine->grain->bits -= decay;
    double fitting_bits = engine->bits_chosen + log2((double)(1 + engine->steps) / STEPS_OF_A_LARGE_PART);
    engine->grain->bits = fmax(engine->grain->bits, fitting_bits);
}

// A bound changes which choices and solutions come next, so code that other processes repeat does without it.
void labelling_parts_tell_bound(const Cursor *cursor) {
    Labelling *labelling = holding_object(cursor->engine->labelling);
    if (!labelling || !rt_gecode_contends(labelling)) return;
    RT_ASSERT(search_best_cost);
    Value cost = search_repeats_running_code() ? 0 : search_best_cost();
    rt_gecode_beat(labelling, cost ? (int)RT_TO_INT(cost) : SOLVER_LARGEST_INT + 1);
}

// The cursors keep what this finds, so only a longer search has done that much in vain.
static bool ends_within_turn(Cursor *cursor) {
    const Engine *engine = cursor->engine;
    while (holding_object(engine->labelling) && engine->steps < CURSOR_STEPS_OF_A_TURN) cursor = cursor_next(cursor);
    return !holding_object(engine->labelling);
}

static bool wants_parts(Cursor *cursor) {
    const Engine *engine = cursor->engine;
    if (!holding_object(engine->labelling)) return false; // this is evaluated twice, and was searched whole before
    if (search_repeats_running_code()) return true;
    if (rt_options.jobs <= 1 || engine->bits_chosen >= engine->grain->bits) return false;
    return engine->bits_chosen > 0 || rt_options.stress || !ends_within_turn(cursor);
}

static Value resume_count(RtFrame *frame, Value ignored) {
    (void)ignored;
    Cursor *cursor = curry_to_pointer(frame->saved[0]);
    if (!wants_parts(cursor)) return RT_INT(0);
    const char *error = NULL;
    long count = rt_gecode_divide(holding_object(cursor->engine->labelling), &error);
    rt.fuel -= cursor_steps_of_a_node(cursor->engine);
    return count < 0 ? curry_raise(CURRY_USER_ERROR, "%s", error) : RT_INT(count);
}

// It propagates, and so leaves the work to the machine as `advance` does.
CurryValue CLP_Internal_Gecode_partCount(CurryValue cursor) {
    static const RtFrameShape count_frame = {.resume = resume_count, .size = 1};
    if (!((const Cursor *)curry_to_pointer(cursor))->engine->grain) return RT_INT(0);
    RT_BEGIN_PAUSE();
    return rt_freeze1(&count_frame, cursor);
}

CurryValue CLP_Internal_Gecode_part(CurryValue cursor, CurryValue index) {
    holdings_sweep();
    labelling_parts_tell_bound(curry_to_pointer(cursor));
    const Engine *whole = ((const Cursor *)curry_to_pointer(cursor))->engine;
    const char *error = NULL;
    Labelling *part = rt_gecode_part(holding_object(whole->labelling), RT_TO_INT(index), &error);
    return part ? curry_pointer(cursor_start(part, *whole)) : curry_raise(CURRY_USER_ERROR, "%s", error);
}
