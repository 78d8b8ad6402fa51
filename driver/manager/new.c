// new.c: the command `new`, which writes a small project that builds, runs and passes its test.
#include "driver/manager/commands.h"

#include "driver/system/files.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

// In a template, `@` stands for the package's name, and `%` for the name of its module.
typedef struct {
    const char *path, *text;
} Template;

#define MANIFEST(products)                                                                                             \
    "{\n"                                                                                                              \
    "  \"name\": \"@\",\n"                                                                                             \
    "  \"version\": \"0.1.0\",\n"                                                                                      \
    "  \"author\": \"Your Name\",\n"                                                                                   \
    "  \"synopsis\": \"What @ is for, in one line\",\n"                                                                \
    "  \"dependencies\": {\n"                                                                                          \
    "    \"base\": \">= 3.0.0, < 4.0.0\"\n"                                                                            \
    "  },\n"                                                                                                           \
    "  " products ",\n"                                                                                                \
    "  \"testsuite\": { \"src-dir\": \"test\", \"modules\": [\"%Test\"] }\n"                                           \
    "}\n"

static const Template common_files[] = {
    {"src/%.curry", "module % (greeting) where\n"
                    "\n"
                    "--- The words with which someone is greeted.\n"
                    "greeting :: String -> String\n"
                    "greeting name = \"Hello, \" ++ name ++ \"!\"\n"},
    {"test/%Test.curry", "module %Test where\n"
                         "\n"
                         "import %\n"
                         "import Test.Prop\n"
                         "\n"
                         "greetsByName :: Prop\n"
                         "greetsByName = greeting \"Curry\" -=- \"Hello, Curry!\"\n"},
    {NULL, NULL},
};

static const Template program_files[] = {
    {PACKAGE_MANIFEST, MANIFEST("\"executable\": { \"name\": \"@\", \"main\": \"Main\" }")},
    {".gitignore", "/@\n/.cpm/\n"},
    {"src/Main.curry", "module Main where\n"
                       "\n"
                       "import %\n"
                       "\n"
                       "main :: IO ()\n"
                       "main = putStrLn (greeting \"world\")\n"},
    {NULL, NULL},
};

static const Template library_files[] = {
    {PACKAGE_MANIFEST, MANIFEST("\"exportedModules\": [\"%\"]")},
    {".gitignore", "/.cpm/\n"},
    {NULL, NULL},
};

typedef struct {
    const char *folder, *name, *module;
} NewProject;

static const char *fill_in(Arena *arena, const char *pattern, const NewProject *project) {
    Text text = text_new(arena);
    for (; *pattern; pattern++) {
        if (*pattern == '@' || *pattern == '%')
            text_append(&text, *pattern == '@' ? project->name : project->module);
        else
            text_append_char(&text, *pattern);
    }
    return text_string(&text);
}

static bool write_files(const Manager *manager, const NewProject *project, const Template *templates) {
    Arena *arena = manager->arena;
    for (; templates->path; templates++) {
        const char *path = path_join(arena, project->folder, fill_in(arena, templates->path, project));
        const char *text = fill_in(arena, templates->text, project);
        if ((mkdir(path_folder(arena, path), 0777) != 0 && errno != EEXIST) ||
            !file_replace(path, text, strlen(text), 0666))
            return manager_fail(manager, "cannot write `%s`: %s", path, strerror(errno));
    }
    return true;
}

// `left-pad` gives `LeftPad`.
static const char *module_for(Arena *arena, const char *name) {
    Words parts = {0};
    words_split(arena, &parts, name, "-_.");
    Text module = text_new(arena);
    for (size_t i = 0; i < parts.count; i++)
        text_format(&module, "%c%s", toupper((unsigned char)parts.items[i][0]), parts.items[i] + 1);
    return text_string(&module);
}

static bool check_name(const Manager *manager, const NewProject *project) {
    const char *name = project->name;
    if (!is_package_name(name) || !isalpha((unsigned char)*name) || strchr(name, '.'))
        return manager_fail(
            manager, "`%s` cannot be a package's name, which is a letter and then letters, digits, `-` and `_`", name);
    const char *in_library =
        arena_format(manager->arena, "%s/%s.curry", manager->installation->base_folder, project->module);
    if (is_word(name, "base") || is_file(in_library))
        return manager_fail(manager, "the name `%s` belongs to the base library; choose another", name);
    return manager->request.library || (!is_word(name, "src") && !is_word(name, "test")) ||
           manager_fail(manager, "an executable `%s` would clash with the project's folder `%s`; choose another name",
                        name, name);
}

Status new_command(Manager *manager) {
    Arena *arena = manager->arena;
    bool is_library = manager->request.library;
    NewProject project = {.folder = manager->request.operands.items[0]};
    while (strlen(project.folder) > 1 && has_suffix(project.folder, "/"))
        project.folder = path_folder(arena, project.folder);
    project.name = path_file_name(project.folder);
    project.module = is_library ? module_for(arena, project.name) : "Greeting";
    if (!check_name(manager, &project)) return STATUS_USAGE;
    if (mkdir(project.folder, 0777) != 0)
        return status_of(errno == EEXIST
                             ? manager_fail(manager, "`%s` exists already", project.folder)
                             : manager_fail(manager, "cannot make `%s`: %s", project.folder, strerror(errno)));
    if (!write_files(manager, &project, common_files) ||
        !write_files(manager, &project, is_library ? library_files : program_files)) {
        folder_remove(project.folder);
        return STATUS_ERROR;
    }
    manager_say(manager, "Created the package %s; try `ccurry %s` in its folder", project.name,
                is_library ? "test" : "run");
    return STATUS_SUCCESS;
}
