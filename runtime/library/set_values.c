// set_values.c: the primitive of Control.Search.SetFunctions.
#include "runtime/ccurry.h"
#include "runtime/graph/nodes.h"

static Value resume_cell(RtFrame *frame, Value cell) {
    (void)frame;
    return cell;
}

CurryValue Control_Search_SetFunctions_cellOfWhole(CurryValue list) {
    static const RtFrameShape shape = {.resume = resume_cell, .flags = RT_NEEDS_END};
    list = rt_peek(list);
    if (RT_IS_EVALUATED(list)) return list;
    rt_freeze0(&shape);
    return node_new_waiting(list, frame_take_all());
}
