"""Whatever a program's strings, comments and names hold stays text in the C and the Graphviz that are made from it."""
import re

from harness import CommandTest

# Curry's notation for each text, and the text.
TEXTS = {
    "*/ int main; /*": "*/ int main; /*",
    "??/": "??/",
    "??=??(??)??'??<??>??!??-": "??=??(??)??'??<??>??!??-",
    '\\"); abort(); (\\"': '"); abort(); ("',
    "ends in \\\\": "ends in \\",
    "a\\NULb\\0\\&1": "a\0b\x001",
    "%s%n%%": "%s%n%%",
    "\\233\\&1 \\x1F600 \\DELa": "é1 😀 \x7fa",
    "\\n#error\\n": "\n#error\n",
}

FUNCTIONS = """int main' char_ void while return' goto static printf errno stdout exit malloc NULL EOF linux
a_b a'b a_'b a'_b a__b a_27b a_27 a' a'' ä a_C3_A4 Text_int Prelude_map curry_int GC_malloc""".split()
OPERATORS = "*/ /* ??/ \\\\ // # ## <% %> <: %: +. .+".split()


class GeneratedText(CommandTest):
    def assert_output(self, source: str, expected: str) -> None:
        self.write("Text.curry", source)
        for level in ["-O0", "-O2"]:
            with self.subTest(level):
                result = self.ccurry("run", "-w", level, "Text.curry")
                self.assertEqual((result.status, result.out, result.err), (0, expected, ""))

    def test_strings(self) -> None:
        literals = ", ".join(f'"{notation}"' for notation in TEXTS)
        self.assert_output(f"main = mapM_ putStrLn [{literals}]\n", "".join(f"{text}\n" for text in TEXTS.values()))

    def test_string_patterns(self) -> None:
        rules = "".join(f'place "{notation}" = {n}\n' for n, notation in enumerate(TEXTS))
        literals = ", ".join(f'"{notation}"' for notation in TEXTS)
        self.assert_output(f"{rules}main = mapM_ (print . place) [{literals}]\n",
                           "".join(f"{n}\n" for n in range(len(TEXTS))))

    def test_names_of_functions(self) -> None:
        names = FUNCTIONS + [f"({name})" for name in OPERATORS]
        rules = "".join(f"{name} :: Int -> Int\n{name} n = if n > 0 then {name} (n - 1) else {place}\n"
                        for place, name in enumerate(names))
        self.assert_output(f"{rules}main = mapM_ (\\f -> print (f 3)) [{', '.join(names)}]\n",
                           "".join(f"{n}\n" for n in range(len(names))))

    def test_names_of_variables(self) -> None:
        names = FUNCTIONS
        values = " ".join(f"(length {[0] * n})" for n in range(len(names)))
        self.assert_output(f"f {' '.join(names)} = {' + '.join(names)}\nmain = f {values}\n",
                           f"{sum(range(len(names)))}\n")

    def test_names_of_constructors_and_fields(self) -> None:
        self.assert_output("""
data FILE = NULL | EOF { int :: Int, (*/) :: Bool } | Int :*/ Int | Int :??/ Int | A'B | A_B | A_27B | FILE
  deriving Show
values = [NULL, EOF 1 True, 2 :*/ 3, 4 :??/ 5, A'B, A_B, A_27B, FILE]
main = print values >> return values
""", "[NULL,EOF {int = 1, (*/) = True},2 :*/ 3,4 :??/ 5,A'B,A_B,A_27B,FILE]\n" * 2)

    def test_a_name_in_a_message(self) -> None:
        self.write("Text.curry", "(??/) :: Bool -> Bool -> Bool\nTrue ??/ x = x\nmain = False ??/ True\n")
        self.assert_fails(self.ccurry("run", "-w", "Text.curry"), 2, "??/", "Text.curry:2")

    def test_modules_whose_names_collide_with_their_functions(self) -> None:
        self.write("A/B.curry", "module A.B where\nc, b_c :: Int\nc = 1\nb_c = 2\n")
        self.write("A_B.curry", "module A_B where\nc :: Int\nc = 3\n")
        self.write("A.curry", "module A where\nb_c, B_c :: Int\nb_c = 4\nB_c = 5\n")
        self.assert_output("import qualified A\nimport qualified A.B\nimport qualified A_B\n"
                           "main = [A.B.c, A.B.b_c, A_B.c, A.b_c, A.B_c]\n", "[1,2,3,4,5]\n")


class SearchTreeText(CommandTest):
    def labels(self, source: str, goal: str, name: str = "Text.curry") -> list[str]:
        """What Graphviz draws on the nodes and edges, by its rules for strings, escapes and entities."""
        self.write(name, source)
        self.assertEqual(self.ccurry("run", "-w", "--search-tree=tree.dot", "-e", goal, name).status, 0)
        string = r'"(?:[ !#-%\'-\[\]-~\x80-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]|&amp;|\\["\\n]){0,1000}"'
        statement = re.compile(rf"  n\d+(?: -> n\d+)? \[(?:style=\w+, )?label=({string}(?: \+ {string})*)[\w=, ]*\];")
        labels = []
        for line in (self.folder / "tree.dot").read_text("utf-8").split("\n")[4:-2]:
            match = statement.fullmatch(line)
            assert match, line
            text = "".join(piece[1:-1] for piece in re.findall(string, match[1]))
            labels.append(re.sub(r"\\(.)", lambda m: "\n" if m[1] == "n" else m[1], text).replace("&amp;", "&"))
        return labels

    def test_literals_are_drawn_as_they_are_shown(self) -> None:
        for literals in [r"""'"' '\'' '\\' '\NUL' '\n' '\DEL' '<' '>' '{' '}' '|' '&' '\233' '\55296' '\65535'""",
                         f"-1 {2 ** 62} {10 ** 30 + 1}", "1.0 1.0000001 -2.5e-7"]:
            with self.subTest(literals):
                labels = self.labels("".join(f"f ({literal}) = ()\n" for literal in literals.split()), "f _")
                self.assertLessEqual(set(literals.split()), set(labels))

    def test_names(self) -> None:
        operators = r"*/ ??/ \\ :\ <|> & &#".split()
        constructors = " | ".join(f"({name}) ()" for name in operators)
        rules = "".join(f"äß' (({name}) _) = ()\n" for name in operators)
        labels = self.labels(f"data T = {constructors} | Ä'\n{rules}äß' Ä' = ()\n", "äß' _")
        self.assertLessEqual({*operators, "Ä'", "narrow\nText.äß':2"}, set(labels))

    def test_a_long_text_is_broken_into_lines(self) -> None:
        labels = self.labels(f"f 0 = ()\nf {'7' * 20000} = ()\n", "f _")
        self.assertIn("7" * 20000, [label.replace("\n", "") for label in labels])
