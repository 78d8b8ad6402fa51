// typecheck_test.c: the types that are inferred for functions, instances and goals, and the scopes of modules.
#include "tests/unit/checking.h"
#include "tests/unit/unit.h"

static void assert_interface(const char *program, const char *expected) {
    Modules modules = {0};
    const Interface *interface = modules_add(&modules, "Test", program, NULL);
    Text text = text_new(&modules.arena);
    if (interface) print_interface(&text, interface, PRINT_AS_WRITTEN);
    UNIT_ASSERT_TEXT(interface ? text_string(&text) : modules.messages, expected);
    arena_free(&modules.arena);
}

// The goal's type, or else the messages.
static const char *goal_type(Modules *modules, const Interface *module, const char *text, bool defaults) {
    Arena *arena = &modules->arena;
    Diagnostics diags = {.arena = arena};
    ModuleFinder finder = modules_finder(modules);
    Goal *goal = parse_goal(arena, modules_source(modules, "Goal", text), &diags);
    Text type = text_new(arena);
    const Scheme *scheme = defaults ? NULL : typecheck_infer(arena, &diags, &finder, goal, module);
    if (scheme) print_scheme(&type, scheme, PRINT_AS_WRITTEN);
    if (defaults && typecheck_goal(arena, &diags, &finder, goal, module))
        print_type(&type, goal->type, PRINT_AS_WRITTEN);
    modules_keep_messages(modules, &diags);
    return diags.error_count ? modules->messages : text_string(&type);
}

static void functions_get_their_most_general_types(void) {
    assert_interface("twice f = f . f", "twice :: (a -> a) -> a -> a\n");
    assert_interface("three = 3", "three :: Num a => a\n");
    assert_interface("pairs xs ys = do { x <- xs; y <- ys; return (x, y) }",
                     "pairs :: Monad a => a b -> a c -> a (b, c)\n");
    assert_interface("final (_ ++ [x]) = x", "final :: Data a => [a] -> a\n");
}

static void a_context_has_no_implied_constraint(void) {
    assert_interface("f x y = [x] == [y] || x < y", "f :: Ord a => a -> a -> Bool\n");
}

static void synonyms_keep_their_names(void) {
    assert_interface(
        "type Pair a = (a, a)\nswap :: Pair item -> Pair item\nswap (x, y) = (y, x)\nback p = swap (swap p)",
        "type Pair a = (a, a)\nswap :: Pair item -> Pair item\nback :: Pair a -> Pair a\n");
}

static void a_parameter_that_a_synonym_drops_does_not_count(void) {
    assert_interface(
        "module Test (both) where\ntype Count a = Int\ncount :: a -> Count a\ncount _ = 1\nboth x = [x, count x]",
        "both :: Int -> [Int]\n");
}

static void derived_instances_ask_for_no_more_than_they_need(void) {
    assert_interface("data Tag a b = Tag [a] deriving Eq",
                     "data Tag a b = Tag [a]\ninstance Eq a => Eq (Tag a b)\ninstance Data a => Data (Tag a b)\n");
    assert_interface("data Run = Run (Int -> Int)", "data Run = Run (Int -> Int)\n");
}

static void dependencies_decide_types(void) {
    assert_interface("{-# LANGUAGE FunctionalDependencies #-}\nmodule Test (next) where\n"
                     "class Step a b | a -> b where step :: a -> b\nnext x = (step x, step x)",
                     "next :: Step a b => a -> (b, b)\n");
}

static void a_goal_is_defaulted_only_on_request(void) {
    Modules modules = {0};
    const Interface *module = modules_add(&modules, "Test", "", NULL);
    UNIT_ASSERT_TEXT(goal_type(&modules, module, "return 1", false), "(Monad a, Num b) => a b");
    UNIT_ASSERT_TEXT(goal_type(&modules, module, "return 1", true), "IO Int");
    UNIT_ASSERT_TEXT(goal_type(&modules, module, "(x, pi) where x free", true), "(Bool, Float)");
    UNIT_ASSERT_CONTAINS(goal_type(&modules, module, "show []", true), "ambiguous");
    arena_free(&modules.arena);
}

static void an_heir_sees_private_names_and_hides_them(void) {
    Modules modules = {0};
    modules_add(&modules, "Lib", "shared = 'l'", NULL);
    const Interface *first = modules_add(
        &modules, "First", "module First () where\nimport qualified Lib as L\nsecret = True\nold = 'o'", NULL);
    const Interface *second = modules_add(&modules, "Second", "old = not secret", first);
    UNIT_ASSERT_TEXT(goal_type(&modules, second, "(secret, old, First.old, L.shared)", true),
                     "(Bool, Bool, Char, Char)");
    arena_free(&modules.arena);
}

static void types_of_one_name_are_told_apart(void) {
    Modules modules = {0};
    modules_add(&modules, "Test", "data Bool = Yes\nno = not Yes", NULL);
    UNIT_ASSERT_CONTAINS(modules.messages, "expected type `Prelude.Bool`, but `Yes` has type `Test.Bool`");
    arena_free(&modules.arena);
}

