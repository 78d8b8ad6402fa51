// parser_test.c: the lexer, layout and the grammar, seen through the printer of the tree.
#include "parser/parser.h"
#include "tests/fuzz/unparse.h"
#include "tests/unit/unit.h"

static Arena arena;

static const Source *source_of(const char *path, const char *text) {
    return source_new(&arena, path, text, strlen(text));
}

// The printed tree, or else the diagnostics.
static const char *outcome(const Source *source, bool is_goal) {
    Diagnostics diags = {.arena = &arena};
    Text text = text_new(&arena);
    if (is_goal)
        unparse_goal(&text, parse_goal(&arena, source, &diags));
    else
        unparse_module(&text, parse_module(&arena, source, &diags));
    if (diags.list.count) text_truncate(&text, 0);
    diag_render(&diags, &text, false);
    return text_string(&text);
}

static const char *goal(const char *text) { return outcome(source_of("goal", text), true); }

static const char *module(const char *text) { return outcome(source_of("A.curry", text), false); }

static const char *literate(const char *text) { return outcome(source_of("A.lcurry", text), false); }

static const char *repeated(const char *text, size_t count) {
    Text result = text_new(&arena);
    while (count--) text_append(&result, text);
    return text_string(&result);
}

static size_t error_count(const char *text) {
    Diagnostics diags = {.arena = &arena};
    parse_module(&arena, source_of("A.curry", text), &diags);
    return diags.error_count;
}

static void numbers_have_four_bases_and_no_bound(void) {
    UNIT_ASSERT_TEXT(goal("[007, 0b101, 0O17, 0xfF, 0x10000000000000000, 1.5e3, 2E-1, 0x]"),
                     "[7, 5, 15, 255, 18446744073709551616, 1500.0, 0.2, 0 x]");
}

static void escapes_stand_for_characters(void) {
    UNIT_ASSERT_TEXT(goal("\"\\a\\r\\^A\\^\\\\65\\x41\\o101\\SOH\\SO\\&H\\DEL\\SP\\0\""),
                     "\"\\7\\13\\1\\28AAA\\1\\14H\\127 \\0\"");
    UNIT_ASSERT_TEXT(goal("['\\'', ''', '\"', '\xCE\xBB', '\\1114111']"), "['\\'', '\\'', '\"', '\\955', '\\1114111']");
}

static void a_token_after_a_gap_does_not_start_a_line(void) {
    UNIT_ASSERT_TEXT(module("f = do\n      g \"a\\\n\\b\" c\n      d"), "f = do { g \"ab\" c; d }\n");
}

static void comments_nest_and_arrows_of_dashes_are_comments(void) {
    UNIT_ASSERT_TEXT(goal("a {- b {- c -} d -} |-- e --> f"), "a |-- e");
    UNIT_ASSERT_TEXT(goal("a {-# INLINE b #-} {--} c"), "a c");
}

static void any_name_can_qualify(void) {
    UNIT_ASSERT_TEXT(goal("not.not A.B.c M.+ (f . g).h Prelude.. i M.- j"),
                     "not.not A.B.c M.+ (f . g) . h Prelude.. i M.- j");
    UNIT_ASSERT_TEXT(goal("([x..], [Red..], [a..b], [1..2])"), "([x ..], [Red ..], [a .. b], [1 .. 2])");
}

static void names_may_have_any_letters(void) {
    UNIT_ASSERT_TEXT(module("gr\xC3\xB6\xC3\x9F"
                            "e _x as = e\xCC\x81'"),
                     "gr\xC3\xB6\xC3\x9F"
                     "e _x as = e\xCC\x81'\n");
}

static void a_refused_token_closes_blocks(void) {
    UNIT_ASSERT_TEXT(goal("(do case x of A -> y)"), "(do { case x of { A -> y } })");
    UNIT_ASSERT_TEXT(goal("if c then do do a else b"), "if c then do { do { a } } else b");
    UNIT_ASSERT_TEXT(goal("(let a, b free in a)"), "(let { a, b free } in a)");
    UNIT_ASSERT_TEXT(goal("[do a | let z = 1, let, y <- ys]"), "[do { a } | let { z = 1 }, let {  }, y <- ys]");
    UNIT_ASSERT_TEXT(goal("let a = case x of A -> do b in a"), "let { a = case x of { A -> do { b } } } in a");
    UNIT_ASSERT_TEXT(goal("R { a = case x of A -> 1, b = 2 }"), "R { a = case x of { A -> 1 }, b = 2 }");
    UNIT_ASSERT_TEXT(goal("do a where a = b"), "do { a } where { a = b }");
}

static void blocks_may_be_empty(void) {
    UNIT_ASSERT_TEXT(module("f = let in 1 where\ng = 2\nclass C a where\n"), "f = let {  } in 1\ng = 2\nclass C a\n");
    UNIT_ASSERT_TEXT(module(""), "");
}

