"""The checking build of the runtime notices when an external function breaks a rule of the machine on purpose."""
import signal

from harness import CommandTest, Result

MODULE = """{-# OPTIONS_FRONTEND -Wnone #-}
-- Two choices are open while `harm` runs. `old` is older than both, and `coin` has an entry.
harmed :: (Int -> Int) -> Int
harmed harm = let coin = 0 ? 1
                  old  = length [1 .. 20]
              in case coin of
                   0 -> (harm old `seq` length [1 .. 5000] + old + coin) ? 0

nothing, pointToYounger, dropReference, loseEntry, bindTwice, skipBarrier :: a -> Int
nothing external
pointToYounger external
dropReference external
loseEntry external
bindTwice external
skipBarrier external
"""
CODE = """#include "ccurry.h"
#include "runtime/graph/resolve.h"
#include "runtime/logic/binding.h"

CurryValue Harm_nothing(CurryValue old) { return RT_INT(0); }

CurryValue Harm_pointToYounger(CurryValue old) {
    old = resolve_value(old); // past the stand-in
    write_node(old, &rt_link_shape, RT_LEVEL(old), node_new(&rt_result_shape, RT_INT(20)));
    return RT_INT(0);
}

CurryValue Harm_dropReference(CurryValue old) {
    level_at(rt.depth - 1)->references--;
    return RT_INT(0);
}

CurryValue Harm_loseEntry(CurryValue old) {
    level_claim(old, rt.depth);
    return RT_INT(0);
}

CurryValue Harm_skipBarrier(CurryValue old) {
    Value unremembered = old_heap_allocate(2);
    RT_WRITE_CONTENTS(unremembered, value_header(&rt_link_shape, 0), node_new(&rt_result_shape, RT_INT(20)));
    write_node(resolve_value(old), &rt_link_shape, 0, unremembered);
    return RT_INT(0);
}

CurryValue Harm_bindTwice(CurryValue old) {
    Value variable = rt_new_variable();
    binding_make(variable, RT_INT(1));
    binding_make(variable, RT_INT(2));
    return RT_INT(0);
}
"""


class CheckingRuntime(CommandTest):
    def run_with(self, harm: str) -> Result:
        self.write("Harm.curry", MODULE)
        self.write("Harm.c", CODE)
        self.assertEqual(self.ccurry("build", "-O0", "Harm", "-e", f"harmed {harm}", "-o", "harm",
                                     CCURRY_CHECK_RUNTIME="1").err, "")
        return self.execute("./harm", CCURRY_OPTIONS="--dfs --stress")

    def assert_notices(self, harm: str, rule: str) -> None:
        self.assert_fails(self.run_with(harm), -signal.SIGABRT, "a fault in ccurry's runtime", rule)

    def test_a_sound_program_passes(self) -> None:
        self.assert_prints(self.run_with("nothing"), "5020", "0")

    def test_a_pointer_to_a_younger_node(self) -> None:
        self.assert_notices("pointToYounger", "a node points only to nodes of its own level or older")

    def test_a_reference_that_is_not_counted(self) -> None:
        self.assert_notices("dropReference", "a level counts each reference to it")

    def test_an_entry_that_is_not_in_its_node(self) -> None:
        self.assert_notices("loseEntry", "the entries of the lineage lie in their nodes")

    def test_a_second_binding(self) -> None:
        self.assert_notices("bindTwice", "variable_is_unbound(variable)")

    def test_a_write_without_the_barrier(self) -> None:
        self.assert_notices("skipBarrier", "each old object that points to a young one is remembered")
