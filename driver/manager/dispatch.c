// dispatch.c: the commands of the package manager, with their options and help.
#include "driver/manager/dispatch.h"

#include "driver/manager/commands.h"
#include "support/unreachable.h"

#include <stddef.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef enum {
    FOR_ALL = 0,
    FOR_NEW = 1 << 0,
    FOR_PLACE = 1 << 1,
    FOR_DOWNLOAD = 1 << 2,
    FOR_INSTALL = 1 << 3,
    FOR_DEPS = 1 << 4,
} OptionGroup;

typedef struct {
    const char *name, *short_name; // the latter may be NULL
    const char *value;             // what it takes; NULL for a switch
    unsigned group;
    size_t field; // in Request: a string if it takes a value, and else a bool
    const char *help;
} Option;

static const Option options[] = {
    {"--lib", NULL, NULL, FOR_NEW, offsetof(Request, library), "a library, without an executable"},
    {"--path", NULL, "DIR", FOR_PLACE, offsetof(Request, path), "the package in this folder; its name may be left out"},
    {"--git", NULL, "ADDRESS", FOR_PLACE, offsetof(Request, git), "the package in this git repository"},
    {"--tag", NULL, "NAME", FOR_PLACE, offsetof(Request, tag), "with `--git`: at this tag"},
    {"--branch", NULL, "NAME", FOR_PLACE, offsetof(Request, branch), "with `--git`: at the tip of this branch"},
    {"--rev", NULL, "COMMIT", FOR_PLACE, offsetof(Request, rev), "with `--git`: at this commit"},
    {"--locked", NULL, NULL, FOR_INSTALL, offsetof(Request, locked), "fail if ccurry.lock is missing or out of date"},
    {"-O0", NULL, NULL, FOR_INSTALL, offsetof(Request, unoptimised), "compile the executables quickly, not for speed"},
    {"--path", "-p", NULL, FOR_DEPS, offsetof(Request, prints_path),
     "print the source folders, as CURRYPATH takes them"},
    {"--offline", NULL, NULL, FOR_DOWNLOAD, offsetof(Request, offline), "download nothing; use what is installed"},
    {"--quiet", "-q", NULL, FOR_ALL, offsetof(Request, quiet), "show only errors"},
};

static Status install_command(Manager *manager) {
    bool names_packages = manager->request.operands.count > 0 || manager->request.path;
    if (!names_packages) return install_dependencies_command(manager);
    if (!manager->request.locked) return install_packages_command(manager);
    manager_fail(manager, "`--locked` is for a project's dependencies, not for a package that is named");
    return STATUS_USAGE;
}

typedef enum { NO_OPERAND, ONE_OPERAND, ANY_OPERANDS, SOME_OPERANDS, COMMAND_LINE } Operands;

typedef struct {
    const char *name, *usage;
    Operands operands;
    unsigned groups;
    Status (*obey)(Manager *);
    const char *help;
} ManagerCommand;

#define VERSIONS_HELP "VERSIONS is the start of a version, such as 1.2, or a constraint, such as 1.2.3 or '>= 1.2.3'."

static const ManagerCommand commands[] = {
    {"new", "NAME", ONE_OPERAND, FOR_NEW, new_command, "Makes a project in the new folder NAME."},
    {"add", "PACKAGE[@VERSIONS]...", SOME_OPERANDS, FOR_PLACE | FOR_DOWNLOAD, add_command,
     "Fetches the packages, and records them in package.json and ccurry.lock.\n" VERSIONS_HELP},
    {"remove", "PACKAGE...", SOME_OPERANDS, FOR_ALL, remove_command,
     "Takes the packages out of package.json, and what is no longer needed out of ccurry.lock."},
    {"install", "[PACKAGE[@VERSIONS]...]", ANY_OPERANDS, FOR_PLACE | FOR_DOWNLOAD | FOR_INSTALL, install_command,
     "Fetches the project's dependencies, in the versions of ccurry.lock, and brings that file up to date.\n"
     "With a package, builds its executables into ~/.cpm/bin instead.\n" VERSIONS_HELP},
    {"update", "[PACKAGE...]", ANY_OPERANDS, FOR_DOWNLOAD, update_command,
     "Renews the package index. In a project, also moves these packages, or all, to the newest versions\n"
     "that package.json allows."},
    {"search", "[WORD...]", ANY_OPERANDS, FOR_DOWNLOAD, search_command,
     "Lists the packages that have all the words in their name, synopsis, categories or modules."},
    {"deps", "", NO_OPERAND, FOR_DEPS, deps_command,
     "Shows the tree of the packages that a build of the project uses."},
    {"checkout", "PACKAGE[@VERSIONS]", ONE_OPERAND, FOR_DOWNLOAD, checkout_command,
     "Copies the package into a new folder of its name, and fetches what it needs.\n" VERSIONS_HELP},
    {"exec", "COMMAND [ARG...]", COMMAND_LINE, FOR_ALL, exec_command,
     "Runs the command with the project's source folders in CURRYPATH, and ccurry in CURRYBIN."},
};

