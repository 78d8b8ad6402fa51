// pull_tab.c: pure pull-tabbing, for --runtime=pulltab.
//
// A choice has an identity, and is lifted over each node that needs it, at each use. Only at the root does a task look
// at its fingerprint: the identities are variables, which it binds to the number of the side that it takes.
#include "runtime/search.h"

typedef struct {
    Value identity;
    const RtFrameShape *choice;
    Value sides[];
} Pulled;

static const RtShape pulled_shape = RT_NODE_SHAPE(RT_PULLED, rt_leave_to_machine, 1);

static const Pulled *pulled_of(Value node) { return (const Pulled *)RT_FIELD(node, 0); }

static Pulled *new_pulled(Value identity, const RtFrameShape *choice) {
    Pulled *pulled = (Pulled *)rt_allocate(sizeof(Pulled) / sizeof(Value) + choice->alternatives);
    pulled->identity = identity;
    pulled->choice = choice;
    return pulled;
}

void pull_tab_name_choice(Value node) {
    RtFrame *frames = (RtFrame *)RT_FIELD(node, 0);
    rt_set_level(search_usable_level(RT_LEVEL(node)));
    Pulled *pulled = new_pulled(rt_new_variable(), frames->shape);
    for (uint32_t i = 0; i < pulled->choice->alternatives; i++) pulled->sides[i] = rt_new_waiting(RT_INT(i), frames);
    rt_overwrite(node, &pulled_shape, rt_level(), (Value)pulled);
}

void pull_tab_step(Value node, uint32_t level, Value pulled, RtFrame *frames) {
    const Pulled *inner = pulled_of(pulled);
    rt_set_level(level);
    Pulled *outer = new_pulled(inner->identity, inner->choice);
    for (uint32_t i = 0; i < inner->choice->alternatives; i++)
        outer->sides[i] = rt_new_waiting(inner->sides[i], frames);
    level_claim(node, level);
    rt_overwrite(node, &pulled_shape, level, (Value)outer);
}

Value rt_pulled_side(Value pulled) {
    Value identity = pulled_of(pulled)->identity;
    return rt_is_unbound(identity) ? 0 : pulled_of(pulled)->sides[RT_TO_INT(RT_FIELD(identity, 0))];
}

Value pull_tab_identity(Value pulled) { return pulled_of(pulled)->identity; }
const RtFrameShape *pull_tab_choice(Value pulled) { return pulled_of(pulled)->choice; }

Value pull_tab_bare_choice(Value pulled) {
    const Pulled *original = pulled_of(pulled);
    Pulled *bare = new_pulled(original->identity, original->choice);
    for (uint32_t i = 0; i < bare->choice->alternatives; i++) bare->sides[i] = RT_UNIT;
    Value node = rt_allocate(2);
    rt_overwrite(node, &pulled_shape, RT_LEVEL(bare->identity), (Value)bare);
    return node;
}