static void imports_may_not_disagree_about_an_instance(void) {
    Modules modules = {0};
    modules_add(&modules, "Left", "instance Show (a -> b) where show _ = \"left\"", NULL);
    modules_add(&modules, "Right", "instance Show (c -> d) where show _ = \"right\"", NULL);
    modules_add(&modules, "Middle", "import Left", NULL);
    CU_ASSERT_PTR_NOT_NULL(modules_add(&modules, "Test", "import Left\nimport Middle", NULL));
    modules_add(&modules, "Test", "import Middle\nimport Right", NULL);
    UNIT_ASSERT_CONTAINS(modules.messages,
                         "Test.curry:2:1: error: the modules `Left` and `Right` each have an instance");
    arena_free(&modules.arena);
}

static void an_error_is_not_repeated_at_each_use(void) {
    Modules modules = {0};
    modules_add(&modules, "Test", "broken = nowhere\nfirst = show broken\nsecond = not broken && first == []", NULL);
    const char *error = strstr(modules.messages, "error:");
    CU_ASSERT(error && !strstr(error + 1, "error:"));
    arena_free(&modules.arena);
}

// `count` copies of `format`, in which each `#` is the number of the copy and each `@` the next one.
static const char *numbered(Modules *modules, const char *format, int count) {
    Text text = text_new(&modules->arena);
    for (int i = 0; i < count; i++) {
        for (const char *at = format; *at; at++) {
            if (*at == '#' || *at == '@')
                text_format(&text, "%d", i + (*at == '@'));
            else
                text_append_char(&text, *at);
        }
    }
    return text_string(&text);
}

enum { MANY = 10000 };

// The budget refuses quadratic work at these sizes, so acceptance shows that there is none.
static void assert_accepts_many(const char *before, const char *first, const char *between, const char *second,
                                const char *after) {
    Modules modules = {0};
    const char *program = arena_format(&modules.arena, "%s%s%s%s%s", before, numbered(&modules, first, MANY), between,
                                       numbered(&modules, second, MANY), after);
    modules_add(&modules, "Test", program, NULL);
    UNIT_ASSERT_TEXT(modules.messages, "");
    arena_free(&modules.arena);
}

static void many_constraints_take_linear_work(void) {
    assert_accepts_many("f", " x#", " = [\"\"", ", show (x# + 1)", "]");
    assert_accepts_many("", "class C# a where m# :: a -> Int\n", "f x = [0", ", m# x", "]");
    Arena arena = {0};
    Text constructors = text_new(&arena);
    for (int i = 0; i < MANY; i++) {
        if (i % 2000 == 0) text_format(&constructors, " %c T%d", i == 0 ? '=' : '|', i);
        text_format(&constructors, " a%d", i);
    }
    assert_accepts_many("data T", " a#", text_string(&constructors), "", " deriving Eq");
    arena_free(&arena);
}

static void superclasses_are_followed_to_their_end(void) {
    assert_accepts_many("class C0 a where m :: a -> Int\n", "class C# a => C@ a\n", "", "",
                        "f :: C10000 a => a -> Int\nf = m");
}

static void instances_are_found_by_any_of_their_types(void) {
    assert_accepts_many("{-# LANGUAGE FunctionalDependencies #-}\nclass C a b c | c -> b where m :: a -> c -> b\n",
                        "data T# = T#\ninstance C Bool T# T# where m _ = id\n", "", "u# = m True T#\n", "");
}

static void work_beyond_the_budget_is_refused(void) {
    Modules modules = {0};
    const char *program =
        arena_format(&modules.arena, "large x0 = x14 where\n%s%s", numbered(&modules, "  x@ = (x#, x#)\n", 14),
                     numbered(&modules, "use# x = large x\n", 1000));
    CU_ASSERT_PTR_NULL(modules_add(&modules, "Test", program, NULL));
    UNIT_ASSERT_CONTAINS(modules.messages, "error: checking was stopped here");
    UNIT_ASSERT_CONTAINS(modules.messages, " x = large x");
    arena_free(&modules.arena);
}

int main(void) {
    return UNIT_RUN(
        "typecheck", UNIT_TEST(functions_get_their_most_general_types), UNIT_TEST(a_context_has_no_implied_constraint),
        UNIT_TEST(synonyms_keep_their_names), UNIT_TEST(a_parameter_that_a_synonym_drops_does_not_count),
        UNIT_TEST(derived_instances_ask_for_no_more_than_they_need), UNIT_TEST(dependencies_decide_types),
        UNIT_TEST(a_goal_is_defaulted_only_on_request), UNIT_TEST(an_heir_sees_private_names_and_hides_them),
        UNIT_TEST(types_of_one_name_are_told_apart), UNIT_TEST(imports_may_not_disagree_about_an_instance),
        UNIT_TEST(an_error_is_not_repeated_at_each_use), UNIT_TEST(many_constraints_take_linear_work),
        UNIT_TEST(superclasses_are_followed_to_their_end), UNIT_TEST(instances_are_found_by_any_of_their_types),
        UNIT_TEST(work_beyond_the_budget_is_refused));
}