const char *manager_command_name(size_t index) { return index < COUNT(commands) ? commands[index].name : NULL; }

static const ManagerCommand *command_named(const char *name) {
    for (size_t i = 0; i < COUNT(commands); i++)
        if (is_word(commands[i].name, name)) return &commands[i];
    UNREACHABLE();
}

static bool takes(const ManagerCommand *command, const Option *option) {
    return (command->groups & option->group) == option->group;
}

void manager_print_help(const char *name) {
    const ManagerCommand *command = command_named(name);
    printf("Usage: ccurry %s [OPTION...]%s%s\n\n%s\n\nOptions:\n", name, *command->usage ? " " : "", command->usage,
           command->help);
    for (const Option *option = options; option < options + COUNT(options); option++) {
        enum { HELP_COLUMN = 23 };
        if (!takes(command, option)) continue;
        int width = option->short_name ? printf("  %s, %s", option->short_name, option->name)
                                       : printf("  %s %s", option->name, option->value ? option->value : "");
        printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
    }
}

static const Option *option_named(const ManagerCommand *command, const char *name) {
    for (const Option *option = options; option < options + COUNT(options); option++)
        if (takes(command, option) &&
            (is_word(name, option->name) || (option->short_name && is_word(name, option->short_name))))
            return option;
    return NULL;
}

// Takes the option at `*next` with its value, and moves past them.
static bool take_option(Manager *manager, const ManagerCommand *command, Words words, size_t *next) {
    const char *word = words.items[(*next)++], *sign = strchr(word, '=');
    const Option *option = option_named(command, arena_copy(manager->arena, word, strcspn(word, "=")));
    if (!option || (sign && !option->value))
        return manager_fail(manager, "`ccurry %s` has no option `%s`; `ccurry %s --help` lists them", command->name,
                            word, command->name);
    void *field = (char *)&manager->request + option->field;
    if (!option->value) return *(bool *)field = true;
    const char *value = sign ? sign + 1 : "";
    if (!sign && *next < words.count) value = words.items[(*next)++];
    *(const char **)field = value;
    return *value || manager_fail(manager, "`%s` needs its %s", option->name, option->value);
}

static bool check_place(const Manager *manager) {
    const Request *request = &manager->request;
    int revisions = !!request->tag + !!request->branch + !!request->rev;
    if (request->path && request->git) return manager_fail(manager, "give `--path` or `--git`, not both");
    if (revisions > !!request->git)
        return manager_fail(manager, "give one of `--tag`, `--branch` and `--rev`, with `--git`");
    if (request->git && request->operands.count != 1)
        return manager_fail(manager, "`--git` needs the name of one package");
    return !request->path || request->operands.count <= 1 || manager_fail(manager, "`--path` is for one package");
}

static bool has_right_count(const ManagerCommand *command, const Request *request) {
    switch (command->operands) {
    case NO_OPERAND: return request->operands.count == 0;
    case ONE_OPERAND: return request->operands.count == 1;
    case ANY_OPERANDS: return true;
    case SOME_OPERANDS:
    case COMMAND_LINE: return request->operands.count > 0 || request->path;
    }
    UNREACHABLE();
}

static bool read_request(Manager *manager, const ManagerCommand *command, Words words, bool *wants_help) {
    bool takes_options = true;
    for (size_t next = 1; next < words.count;) {
        const char *word = words.items[next];
        if (!takes_options || *word != '-') {
            VECTOR_PUSH(manager->arena, &manager->request.operands, words.items[next++]);
            takes_options &= command->operands != COMMAND_LINE;
        } else if (is_word(word, "--help") || is_word(word, "-h")) {
            return *wants_help = true;
        } else if (is_word(word, "--")) {
            takes_options = false;
            next++;
        } else if (!take_option(manager, command, words, &next)) {
            return false;
        }
    }
    return check_place(manager) && (has_right_count(command, &manager->request) ||
                                    manager_fail(manager, "the usage is `ccurry %s [OPTION...]%s%s`", command->name,
                                                 *command->usage ? " " : "", command->usage));
}

static Status obey(Manager *manager, Words words) {
    const ManagerCommand *command = command_named(words.items[0]);
    bool wants_help = false;
    if (!read_request(manager, command, words, &wants_help)) return STATUS_USAGE;
    if (wants_help) {
        manager_print_help(command->name);
        return STATUS_SUCCESS;
    }
    if ((command->groups & FOR_DOWNLOAD) && !manager_configure(manager)) return STATUS_ERROR;
    return command->obey(manager);
}

Status manager_command(Arena *arena, Installation *installation, const Arguments *arguments) {
    Diagnostics diags = {.arena = arena};
    Manager manager = {arena, installation, arguments, .request.quiet = arguments->quiet, .diags = &diags};
    Status status = obey(&manager, arguments->manager_words);
    report_diagnostics(&diags);
    return status;
}
