// candidates.h: the versions of packages that this machine knows of. Listing them never uses the network.
#ifndef DRIVER_PACKAGE_CANDIDATES_H
#define DRIVER_PACKAGE_CANDIDATES_H

#include "driver/package/cpmrc.h"
#include "driver/package/package.h"

// A file in an installed package's folder that tells what it was unpacked from. CPM leaves none.
#define RECEIPT_FILE ".ccurry-receipt"

typedef enum {
    FROM_STORE,  // an installed package
    FROM_BUNDLE, // it comes with the compiler, and has no folder
    FROM_INDEX,  // not installed: its folder has the description alone
    FROM_FOLDER, // a dependency with a "path"
    FROM_GIT,    // a dependency with a git address
} Provenance;

// What identifies the content of a package. At most one of the two is given, in lower-case hexadecimal digits.
typedef struct {
    const char *sha256; // of its archive
    const char *commit;
} Fingerprint;

typedef struct {
    const char *name, *version_text, *folder;
    Version version;
    Provenance provenance;
    GitAddress git;     // of FROM_GIT
    const char *commit; // of FROM_GIT
    bool is_read;
    const Package *package; // see candidate_package
} Candidate;

typedef VECTOR(Candidate *) Candidates;

// The description, which is read at the first call. NULL if it is wrong.
const Package *candidate_package(Candidate *candidate, Diagnostics *diags);
Fingerprint candidate_fingerprint(Arena *arena, const Candidate *candidate);
// The content of a RECEIPT_FILE.
const char *receipt_text(Arena *arena, Fingerprint fingerprint);
// The first of that name, and of that version unless `version` is NULL; NULL if there is none.
Candidate *candidates_find(Candidates candidates, const char *name, const char *version);
// By name, and then the newest first.
void candidates_sort(Candidates *candidates);

// The folders that hold installed packages, in the order of the search. `project` may be NULL.
Words package_stores(Arena *arena, const char *project, const Cpmrc *cpmrc);

// Each of these appends to a list, with the newer versions of one folder before its older ones.
void candidates_add_installed(Arena *arena, Candidates *candidates, Words stores);
void candidates_add_bundled(Arena *arena, Candidates *candidates);
void candidates_add_indexed(Arena *arena, Candidates *candidates, const char *index_folder);

// Gives the commit that a git dependency stands for, once it lies in its git_checkout_folder. NULL after an error.
typedef const char *CommitFinder(void *context, const Package *dependent, const PackageDependency *dependency);
const char *git_checkout_folder(Arena *arena, const Cpmrc *cpmrc, const char *name, const char *commit);

// The packages that `root` names by a folder or a git address, and those that they name so in turn. Of several places
// for one name, that which is nearest to the root counts. The package of one that cannot be had is NULL.
Candidates candidates_located(const Package *root, const Cpmrc *cpmrc, CommitFinder *find_commit, void *context,
                              Diagnostics *diags);

#endif
