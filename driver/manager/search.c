// search.c: the command `search`.
#include "driver/manager/commands.h"

#include "driver/manager/index.h"
#include "support/excerpt.h"

#include <string.h>

static bool matches(Arena *arena, const Candidate *candidate, Words terms) {
    const Package *package = candidate->package;
    const char *text =
        arena_format(arena, "%s %s %s %s", candidate->name, package->synopsis ? package->synopsis : "",
                     words_join(arena, package->categories, " "), words_join(arena, package->exported_modules, " "));
    for (size_t i = 0; i < terms.count; i++)
        if (!strcasestr(text, terms.items[i])) return false;
    return true;
}

// For each name, the version that `add` would try first.
static Candidates offered_versions(const Manager *manager, Candidates indexed) {
    Candidates offered = {0};
    candidates_add_bundled(manager->arena, &offered);
    for (size_t i = 0; i < indexed.count; i++) {
        Candidate *candidate = indexed.items[i];
        if (candidate->version.pre_release || candidates_find(offered, candidate->name, NULL)) continue;
        const Package *package = candidate_package(candidate, manager->diags);
        if (package && package_fits_base(package)) VECTOR_PUSH(manager->arena, &offered, candidate);
    }
    candidates_sort(&offered);
    return offered;
}

static void print_match(Arena *arena, const Candidate *candidate, int width) {
    Words words = {0};
    if (candidate->provenance == FROM_BUNDLE) {
        VECTOR_PUSH(arena, &words, "Bundled with ccurry:");
        VECTOR_PUSH(arena, &words, words_join(arena, candidate->package->exported_modules, ", "));
    }
    words_split(arena, &words, candidate->package->synopsis, WHITE_SPACE);
    const char *summary = words_join(arena, words, " ");
    Text line = text_new(arena);
    text_format(&line, "%-*s  %-7s ", width, candidate->name, candidate->version_text);
    excerpt_append_visible(&line, summary, strlen(summary));
    puts(trimmed(arena, text_string(&line)));
}

Status search_command(Manager *manager) {
    if (index_candidates(manager).count == 0 && !manager->request.offline && !index_refresh(manager))
        return STATUS_ERROR;
    Candidates offered = offered_versions(manager, index_candidates(manager)), found = {0};
    size_t width = 0;
    for (size_t i = 0; i < offered.count; i++) {
        if (!matches(manager->arena, offered.items[i], manager->request.operands)) continue;
        VECTOR_PUSH(manager->arena, &found, offered.items[i]);
        if (strlen(offered.items[i]->name) > width) width = strlen(offered.items[i]->name);
    }
    for (size_t i = 0; i < found.count; i++) print_match(manager->arena, found.items[i], (int)width);
    if (found.count == 0)
        manager_say(manager, "No package matches%s",
                    manager->has_fresh_index ? "" : "; `ccurry update` renews the index");
    return STATUS_SUCCESS;
}
