// finite_domains.c: the externals of CLP.Internal.Gecode that call the solver.
#include "runtime/data/values.h"
#include "runtime/logic/processes.h"
#include "runtime/solvers/labelling_parts.h"
#include "runtime/solvers/postings.h"

CurryValue CLP_Internal_Gecode_postAll(CurryValue postings) {
    return postings_run(&rt_gecode_solver, postings_post, postings);
}

// Propagation may have fixed all that is labelled, while the model's other variables have no solution. Reading its
// postings brings their store into the change.
static const Logged *read_request(Change *change, Value postings) {
    for (Value rest = curry_field(postings, 1); is_cons(rest); rest = curry_field(rest, 1))
        if (!postings_read(change, curry_field(rest, 0))) return NULL;
    return postings_read(change, curry_field(postings, 0));
}

static Value start_labelling(Change *change, Value postings) {
    const Logged *request = read_request(change, postings);
    Value outcome = request ? store_commit(change) : 0;
    if (outcome != RT_TRUE) return outcome ? RT_NIL : 0;
    const char *error = NULL;
    Labelling *labelling = rt_gecode_label(store_space(change->cell), &request->posting, &error);
    if (!labelling) return curry_raise(CURRY_USER_ERROR, "%s", error);
    Engine engine = {.weight = store_weight(change->cell),
                     .operand_count = request->posting.operand_count,
                     .grain = labelling_parts_new_grain()};
    return process_yield(curry_cons(curry_pointer(cursor_start(labelling, engine)), RT_NIL));
}

CurryValue CLP_Internal_Gecode_startLabelling(CurryValue postings) {
    return postings_run(&rt_gecode_solver, start_labelling, postings);
}

static Value solution_of(const Cursor *cursor) {
    Value list = RT_NIL;
    for (size_t i = 1 + cursor->engine->operand_count; i-- > 0;) list = curry_cons(RT_INT(cursor->solution[i]), list);
    return list;
}

static Value resume_advance(RtFrame *frame, Value ignored) {
    (void)ignored;
    Cursor *cursor = curry_to_pointer(frame->saved[0]);
    labelling_parts_tell_bound(cursor);
    Cursor *next = cursor_next(cursor);
    labelling_parts_note_turn(next);
    if (next->step == LABELLING_FAULTED) return curry_raise(CURRY_USER_ERROR, "%s", next->engine->error);
    if (next->step == LABELLING_ENDED) return RT_NIL;
    Value found = next->step == LABELLING_FOUND ? solution_of(next) : RT_NIL;
    return curry_cons(curry_tuple(2, (const Value[]){found, curry_pointer(next)}), RT_NIL);
}

// It leaves the search to the machine, so that this has the whole C stack, and so that look-ahead never runs it.
CurryValue CLP_Internal_Gecode_advance(CurryValue cursor) {
    static const RtFrameShape advance_frame = {.resume = resume_advance, .size = 1};
    RT_BEGIN_PAUSE();
    return rt_freeze1(&advance_frame, cursor);
}
