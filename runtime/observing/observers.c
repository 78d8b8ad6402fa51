#include "runtime/observing/observers.h"

Observer *observers;

void observers_add(Observer *observer) {
    observer->next = observers;
    observers = observer;
}

void observers_see_choice(const RtSite *site, bool is_narrowing) {
    for (const Observer *observer = observers; observer; observer = observer->next)
        if (observer->choice) observer->choice(site, is_narrowing);
}

void observers_see_alternative(uint32_t index, const RtPatterns *patterns) {
    for (const Observer *observer = observers; observer; observer = observer->next)
        if (observer->alternative) observer->alternative(index, patterns);
}

void observers_see_failure(Value failure) {
    for (const Observer *observer = observers; observer; observer = observer->next)
        if (observer->failure) observer->failure(failure);
}

void observers_see_collection(bool has_ended) {
    for (const Observer *observer = observers; observer; observer = observer->next) {
        void (*see)(void) = has_ended ? observer->after_collection : observer->before_collection;
        if (see) see();
    }
}
