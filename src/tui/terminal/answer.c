#include "tui/terminal/answer.h"

#include "base/memory.h"

enum { OPENED = 3, SIXEL = 4, LARGEST_NUMBER = 9999 };

/* After so long without the next piece, bytes are keys again. */
static const double PIECE_SECONDS = 2;

/* The first number is the terminal's model, or the kind of report. */
static void conclude(device_answer *heard, int final)
{
    for (int i = 1; final == 'c' && i <= heard->last; i++) {
        heard->has_sixel |= heard->numbers[i] == SIXEL;
    }
    if (final == 't' && heard->last == 2) {
        heard->cell_height = heard->numbers[1];
        heard->cell_width = heard->numbers[2];
    }
    heard->asked_at = final == 'c' ? 0 : heard->asked_at;
}

bool answer_takes(device_answer *heard, int byte, double now)
{
    const int seen = now < heard->seen_at + PIECE_SECONDS ? heard->seen : 0;
    heard->seen = heard->asked_at > 0 && byte == '\033';
    heard->seen_at = now;
    if (seen == 0 || byte == '\033') {
        return false;
    }
    if (seen < OPENED) {
        heard->seen = (seen == 1 ? byte == '[' : byte == '?' || byte == '6') ? seen + 1 : 0;
        heard->numbers[0] = heard->last = 0;
        return heard->seen > 0;
    }
    int *number = &heard->numbers[heard->last];
    if (byte >= '0' && byte <= '9') {
        *number = MIN(10 * *number + byte - '0', LARGEST_NUMBER);
    } else if (byte == ';') {
        heard->last = MIN(heard->last + 1, ANSWER_NUMBERS - 1);
        heard->numbers[heard->last] = 0;
    } else {
        conclude(heard, byte);
        return true;
    }
    heard->seen = OPENED;
    return true;
}
