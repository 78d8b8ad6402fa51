// download.c: fetches one address with libcurl.
#include "config.h"
#include "driver/transfer/transfer.h"

#include <curl/curl.h>
#include <errno.h>
#include <sha2.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { MAX_ATTEMPTS = 3, FIRST_PAUSE_MICROSECONDS = 250000, MAX_REDIRECTIONS = 10, STALLED_BYTES_PER_SECOND = 100 };

typedef struct {
    FILE *file;
    curl_off_t size, limit;
    int write_error;
} Sink;

// A server need not announce the size, so it is counted here too.
static size_t receive(char *bytes, size_t size, size_t count, void *context) {
    Sink *sink = context;
    sink->size += (curl_off_t)(size * count);
    if (sink->size > sink->limit) return 0;
    if (fwrite(bytes, size, count, sink->file) == count) return size * count;
    sink->write_error = errno;
    return 0;
}

static int show_progress(void *context, curl_off_t total, curl_off_t done, curl_off_t to_send, curl_off_t sent) {
    (void)context, (void)to_send, (void)sent;
    fprintf(stderr, "\r\033[K  %lld kB", (long long)done / 1000);
    if (total > 0) fprintf(stderr, " of %lld kB", (long long)total / 1000);
    return 0;
}

// libcurl itself reads neither variable, but the program curl does, so that is where people put their certificates.
static const char *own_certificates(void) {
    const char *file = getenv("CURL_CA_BUNDLE");
    if (!file || !*file) file = getenv("SSL_CERT_FILE");
    return file && *file ? file : NULL;
}

// False if this libcurl cannot keep one of the promises.
static bool set_guards(CURL *curl, const Download *request) {
    bool is_secure = strncasecmp(request->address, "https:", strlen("https:")) == 0;
    return !curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "https,http,file") &&
           !curl_easy_setopt(curl, CURLOPT_REDIR_PROTOCOLS_STR, is_secure ? "https" : "https,http") &&
           !curl_easy_setopt(curl, CURLOPT_MAXREDIRS, (long)MAX_REDIRECTIONS) &&
           !curl_easy_setopt(curl, CURLOPT_SSL_VERIFYPEER, 1L) && !curl_easy_setopt(curl, CURLOPT_SSL_VERIFYHOST, 2L) &&
           (!own_certificates() || !curl_easy_setopt(curl, CURLOPT_CAINFO, own_certificates())) &&
           !curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, request->patient_seconds) &&
           !curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, (long)STALLED_BYTES_PER_SECOND) &&
           !curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, request->patient_seconds) &&
           !curl_easy_setopt(curl, CURLOPT_TIMEOUT, request->total_seconds) &&
           !curl_easy_setopt(curl, CURLOPT_MAXFILESIZE_LARGE, (curl_off_t)request->megabytes * MEGABYTE);
}

static bool may_pass(CURL *curl, CURLcode result) {
    enum { REQUEST_TIMEOUT = 408, TOO_MANY_REQUESTS = 429, FIRST_SERVER_ERROR = 500 };
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    if (result == CURLE_HTTP_RETURNED_ERROR)
        return status == REQUEST_TIMEOUT || status == TOO_MANY_REQUESTS || status >= FIRST_SERVER_ERROR;
    return result == CURLE_COULDNT_RESOLVE_HOST || result == CURLE_COULDNT_CONNECT ||
           result == CURLE_OPERATION_TIMEDOUT || result == CURLE_PARTIAL_FILE || result == CURLE_GOT_NOTHING ||
           result == CURLE_SEND_ERROR || result == CURLE_RECV_ERROR || result == CURLE_SSL_CONNECT_ERROR ||
           result == CURLE_HTTP2_STREAM;
}

static CURLcode attempt(CURL *curl, const Download *request, Sink *sink) {
    *sink = (Sink){.file = fopen(request->file, "wb"), .limit = (curl_off_t)request->megabytes * MEGABYTE};
    if (!sink->file) {
        sink->write_error = errno;
        return CURLE_WRITE_ERROR;
    }
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, sink);
    CURLcode result = curl_easy_perform(curl);
    if (fclose(sink->file) != 0) sink->write_error = errno;
    if (request->shows_progress) fputs("\r\033[K", stderr);
    return result;
}

static bool fetch(CURL *curl, const Download *request) {
    static char details[CURL_ERROR_SIZE];
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, details);
    Sink sink;
    CURLcode result = attempt(curl, request, &sink);
    int attempts = 1;
    for (; attempts < MAX_ATTEMPTS && may_pass(curl, result); attempts++) {
        usleep(FIRST_PAUSE_MICROSECONDS << (attempts - 1));
        result = attempt(curl, request, &sink);
    }
    if (sink.write_error) return fail("cannot write `%s`: %s", request->file, strerror(sink.write_error));
    if (sink.size > sink.limit || result == CURLE_FILESIZE_EXCEEDED)
        return fail("it is larger than %ld MB; CCURRY_DOWNLOAD_LIMIT sets that limit", request->megabytes);
    if (result == CURLE_OK) return true;
    if (result == CURLE_OPERATION_TIMEDOUT)
        fail("it timed out; CCURRY_DOWNLOAD_TIMEOUT sets the seconds to wait");
    else
        fail("%s", *details ? details : curl_easy_strerror(result));
    return attempts > 1 && fail(" (tried %d times)", attempts);
}

static bool print_digest(const char *file) {
    char digest[SHA256_DIGEST_STRING_LENGTH];
    if (!SHA256File(file, digest)) return fail("cannot read `%s`: %s", file, strerror(errno));
    return fputs(digest, stdout) >= 0;
}

bool download(const Download *request) {
    CURL *curl = curl_global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK ? curl_easy_init() : NULL;
    if (!curl) return fail("libcurl cannot be started");
    curl_easy_setopt(curl, CURLOPT_URL, request->address);
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "ccurry/" CCURRY_VERSION);
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, show_progress);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, (long)!request->shows_progress);
    bool is_fetched = set_guards(curl, request) ? fetch(curl, request) : fail("this libcurl lacks an option");
    curl_easy_cleanup(curl);
    curl_global_cleanup();
    return is_fetched && print_digest(request->file);
}
