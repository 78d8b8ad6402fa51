// mutator.c: changes a program so that it mostly still parses, which changing bytes seldom does. It puts a word, a
// part in brackets or a line in the place of another, or before it.
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

typedef struct {
    size_t start, end;
} Piece;

static bool is_in_word(uint8_t byte) { return isalnum(byte) || byte == '_' || byte == '\''; }

static bool is_opener(uint8_t byte) { return byte == '(' || byte == '['; }

static Piece line_at(const uint8_t *data, size_t size, size_t place) {
    Piece line = {place, place};
    while (line.start > 0 && data[line.start - 1] != '\n') line.start--;
    while (line.end < size && data[line.end++] != '\n') continue;
    return line;
}

// The word or the part in brackets at `place` or after it.
static Piece term_at(const uint8_t *data, size_t size, size_t place) {
    while (place < size && !is_in_word(data[place]) && !is_opener(data[place])) place++;
    Piece term = {place, place};
    if (place < size && is_opener(data[place])) {
        for (int depth = 0; term.end < size && (depth > 0 || term.end == place); term.end++)
            depth += is_opener(data[term.end]) - (data[term.end] == ')' || data[term.end] == ']');
        return term;
    }
    while (term.start > 0 && is_in_word(data[term.start - 1])) term.start--;
    while (term.end < size && is_in_word(data[term.end])) term.end++;
    return term;
}

// A piece outside comments, if a few tries find one.
static Piece choose(const uint8_t *data, size_t size, bool is_line, unsigned *seed) {
    size_t place = 0;
    for (int tries = 0; tries < 8; tries++) {
        place = (size_t)rand_r(seed) % size;
        if (data[line_at(data, size, place).start] != '-') break;
    }
    return is_line ? line_at(data, size, place) : term_at(data, size, place);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    if (size == 0 || rand_r(&seed) % 5 == 0) return LLVMFuzzerMutate(data, size, max_size);
    bool is_line = rand_r(&seed) % 4 == 0;
    Piece from = choose(data, size, is_line, &seed), to = choose(data, size, is_line, &seed);
    if (rand_r(&seed) % 4 == 0) from.end = from.start;
    bool keeps_both = rand_r(&seed) % 4 == 0;
    if (keeps_both) to.end = to.start;
    uint8_t piece[256];
    size_t length = from.end - from.start;
    if (length >= sizeof piece || size + length >= max_size) return LLVMFuzzerMutate(data, size, max_size);
    memcpy(piece, data + from.start, length);
    if (keeps_both && !is_line) piece[length++] = ' ';
    memmove(data + to.start + length, data + to.end, size - to.end);
    memcpy(data + to.start, piece, length);
    return size - (to.end - to.start) + length;
}
