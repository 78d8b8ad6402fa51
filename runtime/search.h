// search.h: tasks, the alternatives that wait, and the order in which they run.
//
// The whole program is one search. Each encapsulated search is another, whose levels hang below its owner's.
#ifndef CCURRY_RUNTIME_SEARCH_H
#define CCURRY_RUNTIME_SEARCH_H

#include "runtime/levels.h"

// A waiting node whose awaited value the task is looking for. Tasks share these stacks.
typedef struct Demand {
    struct Demand *below;
    Value node;
    const RtWait *wait;  // if the node no longer holds this, another task has resumed it
    uint32_t dependency; // the task's, when it came to the node
    bool is_tolerant;    // this or a demand below has a frame with RT_TOLERANT
} Demand;

typedef struct {
    Value node; // what it evaluates now
    Demand *demands;
    RtFrame *frames;     // what follows the last demand; no node refers to these, so they need no entries
    uint64_t path;       // a hash of its decisions in its search, which identifies a result
    uint32_t dependency; // the youngest level that the way from the top demand to `node` relied on
    uint32_t tree_node;  // its place in the output of --search-tree
} Task;

// The alternatives `next` to `end` - 1 of a choice. It holds its level.
typedef struct Branching {
    struct Branching *older, *newer;
    Level *level;
    Task task; // as it was at the choice; its node is a choice, a variable, or 0 for a choice of its frames
    const RtSite *site;
    const RtPatterns *patterns; // for a variable; without them it is bound to the alternative's number
    uint32_t next, end;
    bool has_waited; // it was there at the end of a time slice
} Branching;

typedef struct {
    Branching *oldest, *newest;
    size_t count;
} Branchings;

// A part of a fair search, which is depth-first in itself unless it is the scout.
typedef struct Thread {
    struct Thread *next;
    Task task;
    Level *level; // NULL if it has no task under way
    Branchings branchings;
    bool is_scout;
} Thread;

typedef struct Search {
    Branchings branchings; // of the running thread
    bool is_breadth_first; // of the running thread
    Thread *first_thread, *last_thread;
    Branchings frontier;   // the scout's, while it does not run
    int64_t budget;        // the alternatives that a breadth-first thread may still take
    int64_t budget_before; // at the start of this time slice
    size_t most_open;      // a thread with more branchings than this ends its slice
    uint64_t slices;
    Level *root;
    struct Search *boundary; // the set function whose arguments it must leave alone, itself perhaps; else NULL
    struct Capsule *capsule; // NULL for the whole program
} Search;

extern Task rt_task;
extern Search *rt_search;

void search_start(RtFrame *goal);
void search_initialise(Search *search, Level *root);
// Ends the running task.
static inline void search_end_task(void) { level_release(rt_search->root); }
// Makes another thread the running one, if there is any. Gives whether that resumed a task.
bool search_resume_thread(void);
// Sets the running task aside, with its alternatives, so that the next thread can run.
void search_pause(void);
void search_begin_slice(void);
// Outside all capsules: makes permanent what all tasks share.
void search_settle(void);
// Gives up all tasks of the whole program's search but the running one.
void search_drop_rivals(void);

static inline bool search_has_more(const Search *search) {
    return search->branchings.newest || search->first_thread || search->frontier.newest;
}

// A node can have a level off the path only if it left its branch through unsafePerformIO.
static inline uint32_t search_usable_level(uint32_t level) {
    return level > rt.depth ? rt.depth : rt_max(level, rt.settled);
}

// The level at which backtracking evaluates a node: the youngest one that keeps it on its side of each set function.
uint32_t search_trail_level(uint32_t level);

// Actions run in one task. The first task to reach an effect waits here until its rivals have failed.
extern Thread *rt_waiting_action;

// machine.c

// What the machine does next: go on with the running task, handle `rt.failure`, find another task, or stop.
typedef enum { WALK, FAIL, NEXT_TASK, STOP } Step;

typedef struct {
    uint64_t values;
    Value last_failure;
    const char *suspension; // why the last suspended task waits
    bool is_circular;       // the value of some task depends on itself
} Outcome;

Outcome machine_run(Value (*goal)(void), bool is_action);
// Ends the running task, whose value depends on itself.
Step machine_meet_cycle(void);
// Ends the frames of each task, so that there is always one to resume.
extern const RtFrameShape machine_last_frame;
RtFrame *machine_first_frame(void);
const RtPatterns *machine_patterns(const RtFrame *frame);

// capsule.c: what happens to the running task inside an encapsulated search.

Step capsule_enter(Value node);
Step capsule_found(Value box);
void capsule_note_failure(Value failure);
void capsule_note_suspension(void);
Step capsule_finish(void);
Step capsule_raise(Value error);
// Leaves all capsules for the end of a time slice, and pauses the searches on the way.
void capsule_pause_all(void);
// Gives up the running set function, to start it again when `node`, a part of its arguments, has been evaluated.
Step capsule_block(Value node);
// A search tree hands out its choices instead of taking them: `capsule_split` follows each fork.
bool capsule_is_tree(void);
Step capsule_split(void);
Search *capsule_enclosing_boundary(const Search *boundary);

// copy_out.c: a copy of a normal form that is valid at the present level, without the levels from `first_inner` on.
Value rt_copy_out(Value value, uint32_t first_inner);

// pull_tab.c

void pull_tab_name_choice(Value node);
// Lifts the pulled choice over `frames`, which `node` holds.
void pull_tab_step(Value node, uint32_t level, Value pulled, RtFrame *frames);
// The variable that a task binds to the number of the side that it takes.
Value pull_tab_identity(Value pulled);
const RtFrameShape *pull_tab_choice(Value pulled);
// A choice of the same identity whose alternatives are all ().
Value pull_tab_bare_choice(Value pulled);

// tree_trace.c: writes --search-tree. Each call is about the running task.

typedef enum { TREE_VALUE, TREE_FAILURE, TREE_SUSPENSION } TreeLeaf;
extern bool tree_is_traced;
void tree_open(const char *path);
void tree_add_capsule(void);
void tree_add_choice(const RtSite *site, bool is_narrowing);
void tree_add_alternative(uint32_t index, const RtPatterns *patterns);
void tree_add_leaf(TreeLeaf leaf, const RtSite *site);

// main.c

// Called after each value has been printed. Gives whether to look for more.
bool rt_wants_more_values(uint64_t count);
void rt_flush_values(void);
extern uintptr_t rt_lowest_stack;

#endif
