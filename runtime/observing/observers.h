// observers.h: tells the events of a search to those that an option has asked to watch it.
#ifndef CCURRY_RUNTIME_OBSERVING_OBSERVERS_H
#define CCURRY_RUNTIME_OBSERVING_OBSERVERS_H

#include "runtime/heap/value.h"

// Each function may be NULL, and is called for the running task.
typedef struct Observer {
    void (*choice)(const RtSite *site, bool is_narrowing);
    void (*alternative)(uint32_t index, const RtPatterns *patterns);
    void (*failure)(Value failure); // which ends the task; the trail is still there
    void (*before_collection)(void);
    void (*after_collection)(void);
    struct Observer *next;
} Observer;

// The machine tests this before it calls any of the functions below.
extern Observer *observers;

void observers_add(Observer *observer);

void observers_see_choice(const RtSite *site, bool is_narrowing);
void observers_see_alternative(uint32_t index, const RtPatterns *patterns);
void observers_see_failure(Value failure);
void observers_see_collection(bool has_ended);

#endif
