#include "runtime/machine/choices.h"

Step choice_meet_pulled(Value pulled) {
    const Pending *pending = rt_task.pending;
    if (pending) {
        uint32_t level = resume_level(pending->node);
        if (task_is_pending_still(pending)) pull_tab_step(pending->node, level, pulled, pending->wait->frames);
        task_pop_pending();
        return WALK;
    }
    state_set_level(rt.depth);
    Value side = pull_tab_taken_side(pulled);
    if (side) {
        rt_task.node = side;
        return WALK;
    }
    const Pulled *contents = pull_tab_contents(pulled);
    if (level_is_outside(contents->identity)) return deferral_for_value(pull_tab_bare_choice(pulled));
    return choice_split(contents->choice->alternatives, NULL, contents->choice->site);
}
