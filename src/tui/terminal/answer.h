/* The terminal's answers to two questions. One is the size of a cell: ESC [ 6 ; HEIGHT ; WIDTH t.
 * The other, which is answered last, is what it can do (DA1): ESC [ ? 63 ; 4 c, where 4 is sixel.
 * They come among the keys, late, in pieces or never, so nothing waits for them. */
#ifndef TUI_ANSWER_H
#define TUI_ANSWER_H

#include <stdbool.h>

#define QUESTIONS "\033[16t\033[c"

enum { ANSWER_NUMBERS = 32 };

typedef struct {
    double asked_at; /* 0 unless an answer is due */
    int seen;        /* of the three bytes that open one */
    double seen_at;
    int numbers[ANSWER_NUMBERS], last;
    bool has_sixel;
    int cell_width, cell_height; /* 0 unless it has told */
} device_answer;

/* Whether the byte belongs to an answer, and so is no key. An Esc is always a key. */
bool answer_takes(device_answer *heard, int byte, double now);

#endif
