#include "runtime/graph/pull_tab.h"

#include "runtime/graph/levels.h"
#include "runtime/graph/variables.h"

static const RtShape pulled_shape = RT_NODE_SHAPE(RT_PULLED, node_leave_to_machine, 1);

const RecordLayout pull_tab_layout = RECORD_LAYOUT(Pulled, RECORD_VALUE(Pulled, identity));

static Pulled *new_pulled(Value identity, const RtFrameShape *choice) {
    Pulled *pulled = record_allocate(pull_tab_size(choice), &pull_tab_layout);
    pulled->identity = identity;
    pulled->choice = choice;
    return pulled;
}

void pull_tab_name_choice(Value node) {
    RtFrame *frames = node_choice_frames(node);
    state_set_level(level_usable(RT_LEVEL(node)));
    Pulled *pulled = new_pulled(rt_new_variable(), frames->shape);
    for (uint32_t i = 0; i < pulled->choice->alternatives; i++) pulled->sides[i] = node_new_waiting(RT_INT(i), frames);
    level_write(node, &pulled_shape, state_level(), (Value)pulled);
}

void pull_tab_step(Value node, uint32_t level, Value pulled, RtFrame *frames) {
    const Pulled *inner = pull_tab_contents(pulled);
    state_set_level(level);
    Pulled *outer = new_pulled(inner->identity, inner->choice);
    for (uint32_t i = 0; i < inner->choice->alternatives; i++)
        outer->sides[i] = node_new_waiting(inner->sides[i], frames);
    level_write(node, &pulled_shape, level, (Value)outer);
}

Value pull_tab_taken_side(Value pulled) {
    const Pulled *contents = pull_tab_contents(pulled);
    if (variable_is_unbound(contents->identity)) return 0;
    return contents->sides[RT_TO_INT(RT_FIELD(contents->identity, 0))];
}

Value pull_tab_clone(Value pulled) {
    const Pulled *original = pull_tab_contents(pulled);
    Pulled *clone = new_pulled(original->identity, original->choice);
    for (uint32_t i = 0; i < clone->choice->alternatives; i++) clone->sides[i] = original->sides[i];
    return node_new(&pulled_shape, (Value)clone);
}

Value pull_tab_bare_choice(Value pulled) {
    const Pulled *original = pull_tab_contents(pulled);
    Pulled *bare = new_pulled(original->identity, original->choice);
    for (uint32_t i = 0; i < bare->choice->alternatives; i++) bare->sides[i] = RT_UNIT;
    Value node = rt_new(value_header(&pulled_shape, RT_LEVEL(bare->identity)), 1);
    RT_NEW_FIELD(node, 0) = (Value)bare;
    return node;
}
