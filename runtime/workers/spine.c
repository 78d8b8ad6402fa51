// A breadth-first search stops at each choice, and one without a budget then asks what to do next.
#include "runtime/workers/spine.h"

#include "runtime/machine/steering.h"
#include "runtime/search/branchings.h"
#include "runtime/workers/parts.h"

void spine_begin(Step (*go_on)(void)) {
    RT_ASSERT(!search_has_more(&search_of_program));
    steering.next_task = go_on;
    search_of_program.is_breadth_first = true;
    search_of_program.budget = 0;
}

void spine_end(void) { steering.next_task = NULL; }
bool spine_is_walked(void) { return steering.next_task != NULL; }

static Branching *take_whole_choice(void) {
    Branching *choice = search_of_program.branchings.newest;
    RT_ASSERT(search_of_program.branchings.count <= 1);
    search_of_program.branchings = (Branchings){0};
    return choice;
}

Branching *spine_take_choice(Branchings *list) {
    Branching *choice = take_whole_choice();
    return choice ? parts_split(choice, list) : NULL;
}

Branching *spine_pass_choice(void) {
    Branching *choice = take_whole_choice();
    if (choice) choice->next = choice->end - 1;
    return choice;
}

Step spine_run(Branching *part) {
    branching_add(&search_of_program.branchings, part);
    search_of_program.budget = 1;
    return NEXT_TASK;
}
