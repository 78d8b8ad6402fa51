#include "runtime/machine/suspension.h"

#include "runtime/heap/format.h"
#include "runtime/machine/resume.h"
#include "runtime/search/tree_trace.h"

enum { FRAMES_SEARCHED_FOR_A_SITE = 1000 };

// The last operation that had to wait, and the nearest one in the user's own code that needs it.
static const RtSite *waiting_site, *waiting_caller;

static Step end_suspended_task(void) {
    if (tree_is_traced) tree_add_leaf(TREE_SUSPENSION, waiting_caller ? waiting_caller : waiting_site);
    if (rt_search->capsule) capsule_note_suspension();
    search_end_task();
    return NEXT_TASK;
}

static const char *describe_place(const RtSite *site) {
    return format_text("`%s` (%s:%u)", site->function, site->file, site->line);
}

static const char *describe_operation(const RtSite *site) {
    if (site->operation) return format_text("`%s` in ", site->operation);
    return site->in_library ? "" : "a test in ";
}

static const char *describe_suspension(void) {
    const RtSite *site = waiting_site;
    if (!site) return "it waits for a free variable that nothing binds";
    const char *caller =
        waiting_caller && waiting_caller != site ? format_text(", needed by %s,", describe_place(waiting_caller)) : "";
    return format_text("%s%s%s waits for a free variable that nothing binds", describe_operation(site),
                       describe_place(site), caller);
}

Step suspension_begin(void) {
    if (task_unwind_to(RT_CONCURRENT)) return resume_top_at_depth(FRAME_BLOCKED);
    if (!rt_search->capsule && !rt_outcome.suspension) rt_outcome.suspension = describe_suspension();
    return end_suspended_task();
}

static void note_waiting_sites(void) {
    const RtSite *first = NULL;
    const RtSite *own = NULL;
    const Pending *pending = rt_task.pending;
    const RtFrame *frame = task_first_frame();
    for (int count = 0; frame && !own && count < FRAMES_SEARCHED_FOR_A_SITE; count++) {
        const RtSite *site = frame->shape->site;
        if (!first) first = site;
        if (site && !site->in_library) own = site;
        frame = frame->caller;
        if (frame || !pending) continue;
        pending = pending->below;
        frame = pending ? pending->wait->frames : rt_task.frames;
    }
    waiting_site = first;
    waiting_caller = own;
}

Step suspension_wait_for_variable(void) {
    note_waiting_sites();
    return suspension_begin();
}

Step suspension_meet_cycle(void) {
    rt_outcome.is_circular = true;
    waiting_site = waiting_caller = NULL;
    return end_suspended_task();
}
