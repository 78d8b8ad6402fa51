// candidates.c: lists installed, bundled and indexed packages.
#include "driver/package/candidates.h"

#include "driver/package/bundled.h"
#include "driver/system/files.h"

#include <stdlib.h>
#include <string.h>

const Package *candidate_package(Candidate *candidate, Diagnostics *diags) {
    // The user cannot mend the index, so a wrong description there is only passed over.
    Diagnostics ignored = {.arena = diags->arena};
    if (!candidate->is_read)
        candidate->package = package_read(candidate->folder, candidate->provenance == FROM_INDEX ? &ignored : diags);
    candidate->is_read = true;
    return candidate->package;
}

Fingerprint candidate_fingerprint(Arena *arena, const Candidate *candidate) {
    Text receipt = text_new(arena);
    Words words = {0};
    if (candidate->provenance == FROM_STORE && file_read(path_join(arena, candidate->folder, RECEIPT_FILE), &receipt))
        words_split(arena, &words, text_string(&receipt), WHITE_SPACE);
    if (words.count == 2 && is_word(words.items[0], "sha256")) return (Fingerprint){.sha256 = words.items[1]};
    if (words.count == 2 && is_word(words.items[0], "commit")) return (Fingerprint){.commit = words.items[1]};
    return (Fingerprint){.commit = candidate->commit};
}

const char *receipt_text(Arena *arena, Fingerprint fingerprint) {
    return fingerprint.sha256 ? arena_format(arena, "sha256 %s\n", fingerprint.sha256)
                              : arena_format(arena, "commit %s\n", fingerprint.commit);
}

Candidate *candidates_find(Candidates candidates, const char *name, const char *version) {
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate *candidate = candidates.items[i];
        if (is_word(candidate->name, name) && (!version || is_word(candidate->version_text, version))) return candidate;
    }
    return NULL;
}

static int by_name_and_age(const void *left, const void *right) {
    const Candidate *first = *(Candidate *const *)left, *second = *(Candidate *const *)right;
    int by_name = strcmp(first->name, second->name);
    return by_name ? by_name : version_compare(second->version, first->version);
}

static void sort_from(Candidates *candidates, size_t start) {
    if (candidates->count > start + 1)
        qsort((void *)(candidates->items + start), candidates->count - start, sizeof(Candidate *), by_name_and_age);
}

void candidates_sort(Candidates *candidates) { sort_from(candidates, 0); }

Words package_stores(Arena *arena, const char *project, const Cpmrc *cpmrc) {
    Words stores = {0};
    const char *links = project ? path_join(arena, project, ".cpm/package_cache") : NULL;
    const char *usual = path_in_home(arena, ".cpm/packages");
    if (project) VECTOR_PUSH(arena, &stores, path_join(arena, project, ".cpm/packages"));
    if (links && is_folder(links)) VECTOR_PUSH(arena, &stores, links);
    if (usual) VECTOR_PUSH(arena, &stores, usual);
    if (usual && !is_word(usual, cpmrc->package_folder)) VECTOR_PUSH(arena, &stores, cpmrc->package_folder);
    return stores;
}

// False if the text is no version.
static bool add(Arena *arena, Candidates *candidates, Candidate candidate) {
    if (!version_parse(arena, candidate.version_text, &candidate.version)) return false;
    VECTOR_PUSH(arena, candidates, arena_copy(arena, &candidate, sizeof candidate));
    return true;
}

// A folder is called NAME-VERSION, and both parts may hold dashes.
static void add_installed(Arena *arena, Candidates *candidates, const char *store, const char *entry) {
    const char *folder = path_join(arena, store, entry);
    if (!is_folder(folder)) return;
    for (const char *dash = entry; (dash = strchr(dash, '-')); dash++) {
        const char *name = arena_copy(arena, entry, (size_t)(dash - entry));
        if (add(arena, candidates, (Candidate){name, dash + 1, folder, .provenance = FROM_STORE})) return;
    }
}

void candidates_add_installed(Arena *arena, Candidates *candidates, Words stores) {
    for (size_t store = 0; store < stores.count; store++) {
        size_t start = candidates->count;
        Words entries = folder_list(arena, stores.items[store]);
        for (size_t i = 0; i < entries.count; i++)
            add_installed(arena, candidates, stores.items[store], entries.items[i]);
        sort_from(candidates, start);
    }
}

void candidates_add_bundled(Arena *arena, Candidates *candidates) {
    for (size_t i = 0; i < bundled_package_count; i++) {
        const BundledPackage *bundled = &bundled_packages[i];
        Package *package = ARENA_NEW(arena, Package);
        *package = (Package){
            .name = bundled->name, .version = bundled->version, .base_constraint = version_constraint_any(arena)};
        for (const char *const *module = bundled->modules; *module; module++)
            VECTOR_PUSH(arena, &package->exported_modules, *module);
        add(arena, candidates,
            (Candidate){bundled->name, bundled->version, .provenance = FROM_BUNDLE, .is_read = true,
                        .package = package});
    }
}

void candidates_add_indexed(Arena *arena, Candidates *candidates, const char *index_folder) {
    size_t start = candidates->count;
    Words names = index_folder ? folder_list(arena, index_folder) : (Words){0};
    for (size_t i = 0; i < names.count; i++) {
        if (!is_package_name(names.items[i])) continue;
        const char *parent = path_join(arena, index_folder, names.items[i]);
        Words versions = folder_list(arena, parent);
        for (size_t j = 0; j < versions.count; j++) {
            const char *folder = path_join(arena, parent, versions.items[j]);
            if (is_package_name(versions.items[j]) && is_file(path_join(arena, folder, PACKAGE_MANIFEST)))
                add(arena, candidates,
                    (Candidate){names.items[i], versions.items[j], folder, .provenance = FROM_INDEX});
        }
    }
    sort_from(candidates, start);
}
