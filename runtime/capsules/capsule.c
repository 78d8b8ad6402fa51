// A capsule node stands for the remaining values of a search whose levels hang below the node's own. The machine
// switches to them for one value and back, so the list is lazy, and all tasks that see the node share it.
//
// A set function leaves its arguments outside: nodes older than its root. If it needs one that is undecided, the caller
// must decide it, and that takes a level with the very number that the search's root has. So the search is given up,
// the argument is evaluated outside, and each alternative starts the search again at its own depth. The new run skips
// the values that were handed out before, which it knows by a hash of the decisions that led to them.
//
// The other capsules capture all choices. They start at the depth of their task, and keep that level as it was.
#include "runtime/capsules/capsule.h"

#include "runtime/capsules/builtins.h"
#include "runtime/capsules/copy_out.h"
#include "runtime/graph/apply.h"
#include "runtime/graph/errors.h"
#include "runtime/graph/variables.h"
#include "runtime/logic/normal_form.h"
#include "runtime/search/branchings.h"
#include "runtime/search/fairness.h"
#include "runtime/search/tree_trace.h"

typedef enum { ALL_VALUES, ONE_VALUE, SEARCH_TREE, SET_VALUES } CapsuleKind;

typedef struct Delivered {
    const struct Delivered *earlier;
    uint64_t decisions;
} Delivered;

typedef struct {
    CapsuleKind kind;
    Value expression; // for a set: the function
    Value call;       // for a set: applies the function to the arguments
    const Delivered *delivered;
    size_t delivered_count;
} Request;

typedef struct Capsule {
    Search search;
    Boundary boundary; // for a set
    Request request;
    uint64_t *skipped; // an open hash table of the hashes delivered by earlier runs
    size_t skipped_capacity;
    Value outside_failure;
    bool has_own_ending; // some branch gave a value, or failed for a reason inside
    bool is_suspended, holds_parent;
    // Set while the machine is inside.
    Value node;
    Search *outer;
    Task outer_task;
    Level *outer_level;
} Capsule;

const RecordLayout capsule_layout =
    RECORD_LAYOUT(Capsule, RECORD_EMBEDDED(Capsule, search, search_layout), RECORD_VALUE(Capsule, request.expression),
                  RECORD_VALUE(Capsule, request.call), RECORD_VALUE(Capsule, node),
                  RECORD_EMBEDDED(Capsule, outer_task, task_layout));

static const RtShape capsule_shape = RT_NODE_SHAPE(RT_CAPSULE, node_leave_to_machine, 1);
static const RtShape suspended_shape = RT_NODE_SHAPE(RT_SUSPENDED, node_leave_to_machine, 1);

static Value new_capsule_node(Capsule *capsule) { return node_new(&capsule_shape, (Value)capsule); }

static Value new_search_node(Request request) {
    Capsule *capsule = curry_allocate(sizeof(Capsule));
    capsule->request = request;
    return new_capsule_node(capsule);
}

enum { PATTERNS, REQUEST }; // what a frame that starts a search saves

static Value resume_start(RtFrame *frame, Value ignored) {
    (void)ignored;
    return rt_await(new_search_node(*(const Request *)frame->saved[REQUEST]));
}

static const RtFrameShape start_frame = {
    .resume = resume_start, .size = 2, .raw_words = 2, .flags = RT_AT_DEPTH | RT_TAKES_VARIABLE | RT_SURVIVES_FAILURE};
static const RtFrameShape narrowing_start_frame = {
    .resume = resume_start, .size = 2, .raw_words = 2, .flags = RT_AT_DEPTH | RT_OWN_PATTERNS | RT_SURVIVES_FAILURE};

static Value freeze_start(const RtFrameShape *shape, const RtPatterns *patterns, Request request) {
    Request *saved = curry_allocate(sizeof request);
    *saved = request;
    return rt_freeze2(shape, (Value)patterns, (Value)saved);
}

static Value capture(CapsuleKind kind, Value expression) {
    Request request = {.kind = kind, .expression = expression};
    if (state_level() == rt.depth) return rt_await(new_search_node(request));
    RT_BEGIN_PAUSE();
    return freeze_start(&start_frame, NULL, request);
}

Value rt_all_values(Value expression) { return capture(ALL_VALUES, expression); }
Value rt_one_value(Value expression) { return capture(ONE_VALUE, expression); }
Value rt_search_tree(Value expression) { return capture(SEARCH_TREE, expression); }

// The choices of a function without parameters are its own too, so each run evaluates a copy of its call.
static Value own_copy(Value function) {
    return value_has_kind(function, RT_THUNK) ? node_clone_thunk(function) : function;
}

Value rt_set_values(Value function, Value call) {
    return rt_await(new_search_node((Request){.kind = SET_VALUES, .expression = own_copy(function), .call = call}));
}

static Value resume_box(RtFrame *frame, Value ignored) {
    (void)ignored;
    return curry_cons(frame->saved[0], RT_NIL);
}

