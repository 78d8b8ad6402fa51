// transfer.h: the two jobs of the program ccurry-transfer. It is the only part of ccurry that links libcurl and
// libarchive, which take milliseconds to load. Each job prints why it failed on standard output.
#ifndef DRIVER_TRANSFER_TRANSFER_H
#define DRIVER_TRANSFER_TRANSFER_H

#include <stdbool.h>

enum { MEGABYTE = 1000 * 1000 };

typedef struct {
    const char *address, *file;
    long megabytes;       // the largest size
    long patient_seconds; // for a connection, and for a transfer that has stalled
    long total_seconds;   // for one attempt
    bool shows_progress;
} Download;

// Prints the file's SHA-256 digest.
bool download(const Download *request);
// Unpacks a tar file, which may be compressed by gzip, or a zip file into the current folder, which must be empty.
bool unpack(int archive_descriptor, long megabytes);

// Returns false.
bool fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
