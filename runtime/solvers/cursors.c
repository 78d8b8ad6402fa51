#include "runtime/solvers/cursors.h"

#include "runtime/ccurry.h"
#include "runtime/heap/format.h"
#include "runtime/heap/state.h"

// A node costs about as many steps as its store weighs, and this many more.
enum { STEPS_OF_A_NODE = 200 };
// The engine frees most of its clones by itself. Only some on the way to the present node stay.
enum { NODES_FOR_A_KEPT_CLONE = 64 };

Cursor *cursor_start(Labelling *labelling, Engine like) {
    Engine *engine = curry_allocate(sizeof *engine);
    *engine = (Engine){.labelling = holding_new(engine, labelling, rt_gecode_end),
                       .weight = like.weight,
                       .operand_count = like.operand_count,
                       .grain = like.grain,
                       .bits_chosen = rt_gecode_bits_chosen(labelling)};
    holdings_note_growth(engine->weight);
    Cursor *cursor = curry_allocate(sizeof *cursor);
    *cursor = (Cursor){.engine = engine, .step = LABELLING_PAUSED};
    return cursor;
}

long cursor_steps_of_a_node(const Engine *engine) { return STEPS_OF_A_NODE + (long)engine->weight; }

static Cursor *take_turn(Engine *engine) {
    holdings_sweep();
    Cursor *cursor = curry_allocate(sizeof *cursor + (1 + engine->operand_count) * sizeof(int));
    long allowed = 1 + CURSOR_STEPS_OF_A_TURN / cursor_steps_of_a_node(engine);
    long left = allowed;
    const char *error = NULL;
    cursor->engine = engine;
    cursor->step = rt_gecode_advance(holding_object(engine->labelling), &left, cursor->solution, &error);
    long steps = (allowed - left) * cursor_steps_of_a_node(engine);
    engine->steps += steps;
    rt.fuel -= steps;
    if (cursor->step == LABELLING_FAULTED) engine->error = format_text("%s", error);
    if (cursor->step == LABELLING_FAULTED || cursor->step == LABELLING_ENDED) holding_drop(engine->labelling);
    holdings_note_growth((size_t)(allowed - left) * engine->weight / NODES_FOR_A_KEPT_CLONE);
    return cursor;
}

Cursor *cursor_next(Cursor *cursor) {
    if (!cursor->next) cursor->next = take_turn(cursor->engine);
    return cursor->next;
}