static const RtFrameShape box_frame = {.resume = resume_box, .size = 1};

// The result is a list of one value, since the value may be a variable.
static Value resume_result(RtFrame *frame, Value value) {
    (void)frame;
    return normal_form_with_closures(value) ? curry_cons(value, RT_NIL) : rt_freeze1(&box_frame, value);
}

static Value resume_call(RtFrame *frame, Value ignored) {
    (void)ignored;
    return rt_apply1(frame->saved[0], frame->saved[1]);
}

static Task first_task(const Request *request) {
    static const RtFrameShape call_frame = {.resume = resume_call, .size = 2};
    static const RtFrameShape result_frame = {.resume = resume_result, .flags = RT_TAKES_VARIABLE};
    bool is_set = request->kind == SET_VALUES;
    if (is_set) rt_freeze2(&call_frame, request->call, own_copy(request->expression));
    rt_freeze0(&result_frame);
    rt_freeze0(&task_last_frame);
    return (Task){
        .node = is_set ? RT_UNIT : request->expression, .frames = frame_take_all(), .tree_node = rt_task.tree_node};
}

// The slot that holds the decisions, or the empty one where it belongs. Stored hashes are odd.
static uint64_t *skipped_slot(const Capsule *capsule, uint64_t decisions) {
    size_t index = (decisions >> 1) % capsule->skipped_capacity;
    while (capsule->skipped[index] && capsule->skipped[index] != (decisions | 1))
        index = (index + 1) % capsule->skipped_capacity;
    return &capsule->skipped[index];
}

static void index_delivered(Capsule *capsule) {
    if (!capsule->request.delivered) return;
    capsule->skipped_capacity = 2 * capsule->request.delivered_count + 1;
    capsule->skipped = curry_allocate(capsule->skipped_capacity * sizeof(uint64_t));
    for (const Delivered *value = capsule->request.delivered; value; value = value->earlier)
        *skipped_slot(capsule, value->decisions) = value->decisions | 1;
}

static void make_running(Search *search) {
    rt_search = search;
    rt_boundary = search->boundary ? &search->boundary->capsule->boundary : NULL;
    rt.inside = rt_boundary ? rt_boundary->depth : 0;
}

static void begin_run(Capsule *capsule, uint32_t owner) {
    level_switch(level_at(owner));
    level_push(NULL);
    Search *boundary = capsule->request.kind == SET_VALUES ? &capsule->search : rt_search->boundary;
    search_initialise(&capsule->search, rt_lineage.top);
    capsule->search.boundary = boundary;
    capsule->search.capsule = capsule;
    index_delivered(capsule);
    state_set_level(rt.depth);
    rt_task = first_task(&capsule->request);
    if (tree_is_traced) tree_add_capsule();
}

bool capsule_is_entered(Value node) { return ((const Capsule *)RT_FIELD(node, 0))->node != 0; }

Step capsule_enter(Value node) {
    Capsule *capsule = (Capsule *)RT_FIELD(node, 0);
    uint32_t owner = level_usable(RT_LEVEL(node));
    // Once younger levels are settled they cannot be swapped out, so a set then has to start again.
    bool has_run = capsule->search.root && capsule->search.root->depth == owner + 1;
    if (!has_run && owner >= rt.inside && !level_is_cheap_to_reach(owner)) {
        state_set_level(rt.depth);
        Value younger = new_search_node(capsule->request);
        level_claim(node, rt.depth);
        write_node(node, &rt_link_shape, rt.depth, younger);
        return WALK;
    }
    capsule->node = node;
    capsule->outer = rt_search;
    capsule->outer_task = rt_task;
    capsule->outer_level = rt_lineage.top;
    if (!has_run) begin_run(capsule, owner);
    capsule->boundary = (Boundary){.depth = capsule->search.root->depth, .enclosing = rt_boundary};
    make_running(&capsule->search);
    if (!has_run) return WALK;
    const Branching *rest = capsule->search.branchings.newest;
    return capsule->request.kind == SEARCH_TREE && rest && rest->end - rest->next > 1 ? capsule_split() : NEXT_TASK;
}

static uint32_t owner_of(const Capsule *capsule) { return capsule->search.root->depth - 1; }

// Goes back to the task that needs the capsule's node, at the node's level.
static Value leave(void) {
    Capsule *capsule = rt_search->capsule;
    Value node = capsule->node;
    level_switch(capsule->outer_level);
    make_running(capsule->outer);
    rt_task = capsule->outer_task;
    capsule->outer_task = (Task){0};
    capsule->node = 0;
    state_set_level(owner_of(capsule));
    return node;
}

static Step leave_with(const RtShape *shape, Value field) {
    Value node = leave();
    write_node(node, shape, state_level(), field);
    return WALK;
}

