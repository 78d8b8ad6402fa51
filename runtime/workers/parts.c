#include "runtime/workers/parts.h"

#include "runtime/capsules/entering.h"
#include "runtime/graph/trail.h"
#include "runtime/search/branchings.h"
#include "runtime/search/sealing.h"
#include "runtime/system/program.h"

void parts_add(Branchings *list, Branching *part) {
    branching_add(list, part);
    record_note_change(list, &search_branchings_layout);
}

void parts_add_oldest(Branchings *list, Branching *part) {
    branching_add_oldest(list, part);
    record_note_change(list, &search_branchings_layout);
}

static Branching *take(Branchings *list, Branching *part) {
    branching_remove(list, part);
    record_note_change(list, &search_branchings_layout);
    part->older = part->newer = NULL;
    return part;
}

Branching *parts_take_oldest(Branchings *list) { return take(list, list->oldest); }
Branching *parts_take_newest(Branchings *list) { return take(list, list->newest); }

Branching *parts_split(Branching *branching, Branchings *list) {
    while (branching->next + 1 < branching->end) {
        Branching *part = RECORD_NEW(Branching, search_branching_layout);
        *part = *branching;
        part->end = ++branching->next;
        part->level->references++;
        parts_add_oldest(list, part);
    }
    return branching;
}

static Value resume_paused(RtFrame *frame, Value alternative) {
    (void)alternative;
    return rt_await(frame->saved[0]);
}

// A choice with one alternative, which goes on where the task is. It takes over the task's reference to the level.
static Branching *part_of_task(Task task, Level *level) {
    static const RtFrameShape paused_frame = {.resume = resume_paused, .size = 1, .alternatives = 1};
    RT_ASSERT(!task.pending);
    rt_freeze1(&paused_frame, task.node);
    *rt.frames_end = task.frames;
    task.frames = frame_take_all();
    task.node = 0;
    rt_counts.tasks--; // it will be counted again
    Branching *part = RECORD_NEW(Branching, search_branching_layout);
    *part = (Branching){.level = level, .task = task, .end = 1};
    return part;
}

static void pause_in_running_search(void) {
    while (rt_task.pending) task_pop_pending();
    Branching *part = part_of_task(rt_task, rt_lineage->top);
    if (rt_search->is_breadth_first)
        branching_add_oldest(&rt_search->branchings, part);
    else
        branching_add(&rt_search->branchings, part);
}

// Each will go on with the task that it is running, unless it takes turns.
static void leave_capsules(void) {
    if (rt_options.order == SEARCH_FAIR) entering_pause_all();
    while (rt_search->capsule) {
        pause_in_running_search();
        capsule_switch_out();
    }
}

void parts_pause_task(void) {
    leave_capsules();
    level_settle();
    trail_clear();
    pause_in_running_search();
}

// Sealing lists all that the search has, whichever strand it is in.
void parts_take_search(Branchings *list) {
    sealing_seal(&search_of_program);
    for (Branching *sealed = search_of_program.sealed, *next; sealed; sealed = next) {
        next = sealed->older;
        parts_add_oldest(list,
                         sealed->end == 0 ? part_of_task(sealed->task, sealed->level) : parts_split(sealed, list));
    }
    search_of_program.sealed = NULL;
}

void parts_make_search(Branchings *list) {
    Search *search = &search_of_program;
    uint64_t slices = search->turns.slices;
    search_initialise(search, NULL);
    search->turns.slices = slices;
    search->branchings = *list;
    if (rt_options.order == SEARCH_FAIR) search->most_open += list->count; // these are no sign of an endless descent
    *list = (Branchings){0};
}

void parts_drop(Branching *part) {
    level_switch(part->level);
    level_release();
}

uint64_t parts_owner(uint64_t number, uint64_t owners) {
    uint64_t rotation = number / owners * UINT64_C(0x9E3779B97F4A7C15);
    rotation = (rotation ^ rotation >> 32) * UINT64_C(0xD6E8FEB86659FD93) >> 32;
    return (number + rotation) % owners;
}
