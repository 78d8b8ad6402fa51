// interface_test.c: interface files read back as they were written, and damaged ones are refused.
#include "tests/unit/checking.h"
#include "tests/unit/unit.h"

static const char SAMPLE[] = "{-# LANGUAGE FunctionalDependencies, FlexibleInstances #-}\n"
                             "module Sample (Shape (..), Late, Sized (..), (<+>), Maybe (..)) where\n"
                             "import Prelude hiding (id)\n"
                             "infixr 5 <+>\n"
                             "type Late a = [Early a]\n"
                             "type Early a = (a, String)\n"
                             "data Shape f = Dot | Box { width :: Int, parts :: f (Late Int) }\n"
                             "class Eq a => Sized a b | a -> b where\n"
                             "  size :: Show c => c -> a -> b\n"
                             "instance Sized Bool Int where size _ = fromEnum\n"
                             "x <+> y = x + y\n";

static Text written(Modules *modules, const Interface *interface) {
    Text bytes = text_new(&modules->arena);
    interface_write(&bytes, interface);
    return bytes;
}

static const Interface *read_back(Modules *modules, Text bytes, size_t length) {
    ModuleFinder finder = modules_finder(modules);
    return interface_read(&modules->arena, bytes.bytes, length, &finder);
}

static const char *printed(Modules *modules, const Interface *interface) {
    Text text = text_new(&modules->arena);
    if (interface) print_interface(&text, interface, PRINT_AS_WRITTEN);
    return text_string(&text);
}

static void an_interface_reads_back(void) {
    Modules modules = {0};
    const Interface *sample = modules_add(&modules, "Sample", SAMPLE, NULL);
    Text bytes = written(&modules, sample);
    const Interface *copy = read_back(&modules, bytes, bytes.length);
    UNIT_ASSERT_TEXT(printed(&modules, copy), printed(&modules, sample));
    CU_ASSERT_PTR_NOT_NULL(
        modules_add(&modules, "Heir", "grown = 1 <+> 2 <+> width Dot\nearly = (1, \"\") :: Early Int", copy));
    CU_ASSERT_PTR_NULL(modules_add(&modules, "Heir", "hidden = id", copy));
    arena_free(&modules.arena);
}

static void the_case_mode_reads_back(void) {
    Modules modules = {0};
    Text bytes = written(&modules, modules_add(&modules, "Test", "{-# OPTIONS_FRONTEND -c goedel #-}", NULL));
    const Interface *copy = read_back(&modules, bytes, bytes.length);
    CU_ASSERT(copy && copy->extensions.case_mode == CASE_MODE_GOEDEL);
    arena_free(&modules.arena);
}

static void an_edit_of_a_body_leaves_the_bytes_alone(void) {
    Modules modules = {0};
    Text before = written(&modules, modules_add(&modules, "Test", "f x = not x\ng = 'a'", NULL));
    Text after = written(&modules, modules_add(&modules, "Test", "\n\nf y =\n  y && y\ng = 'b'", NULL));
    Text other = written(&modules, modules_add(&modules, "Test", "f = not\ng = 'a'", NULL));
    CU_ASSERT(fuzz_texts_equal(&before, &after));
    CU_ASSERT(!fuzz_texts_equal(&before, &other));
    arena_free(&modules.arena);
}

static void damage_is_refused(void) {
    Modules modules = {0};
    Text bytes = written(&modules, modules_add(&modules, "Sample", SAMPLE, NULL));
    for (size_t i = 0; i < bytes.length; i++) {
        CU_ASSERT_PTR_NULL(read_back(&modules, bytes, i));
        bytes.bytes[i] ^= 1;
        CU_ASSERT_PTR_NULL(read_back(&modules, bytes, bytes.length));
        // With its hash put right, it may be accepted, but then it must be usable.
        CU_ASSERT(fuzz_interface(&modules.arena, bytes.bytes, bytes.length));
        bytes.bytes[i] ^= 1;
    }
    arena_free(&modules.arena);
}

static void an_interface_must_fit_its_imports(void) {
    Modules modules = {0};
    modules_add(&modules, "Lib", "data Key = Key", NULL);
    Text bytes = written(&modules, modules_add(&modules, "User", "import Lib\nkey = Key", NULL));
    CU_ASSERT_PTR_NOT_NULL(read_back(&modules, bytes, bytes.length));
    modules_add(&modules, "Lib", "data Lock = Key", NULL);
    CU_ASSERT_PTR_NULL(read_back(&modules, bytes, bytes.length));
    arena_free(&modules.arena);
}

int main(void) {
    return UNIT_RUN("interface", UNIT_TEST(an_interface_reads_back), UNIT_TEST(the_case_mode_reads_back),
                    UNIT_TEST(an_edit_of_a_body_leaves_the_bytes_alone), UNIT_TEST(damage_is_refused),
                    UNIT_TEST(an_interface_must_fit_its_imports));
}
