// digest.c: the FNV-1a hash with 128 bits.
#include "driver/system/digest.h"

#include <string.h>
#include <sys/stat.h>

static void mix(Digest *digest, const void *bytes, size_t length) {
    __uint128_t state = (__uint128_t)digest->high << 64 | digest->low;
    for (const unsigned char *byte = bytes; length > 0; byte++, length--) {
        state ^= *byte;
        state = (state << 88) + state * 0x13b;
    }
    *digest = (Digest){(uint64_t)(state >> 64), (uint64_t)state};
}

Digest digest_start(const char *purpose) {
    Digest digest = {0x6c62272e07bb0142, 0x62b821756295c58d};
    digest_add_string(&digest, purpose);
    return digest;
}

void digest_add_bytes(Digest *digest, const void *bytes, size_t length) {
    digest_add_number(digest, length);
    mix(digest, bytes, length);
}

void digest_add_string(Digest *digest, const char *string) {
    digest_add_bytes(digest, string, string ? strlen(string) + 1 : 0);
}

void digest_add_number(Digest *digest, uint64_t number) { mix(digest, &number, sizeof number); }

void digest_add_digest(Digest *digest, Digest other) { mix(digest, &other, sizeof other); }

void digest_add_file_status(Digest *digest, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) status = (struct stat){0};
    digest_add_number(digest, status.st_ino);
    digest_add_number(digest, (uint64_t)status.st_size);
    digest_add_bytes(digest, &status.st_mtim, sizeof status.st_mtim);
    digest_add_bytes(digest, &status.st_ctim, sizeof status.st_ctim);
}
