// report.h: messages on standard error, and the exit statuses.
#ifndef DRIVER_SYSTEM_REPORT_H
#define DRIVER_SYSTEM_REPORT_H

#include "support/diagnostics.h"

typedef enum { STATUS_SUCCESS = 0, STATUS_ERROR = 1, STATUS_NO_VALUE = 2, STATUS_USAGE = 64 } Status;

static inline Status status_of(bool has_succeeded) { return has_succeeded ? STATUS_SUCCESS : STATUS_ERROR; }

// Whether the stream is a terminal on which colour is welcome.
bool report_in_colour(FILE *stream);
// Shows the diagnostics that have not been shown yet. Returns whether there has been no error.
bool report_diagnostics(Diagnostics *diags);
// Shows an error that has no place in a source. Returns false, for `return report_error(…)`.
bool report_error(const char *format, ...) DIAG_FORMAT(1);
// The same for a file that cannot be written, with the reason in errno.
bool report_unwritable(const char *path);

#endif
