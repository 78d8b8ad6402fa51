// main.c: the program ccurry-transfer, which driver/manager/transfer.c starts.
//     ccurry-transfer download ADDRESS FILE MEGABYTES PATIENT_SECONDS TOTAL_SECONDS progress|quiet
//     ccurry-transfer unpack FILE FOLDER MEGABYTES
#include "driver/transfer/transfer.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    return false;
}

static long number(const char *word) { return strtol(word, NULL, 10); }

static bool unpack_into(const char *file, const char *folder, long megabytes) {
    int descriptor = open(file, O_RDONLY);
    if (descriptor < 0 || chdir(folder) != 0) return fail("%s", strerror(errno));
    return unpack(descriptor, megabytes);
}

static bool obey(int count, char **words) {
    if (count == 8 && strcmp(words[1], "download") == 0)
        return download(&(Download){words[2], words[3], number(words[4]), number(words[5]), number(words[6]),
                                    .shows_progress = strcmp(words[7], "progress") == 0});
    if (count == 5 && strcmp(words[1], "unpack") == 0) return unpack_into(words[2], words[3], number(words[4]));
    return fail("this program is a part of ccurry, and only for its use\n");
}

int main(int count, char **words) {
    (void)setlocale(LC_CTYPE, "C.UTF-8"); // libarchive converts the names of files to the locale's encoding
    signal(SIGXFSZ, SIG_IGN);
    return obey(count, words) ? EXIT_SUCCESS : EXIT_FAILURE;
}
