"""External functions in a C file beside their module."""
from harness import CommandTest

MODULE = """module Ext.Lib where
answer :: Int -> Int
answer external
absent :: Int -> Int -> Int
absent external
indirectly :: Int
indirectly = absent 1 2
"""
CODE = """#include "ccurry.h"
#include "offset.h"
CurryValue Ext_Lib_answer(CurryValue n) { return curry_int(curry_to_long(n) + OFFSET); }
"""


class Externals(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("Main.curry", "import Ext.Lib\n")
        self.write("Ext/Lib.curry", MODULE)
        self.write("Ext/Lib.c", CODE)
        self.write("Ext/offset.h", "#define OFFSET 40\n")

    def test_an_unreachable_external_may_be_missing(self) -> None:
        for level in ["-O0", "-O2"]:
            self.assert_prints(self.ccurry("run", level, "Main", "-e", "answer 2"), "42")

    def test_a_reachable_one_is_named(self) -> None:
        for level in ["-O0", "-O2"]:
            result = self.ccurry("build", level, "Main", "-e", "indirectly")
            self.assert_fails(result, 1, "Ext/Lib.curry:", "`Ext.Lib.absent`", "Ext/Lib.c",
                              "CurryValue Ext_Lib_absent(CurryValue, CurryValue)")
            self.assertNotIn("undefined reference", result.err)

    def test_without_a_c_file(self) -> None:
        (self.folder / "Ext/Lib.c").unlink()
        self.assert_prints(self.ccurry("run", "Main", "-e", "1"), "1")
        self.assert_fails(self.ccurry("run", "Main", "-e", "answer 1"), 1, "`Ext.Lib.answer`")

    def test_a_changed_header_is_seen(self) -> None:
        for offset in ["1", "2"]:
            self.write("Ext/offset.h", f"#define OFFSET {offset}\n")
            self.assert_prints(self.ccurry("run", "Main", "-e", "answer 0"), offset)

    def test_flags_name_a_library(self) -> None:
        self.write("Ext/vendor/seven.c", "int seven(void) { return 7; }\n")
        self.execute("sh", "-c", "cd Ext/vendor && cc -c seven.c && ar rc libseven.a seven.o")
        self.write("Ext/offset.h", "int seven(void);\n#define OFFSET seven()\n")
        self.assert_fails(self.ccurry("run", "Main", "-e", "answer 0"), 1, "seven", "ccurry-flags")
        self.write("Ext/Lib.c", "// ccurry-flags: -Lvendor -lseven\n" + CODE)
        self.assert_prints(self.ccurry("run", "Main", "-e", "answer 0"), "7")
        (self.folder / "Ext/vendor").rename(self.folder / "Ext/their code")
        self.write("Ext/Lib.c", "\ufeff// ccurry-flags: -L 'their code' -lseven\r\n" + CODE)
        self.assert_prints(self.ccurry("run", "Main", "-e", "answer 0"), "7")

    def test_an_error_in_the_c_file_is_shown(self) -> None:
        self.write("Ext/Lib.c", CODE + "nonsense\n")
        self.assert_fails(self.ccurry("run", "Main", "-e", "1"), 1, "cannot compile `Ext/Lib.c`", "Ext/Lib.c:4")

    def test_a_c_file_beside_a_module_without_externals_is_left_alone(self) -> None:
        self.write("Main.c", "nonsense")
        self.assert_prints(self.ccurry("run", "Main", "-e", "1"), "1")

    def test_one_of_any_type_sees_the_choices_of_a_normal_form(self) -> None:
        self.write("Peek.curry", "first :: a -> Int\nfirst external\n")
        self.write("Peek.c", '#include "ccurry.h"\n'
                             "CurryValue Peek_first(CurryValue list) {\n"
                             "    int is_known = curry_kind(list) == CURRY_CONSTRUCTED\n"
                             "                   && curry_kind(curry_field(list, 0)) == CURRY_INT;\n"
                             "    return curry_int(is_known ? curry_to_long(curry_field(list, 0)) : -1);\n}\n")
        for options in [["-O0"], ["-O2"], ["--runtime=pulltab"], ["--runtime=backtrack"]]:
            self.assert_prints(self.ccurry("run", *options, "Peek", "-e", "(first $!! [5 ? 6 :: Int], ())"),
                               "(5,())", "(6,())")

    def test_its_names_do_not_clash_with_those_of_the_runtime(self) -> None:
        own = "".join(f"int {name}(void) {{ return 10; }}\n" for name in ["node_new", "heap_start", "format_text"])
        self.write("Ext/offset.h", own + "#define OFFSET (node_new() + heap_start() + format_text())\n")
        self.assert_prints(self.ccurry("run", "Main", "-e", "answer 2"), "32")
