// spelling.c: the edit distance with swaps of neighbours.
#include "support/spelling.h"

#include "support/text.h"

#include <stdint.h>
#include <string.h>

enum { LONGEST_WORD = 64, EDIT = 2, CASE_CHANGE = 1 };
enum { FIRST_COMBINING_MARK = 0x300, LAST_COMBINING_MARK = 0x36F };

static size_t least(size_t first, size_t second) { return first < second ? first : second; }

static int lower_case(char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; }

static size_t replacement_cost(char from, char to) {
    if (from == to) return 0;
    return lower_case(from) == lower_case(to) ? CASE_CHANGE : EDIT;
}

// The cost of the edits between two words: to insert, delete or replace a byte, to swap two neighbours, or to change a
// letter's case. Long words are far from all others.
static size_t spelling_distance(const char *first, const char *second) {
    size_t rows = strlen(first), columns = strlen(second);
    if (rows > LONGEST_WORD || columns > LONGEST_WORD) return strcmp(first, second) == 0 ? 0 : SIZE_MAX;
    size_t costs[3][LONGEST_WORD + 1] = {{0}}; // the last three rows
    for (size_t j = 0; j <= columns; j++) costs[0][j] = j * EDIT;
    for (size_t i = 1; i <= rows; i++) {
        size_t *row = costs[i % 3];
        const size_t *above = costs[(i + 2) % 3], *two_above = costs[(i + 1) % 3];
        row[0] = i * EDIT;
        for (size_t j = 1; j <= columns; j++) {
            size_t replaced = above[j - 1] + replacement_cost(first[i - 1], second[j - 1]);
            row[j] = least(replaced, least(above[j], row[j - 1]) + EDIT);
            if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                row[j] = least(row[j], two_above[j - 2] + EDIT);
        }
    }
    return costs[rows % 3][columns];
}

// One edit is allowed for every three letters, up to three edits, and one change of case besides.
Spelling spelling_start(const char *word) {
    return (Spelling){.word = word, .bound = least(strlen(word) / 3, 3) * EDIT + CASE_CHANGE + 1};
}

bool spelling_consider(Spelling *spelling, const char *candidate) {
    size_t length = strlen(spelling->word), other = strlen(candidate);
    if ((length + other - 2 * least(length, other)) * EDIT >= spelling->bound) return false;
    size_t distance = spelling_distance(spelling->word, candidate);
    if (distance == 0 || distance >= spelling->bound) return false;
    spelling->best = candidate;
    spelling->bound = distance;
    return true;
}

// A character with the combining marks behind it.
typedef struct {
    const char *start, *end;
    bool has_marks;
} Letter;

static Letter letter_at(const char *text) {
    const char *limit = text + strlen(text);
    Letter letter = {.start = text, .end = text};
    utf8_decode(&letter.end, limit);
    for (const char *next = letter.end; next < limit; letter.end = next, letter.has_marks = true) {
        uint32_t code_point = utf8_decode(&next, limit);
        if (code_point < FIRST_COMBINING_MARK || code_point > LAST_COMBINING_MARK) break;
    }
    return letter;
}

// Without Unicode's tables, any one letter outside ASCII passes for a letter with marks.
static bool may_look_alike(Letter one, Letter other) {
    if (one.has_marks != other.has_marks) {
        Letter plain = one.has_marks ? other : one;
        return (unsigned char)*plain.start >= 0x80;
    }
    size_t length = (size_t)(one.end - one.start);
    return length == (size_t)(other.end - other.start) && memcmp(one.start, other.start, length) == 0;
}

bool spelling_differs_in_form(const char *first, const char *second) {
    if (strlen(first) > LONGEST_WORD || strcmp(first, second) == 0) return false;
    while (*first && *second) {
        Letter one = letter_at(first), other = letter_at(second);
        if (!may_look_alike(one, other)) return false;
        first = one.end;
        second = other.end;
    }
    return *first == *second;
}
