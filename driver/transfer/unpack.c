// unpack.c: unpacks an archive that nobody vouches for, with libarchive.
#include "driver/transfer/transfer.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_ENTRIES = 100000, BLOCK_SIZE = 1 << 16 };

typedef struct {
    struct archive *reader, *writer;
    long megabytes;
    la_int64_t size;
} Unpacking;

static bool fail_with(struct archive *archive) {
    const char *reason = archive_error_string(archive);
    return fail("%s", reason ? reason : "the archive is damaged");
}

typedef struct {
    int ups, downs;               // its parts that are `..`, and those that are names
    bool is_absolute, turns_back; // the latter: a `..` follows a name
} Route;

static Route route_of(const char *path) {
    Route route = {.is_absolute = *path == '/'};
    while (*(path += strspn(path, "/"))) {
        size_t length = strcspn(path, "/");
        bool is_up = length == 2 && strncmp(path, "..", 2) == 0, stays = length == 1 && *path == '.';
        route.turns_back |= is_up && route.downs > 0;
        route.ups += is_up;
        route.downs += !is_up && !stays;
        path += length;
    }
    return route;
}

static bool leads_down(const char *path) { return !route_of(path).is_absolute && route_of(path).ups == 0; }

// The folders above a link are real ones, as nothing is written through a link, so its leading `..` can be counted.
// A later `..` might follow another link, and could then lead anywhere.
static bool link_stays_inside(const char *path, const char *target) {
    Route route = route_of(target);
    return !route.is_absolute && !route.turns_back && route.ups < route_of(path).downs;
}

// A second name for a symbolic link would move it to another depth.
static bool is_own_file(const char *path) {
    struct stat status;
    return leads_down(path) && lstat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool check_entry(struct archive_entry *entry) {
    const char *path = archive_entry_pathname(entry), *original = archive_entry_hardlink(entry);
    const char *target = archive_entry_symlink(entry);
    mode_t kind = archive_entry_filetype(entry);
    if (!path) return fail("the name of an entry cannot be read");
    if (!leads_down(path)) return fail("its entry `%s` lies outside its folder", path);
    if ((original && !is_own_file(original)) || (target && !link_stays_inside(path, target)))
        return fail("its link `%s` may lead outside its folder", path);
    if (original || target || kind == AE_IFREG || kind == AE_IFDIR) return true;
    return fail("its entry `%s` is neither a file, a folder nor a link", path);
}

static bool fail_by_size(const Unpacking *unpacking) {
    return fail("it unpacks to more than %ld MB; CCURRY_DOWNLOAD_LIMIT sets a tenth of that", unpacking->megabytes);
}

static bool copy_content(Unpacking *unpacking) {
    static char block[BLOCK_SIZE];
    for (;;) {
        la_ssize_t count = archive_read_data(unpacking->reader, block, sizeof block);
        if (count <= 0) return count == 0 || fail_with(unpacking->reader);
        unpacking->size += count;
        if (unpacking->size > (la_int64_t)unpacking->megabytes * MEGABYTE) return fail_by_size(unpacking);
        if (archive_write_data(unpacking->writer, block, (size_t)count) < 0) return fail_with(unpacking->writer);
    }
}

static bool write_entry(Unpacking *unpacking, struct archive_entry *entry) {
    if (archive_entry_size(entry) > (la_int64_t)unpacking->megabytes * MEGABYTE) return fail_by_size(unpacking);
    bool is_executable = archive_entry_filetype(entry) == AE_IFDIR || (archive_entry_perm(entry) & S_IXUSR);
    archive_entry_set_perm(entry, is_executable ? 0755 : 0644);
    if (archive_write_header(unpacking->writer, entry) != ARCHIVE_OK) return fail_with(unpacking->writer);
    return copy_content(unpacking) &&
           (archive_write_finish_entry(unpacking->writer) == ARCHIVE_OK || fail_with(unpacking->writer));
}

static bool write_entries(Unpacking *unpacking) {
    for (int count = 0; count <= MAX_ENTRIES; count++) {
        struct archive_entry *entry;
        int result = archive_read_next_header(unpacking->reader, &entry);
        if (result == ARCHIVE_EOF)
            return archive_write_close(unpacking->writer) == ARCHIVE_OK || fail_with(unpacking->writer);
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN) return fail_with(unpacking->reader);
        if (!check_entry(entry) || !write_entry(unpacking, entry)) return false;
    }
    return fail("it has more than %d entries", MAX_ENTRIES);
}

bool unpack(int archive_descriptor, long megabytes) {
    Unpacking unpacking = {archive_read_new(), archive_write_disk_new(), .megabytes = megabytes};
    if (!unpacking.reader || !unpacking.writer) return fail("libarchive cannot be started");
    // No other filters, as libarchive starts programs for some.
    archive_read_support_filter_gzip(unpacking.reader);
    archive_read_support_format_tar(unpacking.reader);
    archive_read_support_format_zip(unpacking.reader);
    archive_write_disk_set_options(unpacking.writer, ARCHIVE_EXTRACT_SECURE_SYMLINKS | ARCHIVE_EXTRACT_SECURE_NODOTDOT |
                                                         ARCHIVE_EXTRACT_SECURE_NOABSOLUTEPATHS);
    bool is_unpacked = archive_read_open_fd(unpacking.reader, archive_descriptor, BLOCK_SIZE) == ARCHIVE_OK
                           ? write_entries(&unpacking)
                           : fail_with(unpacking.reader);
    archive_read_free(unpacking.reader);
    archive_write_free(unpacking.writer);
    return is_unpacked;
}