static void an_aligned_where_belongs_to_the_last_item_that_takes_one(void) {
    UNIT_ASSERT_TEXT(module("f = case x of\n  A -> y\n  where y = 1"), "f = case x of { A -> y where { y = 1 } }\n");
    UNIT_ASSERT_TEXT(module("f = case x of\n  A -> y\n where y = 1"), "f = case x of { A -> y } where { y = 1 }\n");
    UNIT_ASSERT_TEXT(module("f = do\n  y\n  where y = 1"), "f = do { y } where { y = 1 }\n");
}

static void then_and_else_may_align_with_statements(void) {
    UNIT_ASSERT_TEXT(module("f = do\n  if a\n  then b\n  else c\n  d"), "f = do { if a then b else c; d }\n");
}

static void braces_suspend_layout(void) {
    UNIT_ASSERT_TEXT(module("f = do { a\n; b } where\n  x = R {\ny = 1 }"),
                     "f = do { a; b } where { x = R { y = 1 } }\n");
    UNIT_ASSERT_TEXT(module("module M where { import A;\nf\n= 1; }"), "module M where\nimport A\nf = 1\n");
}

static void every_form_prints_as_it_was_read(void) {
    static const char program[] =
        "module A.B (f, (+.), T (..), U (C, (:+)), V (), module M) where\n"
        "import qualified Data.List as L hiding (nub)\n"
        "import M ()\n"
        "infixr 5 +., `op`\n"
        "data T a _ = A | B [a] (a -> a) | a :+ T a () | R { x :: Int, (%) :: (a, a) } deriving (Eq, P.Ord)\n"
        "newtype N f = N (f ((->) Int) [] (,,))\n"
        "external data E a\n"
        "type S a = (a -> a) -> a\n"
        "class (Eq a, Show b) => C a b | a -> b, -> a where { m, n :: (Ord c) => a -> c; m = n }\n"
        "instance (Eq a) => C [a] (Maybe a) where { x == y = True }\n"
        "default (Int, Float)\n"
        "g, h external\n"
        "(f . g) x@(_ : _) ~(-1, [-2.5, 'c'], R { x = \"s\" }) | x = y | z = - y * - 2 where { y, z free }\n"
        "f = \\ x _ -> fcase x of { A | p -> (+ 1) | q -> (1 `op`); _ -> (-) (,) [1, 3 ..] :: T }\n";
    UNIT_ASSERT_TEXT(module(program), program);
}

static void files_as_people_save_them_give_one_tree(void) {
    static const char *const variants[] = {
        "-- a\nf = a\n  where a = 1\n        b = 2",
        "\xEF\xBB\xBF-- a\r\nf = a\r\n  where a = 1\r\n        b = 2\r\n",
        "-- a\rf = a\r  where a = 1\r        b = 2\r",
        "#!/usr/bin/env ccurry\nf = a\n  where\ta = 1\n\tb = 2\n\f\n",
        "-- Gr\xFC\xDF\nf\xC2\xA0= a\n  where a = 1\n\xC2\xA0\xC2\xA0      b = 2\n",
    };
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++)
        UNIT_ASSERT_TEXT(module(variants[i]), "f = a where { a = 1; b = 2 }\n");
}

static void other_encodings_are_named(void) {
    UNIT_ASSERT_CONTAINS(module("f = \"Gr\xF6\xDF"
                                "e\""),
                         "A.curry:1:8: error: the byte 0xF6 is not UTF-8");
    UNIT_ASSERT_CONTAINS(outcome(source_new(&arena, "A.curry", "f\0 \0=\0 \0", 8), false), "UTF-16");
}

static void literate_files_mark_their_code(void) {
    UNIT_ASSERT_TEXT(literate("It's {- prose.\n\n> f = \"a\\\n>  \\b\"\n\nMore.\n"), "f = \"ab\"\n");
    UNIT_ASSERT_TEXT(literate("Prose.\n\\begin{code}\nf = 1\n\\end{code}\nMore.\n"), "f = 1\n");
    UNIT_ASSERT_TEXT(outcome(source_of("A.LCURRY", "> f = 1"), false), "f = 1\n");
    UNIT_ASSERT_CONTAINS(literate("> f = 1\ng = 2\n"), "A.lcurry:2:1: error: this line of a literate file");
    UNIT_ASSERT_CONTAINS(literate("\\begin{code}\nf = 1\n"), "has no `\\end{code}`");
}