// From now on the outer task decides at a new level, which the search swaps out whenever it goes on.
static void hold_parent(Capsule *capsule) {
    if (capsule->holds_parent || capsule->request.kind == SET_VALUES) return;
    capsule->holds_parent = true;
    capsule->search.root->parent->references++;
    level_push(NULL);
}

static void release_parent(Capsule *capsule) {
    if (capsule->holds_parent && capsule->request.kind != SEARCH_TREE) capsule->search.root->parent->references--;
    capsule->holds_parent = false;
}

static void note_delivered(Request *request) {
    if (request->kind != SET_VALUES) return;
    Delivered *delivered = curry_allocate(sizeof(Delivered));
    *delivered = (Delivered){request->delivered, rt_task.decisions};
    request->delivered = delivered;
    request->delivered_count++;
}

Step capsule_found(Value box) {
    Capsule *capsule = rt_search->capsule;
    capsule->has_own_ending = true;
    if (capsule->skipped && *skipped_slot(capsule, rt_task.decisions)) {
        search_end_task();
        return NEXT_TASK;
    }
    note_delivered(&capsule->request);
    Value value = copy_out(RT_FIELD(box, 0), owner_of(capsule) + 1);
    search_end_task();
    bool goes_on = capsule->request.kind != ONE_VALUE && (search_has_more(rt_search) || capsule->is_suspended);
    state_set_level(owner_of(capsule));
    leave_with(&rt_result_shape, curry_cons(value, goes_on ? new_capsule_node(capsule) : RT_NIL));
    if (goes_on)
        hold_parent(capsule);
    else
        release_parent(capsule);
    return WALK;
}

void capsule_note_failure(Value failure) {
    Capsule *capsule = rt_search->capsule;
    if (failure_level(failure) >= rt.inside)
        capsule->has_own_ending = true;
    else if (failure > capsule->outside_failure)
        capsule->outside_failure = failure;
}

void capsule_note_suspension(void) { rt_search->capsule->is_suspended = true; }

// A search with a suspended branch has values that nobody knows, so its list ends in something that never comes.
Step capsule_finish(void) {
    Capsule *capsule = rt_search->capsule;
    release_parent(capsule);
    if (capsule->is_suspended) return leave_with(&suspended_shape, 0);
    if (!capsule->has_own_ending && capsule->outside_failure)
        return leave_with(&rt_failed_shape, capsule->outside_failure);
    return leave_with(&rt_result_shape, RT_NIL);
}

Step capsule_raise(Value error) {
    release_parent(rt_search->capsule);
    return leave_with(&rt_failed_shape, error);
}

void capsule_pause_all(void) {
    while (rt_search->capsule) {
        fairness_pause_strand();
        leave();
    }
}

// What has to be evaluated outside is the first outside node that the set function asked for: only the caller can run
// the frames of that one at its own depth.
Step capsule_block(Value node) {
    const RtFrameShape *shape = &start_frame;
    const RtPatterns *patterns = NULL;
    Value needed = node;
    for (const Pending *pending = rt_task.pending; pending && RT_LEVEL(pending->node) < rt.inside;
         pending = pending->below)
        needed = pending->node;
    if (variable_is_unbound(needed)) {
        // Each constructor gives a set, also one that the function has no rule for.
        shape = &narrowing_start_frame;
        patterns = frame_patterns(task_first_frame());
        if (patterns && value_has_kind(patterns->items[0], RT_CONSTRUCTED))
            patterns = &value_constructor(patterns->items[0])->type->constructors;
    }
    const Search *set = rt_search->boundary;
    while (rt_search != set) leave();
    Value set_node = leave();
    rt_await(needed);
    freeze_start(shape, patterns, set->capsule->request);
    rt_suspend(set_node);
    return WALK;
}

static Value new_subtree(const Capsule *capsule, const Branching *whole, uint32_t first, uint32_t end) {
    Branching *part = curry_allocate(sizeof(Branching));
    *part = *whole;
    part->next = first;
    part->end = end;
    Capsule *subtree = curry_allocate(sizeof(Capsule));
    subtree->request.kind = SEARCH_TREE;
    subtree->holds_parent = true;
    subtree->search = (Search){.root = capsule->search.root, .boundary = capsule->search.boundary, .capsule = subtree};
    branching_add(&subtree->search.branchings, part);
    return new_capsule_node(subtree);
}

Step capsule_split(void) {
    Capsule *capsule = rt_search->capsule;
    const Branching *whole = capsule->search.branchings.newest;
    whole->level->references++;
    state_set_level(owner_of(capsule));
    Value left = new_subtree(capsule, whole, whole->next, whole->next + 1);
    Value right = new_subtree(capsule, whole, whole->next + 1, whole->end);
    leave_with(&rt_result_shape, curry_cons(RT_UNIT, curry_cons(left, curry_cons(right, RT_NIL))));
    hold_parent(capsule);
    return WALK;
}

bool capsule_is_tree(void) { return rt_search->capsule->request.kind == SEARCH_TREE; }
