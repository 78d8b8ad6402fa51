// clock_time.c: the primitives of Data.Time, of the package `time`.
#include "runtime/io/clock_time.h"

#include <limits.h>

// The fields of a CalendarTime. The offset from UTC is in seconds.
enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, OFFSET, FIELD_COUNT };
enum { FIRST_YEAR = 1900 };

static CurryValue construct(const char *name, size_t count, const CurryValue *fields) {
    const CurryConstructor *constructor = curry_find_constructor("Data.Time", name);
    if (!constructor || curry_constructor_arity(constructor) != count)
        return curry_raise(CURRY_USER_ERROR, "Data.Time must declare a constructor %s with %zu fields", name, count);
    return curry_construct(constructor, fields);
}

static CurryValue raise_out_of_range(void) {
    return curry_raise(CURRY_USER_ERROR, "Data.Time: a time is out of range");
}

CurryValue clock_time_from_seconds(time_t seconds) { return construct("CTime", 1, (CurryValue[]){curry_int(seconds)}); }

static CurryValue calendar_time(CurryValue clock_time, struct tm *split(const time_t *, struct tm *)) {
    time_t seconds = curry_to_long(curry_field(clock_time, 0));
    struct tm parts;
    if (!split(&seconds, &parts)) return raise_out_of_range();
    CurryValue fields[FIELD_COUNT] = {
        [YEAR] = curry_int((long)parts.tm_year + FIRST_YEAR),
        [MONTH] = curry_int(parts.tm_mon + 1),
        [DAY] = curry_int(parts.tm_mday),
        [HOUR] = curry_int(parts.tm_hour),
        [MINUTE] = curry_int(parts.tm_min),
        [SECOND] = curry_int(parts.tm_sec),
        [OFFSET] = curry_int(parts.tm_gmtoff),
    };
    return construct("CalendarTime", FIELD_COUNT, fields);
}

CurryValue Data_Time_getClockTime(void) { return clock_time_from_seconds(time(NULL)); }

CurryValue Data_Time_prim_toCalendarTime(CurryValue clock_time) {
    tzset();
    return calendar_time(clock_time, localtime_r);
}

CurryValue Data_Time_prim_toUTCTime(CurryValue clock_time) { return calendar_time(clock_time, gmtime_r); }

CurryValue Data_Time_prim_toClockTime(CurryValue calendar) {
    int fields[FIELD_COUNT];
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        long field = curry_to_long(curry_field(calendar, i));
        if (field < INT_MIN / 2 || field > INT_MAX / 2) return raise_out_of_range();
        fields[i] = (int)field;
    }
    struct tm parts = {
        .tm_year = fields[YEAR] - FIRST_YEAR,
        .tm_mon = fields[MONTH] - 1,
        .tm_mday = fields[DAY],
        .tm_hour = fields[HOUR],
        .tm_min = fields[MINUTE],
        .tm_sec = fields[SECOND],
    };
    return clock_time_from_seconds(timegm(&parts) - fields[OFFSET]);
}