static void conditionals_choose_lines(void) {
    UNIT_ASSERT_TEXT(module("{-# LANGUAGE CPP #-}\n#define N 3\n"
                            "#ifdef __PAKCS__\n#define N 9\n#if N > 0\na = \"\n#endif\n"
                            "#elif N == 3\nb = 1\n#elif defined(N)\nc = 1\n#else\nd = 1\n#endif\n"
                            "#undef N\n  #if !defined(N)\n#ifndef __CCURRY__\ne = 1\n#else\nf = 1\n#endif\n  #endif\n"),
                     "b = 1\nf = 1\n");
    UNIT_ASSERT_CONTAINS(module("{-# LANGUAGE CPP #-}\n#ifdef A\n"), "2:1: error: this conditional has no `#endif`");
    UNIT_ASSERT_CONTAINS(module("{-# LANGUAGE CPP #-}\n#else\n"), "belongs to no `#if`");
    UNIT_ASSERT_CONTAINS(module("{-# LANGUAGE CPP #-}\n#include <a.h>\n"), "not a directive");
}

static void pragmas_set_extensions_and_warnings(void) {
    Diagnostics diags = {.arena = &arena};
    const Source *source =
        source_of("A.curry", "-- a\n{-# language CPP, FunctionalDependencies #-}\n"
                             "#ifdef __KICS2__\n{-# LANGUAGE NoImplicitPrelude #-}\n#endif\n"
                             "{-# OPTIONS_CYMAKE -F --pgmF=currypp --optF=defaultrules -Wno-overlapping #-}\n"
                             "{-# OPTIONS_FRONTEND -c prolog -X NoDataDeriving #-}{-# OPTIONS_KICS2 -v2 #-}\n");
    Extensions extensions = parse_module(&arena, source, &diags)->extensions;
    CU_ASSERT_EQUAL(diags.list.count, 0);
    CU_ASSERT(extensions.has[EXTENSION_MULTI_PARAMETER_CLASSES] && extensions.has[EXTENSION_NO_DATA_DERIVING] &&
              !extensions.has[EXTENSION_NO_IMPLICIT_PRELUDE]);
    CU_ASSERT_EQUAL(extensions.case_mode, CASE_MODE_PROLOG);
    CU_ASSERT_FALSE(warning_enabled(&diags.warnings, WARNING_OVERLAPPING));
    UNIT_ASSERT_CONTAINS(module("{-# OPTIONS_FRONTEND -F --pgmF=m4 #-}"), "cannot run the preprocessor `m4`");
    CU_ASSERT_EQUAL(error_count("{-# OPTIONS_FRONTEND -Wnonsense -Werror #-}"), 1);
}

static void each_broken_declaration_gives_one_error(void) {
    CU_ASSERT_EQUAL(error_count("a = (\nb = 1\nc = [1,,\n 2]]\nd = \"x\n y\"\ne = do x <- y )\nf = 1\n"), 4);
    CU_ASSERT_EQUAL(error_count("module M (a,, b\n) where\na = 1\nb = )\n"), 2);
}

static void a_bang_that_defines_an_operator_gets_a_warning(void) {
    UNIT_ASSERT_CONTAINS(module("f !x = x"), "1:3: warning: this defines an operator `!`");
    UNIT_ASSERT_CONTAINS(module("data T = T !Int"), "1:12: warning: this defines an operator `!`");
    UNIT_ASSERT_TEXT(module("a ! i = a !i\nb!j = b"), "a ! i = a ! i\nb ! j = b\n");
}

static void the_header_is_read_without_the_declarations(void) {
    Diagnostics diags = {.arena = &arena};
    const Module *header = parse_header(&arena, source_of("d.x/My.curry", "import A\nimport B.C\nf = )"), &diags);
    CU_ASSERT_EQUAL(diags.error_count, 0);
    CU_ASSERT_EQUAL(header->imports.count, 2);
    UNIT_ASSERT_TEXT(name_text(header->name.name), "My");
}

static void nesting_has_a_limit_and_lists_have_none(void) {
    CU_ASSERT_EQUAL(error_count(arena_format(&arena, "f = %s1%s", repeated("(", 19000), repeated(")", 19000))), 0);
    CU_ASSERT_EQUAL(error_count(arena_format(&arena, "f = %s1", repeated("if a then b else ", 3900))), 0);
    CU_ASSERT_EQUAL(error_count(arena_format(&arena, "f = [%s1]", repeated("1,", 250000))), 0);
    UNIT_ASSERT_CONTAINS(module(arena_format(&arena, "f = %s", repeated("(", 1000000))), "nested too deeply");
    UNIT_ASSERT_CONTAINS(module(arena_format(&arena, "f = %s[]", repeated("1:", 200001))), "more than 200000");
}

