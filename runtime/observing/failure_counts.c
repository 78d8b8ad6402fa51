#include "runtime/observing/failure_counts.h"

#include "runtime/graph/errors.h"
#include "runtime/observing/observers.h"
#include "runtime/observing/whereabouts.h"
#include "runtime/search/search.h"
#include "runtime/system/program.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MOST_PLACES = 256, MOST_SHOWN = 20 };

typedef struct {
    const RtSite *own;   // the nearest site in the user's code; NULL if there is none
    const char *library; // the function of the library that has failed, or NULL
    uint64_t count;
} Place;

static Place places[MOST_PLACES]; // the most frequent first
static size_t place_count;
static uint64_t total;

static bool is_same_text(const char *one, const char *other) {
    return one == other || (one && other && strcmp(one, other) == 0);
}

static bool is_same_place(Place one, Place other) {
    if (!is_same_text(one.library, other.library)) return false;
    if (!one.own || !other.own) return one.own == other.own;
    return one.own->line == other.own->line && is_same_text(one.own->source->function, other.own->source->function);
}

static Place place_of(const RtSite *site) {
    Place place = {.own = chain_own_site(site),
                   .library = site && site->source->in_library ? site->source->function : NULL};
    if (place.own) return place;
    Chain chain = {0};
    trail_add_to_chain(&chain);
    if (chain.length == 0) whereabouts_add_callers(&chain);
    if (chain.length > 0) place.own = chain.links[0].site;
    return place;
}

static void count_failure(Value failure) {
    if (rt_search->capsule) return;
    total++;
    Place place = place_of(failure_site(failure));
    size_t index = 0;
    while (index < place_count && !is_same_place(places[index], place)) index++;
    if (index == MOST_PLACES) return;
    if (index < place_count)
        place = places[index];
    else
        place_count++;
    place.count++;
    for (; index > 0 && places[index - 1].count < place.count; index--) places[index] = places[index - 1];
    places[index] = place;
}

static void print_place(Place place) {
    fprintf(stderr, "%10" PRIu64 "  ", place.count);
    if (place.library) fprintf(stderr, "`%s`%s", place.library, place.own ? ", needed by " : "");
    if (place.own)
        fprintf(stderr, "`%s` (%s:%u)", place.own->source->function, place.own->source->file, place.own->line);
    fputs(place.library || place.own ? "\n" : "the runtime\n", stderr);
}

static void report(void) {
    fprintf(stderr, "%" PRIu64 " %s failed%s\n", total, total == 1 ? "branch has" : "branches have",
            total > 0 ? ":" : "");
    uint64_t rest = total;
    for (size_t i = 0; i < place_count && i < MOST_SHOWN; i++) {
        print_place(places[i]);
        rest -= places[i].count;
    }
    if (rest > 0) fprintf(stderr, "%10" PRIu64 "  elsewhere\n", rest);
}

void failure_counts_start(void) {
    static Observer observer = {.failure = count_failure};
    observers_add(&observer);
    search_make_every_choice();
    program_report_at_exit(report);
}