static void tuples_constructors_and_classes_have_a_limited_width(void) {
    static const char *const forms[][4] = {
        {"f = (1", ",1", ")", "components"},
        {"f (_", ",_", ") = 1", "components"},
        {"f = (", ",", ")", "components"},
        {"type T = (Int", ",Int", ")", "components"},
        {"data T = C Int", " Int", "", "fields"},
        {"data T = C { x", ", x", " :: Int }", "fields"},
        {"class C a where m", ", m", " :: a", "methods"},
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const char *const *form = forms[i];
        CU_ASSERT_EQUAL(error_count(arena_format(&arena, "%s%s%s", form[0], repeated(form[1], 1999), form[2])), 0);
        UNIT_ASSERT_CONTAINS(module(arena_format(&arena, "%s%s%s", form[0], repeated(form[1], 2000), form[2])),
                             arena_format(&arena, "2001 %s, and the limit is 2000", form[3]));
    }
}

static void a_source_has_a_size_limit(void) {
    Text text = text_new(&arena);
    text_repeat(&text, ' ', (size_t)SOURCE_MAX_LENGTH + 1);
    UNIT_ASSERT_CONTAINS(module(text_string(&text)), "A.curry:1:1: error: this file is larger than the limit of 16 MB");
}

static InputKind kind_of(const char *text) { return parse_input_kind(source_of("input", text)); }

static void input_at_a_prompt_is_told_apart(void) {
    CU_ASSERT_EQUAL(kind_of(" -- nothing"), INPUT_EMPTY);
    CU_ASSERT_EQUAL(kind_of("f x where x free"), INPUT_GOAL);
    CU_ASSERT_EQUAL(kind_of("x :: Int"), INPUT_GOAL);
    CU_ASSERT_EQUAL(kind_of("f (1 +"), INPUT_GOAL);
    CU_ASSERT_EQUAL(kind_of("let x = 1 in x +"), INPUT_GOAL);
    CU_ASSERT_EQUAL(kind_of("let x = let y = 1 in y"), INPUT_LET);
    CU_ASSERT_EQUAL(kind_of("f x = (1 +"), INPUT_DECLARATIONS);
    CU_ASSERT_EQUAL(kind_of("f :: Int\nf = 1"), INPUT_DECLARATIONS);
    CU_ASSERT_EQUAL(kind_of("import Data.List"), INPUT_DECLARATIONS);
}

static const char *documentation_of_last_line(const char *text) {
    const Source *source = source_of("A.curry", text);
    return parse_documentation(&arena, (Span){source, (uint32_t)source->length, (uint32_t)source->length});
}

static void documentation_is_the_marked_comment_above(void) {
    UNIT_ASSERT_TEXT(documentation_of_last_line("-------\n--- One.\n---  Two.\nf = 1"), "One.\n Two.");
    UNIT_ASSERT_TEXT(documentation_of_last_line("-- Not this.\n  -- | One.\n  -- Two.\n  f = 1"), "One.\nTwo.");
    CU_ASSERT_PTR_NULL(documentation_of_last_line("-- Plain.\nf = 1"));
    CU_ASSERT_PTR_NULL(documentation_of_last_line("--- Apart.\n\nf = 1"));
}

int main(void) {
    int status = UNIT_RUN(
        "parser", UNIT_TEST(numbers_have_four_bases_and_no_bound), UNIT_TEST(escapes_stand_for_characters),
        UNIT_TEST(a_token_after_a_gap_does_not_start_a_line),
        UNIT_TEST(comments_nest_and_arrows_of_dashes_are_comments), UNIT_TEST(any_name_can_qualify),
        UNIT_TEST(names_may_have_any_letters), UNIT_TEST(a_refused_token_closes_blocks), UNIT_TEST(blocks_may_be_empty),
        UNIT_TEST(an_aligned_where_belongs_to_the_last_item_that_takes_one),
        UNIT_TEST(then_and_else_may_align_with_statements), UNIT_TEST(braces_suspend_layout),
        UNIT_TEST(every_form_prints_as_it_was_read), UNIT_TEST(files_as_people_save_them_give_one_tree),
        UNIT_TEST(other_encodings_are_named), UNIT_TEST(literate_files_mark_their_code),
        UNIT_TEST(conditionals_choose_lines), UNIT_TEST(pragmas_set_extensions_and_warnings),
        UNIT_TEST(each_broken_declaration_gives_one_error), UNIT_TEST(a_bang_that_defines_an_operator_gets_a_warning),
        UNIT_TEST(the_header_is_read_without_the_declarations), UNIT_TEST(nesting_has_a_limit_and_lists_have_none),
        UNIT_TEST(tuples_constructors_and_classes_have_a_limited_width), UNIT_TEST(a_source_has_a_size_limit),
        UNIT_TEST(input_at_a_prompt_is_told_apart), UNIT_TEST(documentation_is_the_marked_comment_above));
    arena_free(&arena);
    return status;
}
