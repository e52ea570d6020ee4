/* Keys, clicks and pasted text, from ncurses, with the terminal's answers taken out. */
#include "tui/terminal/input.h"

#include "base/clock.h"
#include "base/memory.h"
#include "tui/terminal/terminal.h"

#include <curses.h>

/* The waits for the rest of a sequence, for the rest of a paste whose end never comes, and on
 * leaving for an answer, unless ESCDELAY tells of a slower line. */
enum { SEQUENCE_MS = 500, PASTE_SECONDS = 5, ANSWER_SECONDS = 1 };

enum { PASTE_START = 200, PASTE_END = 201, NO_NUMBER = 9999 }; /* as in ESC [ 200 ~ */

typedef enum { IN_TEXT, AFTER_ESCAPE, IN_SEQUENCE } sequence_state;

static struct {
    double pasted_at;        /* of the last byte; 0 outside a paste */
    sequence_state sequence; /* within the paste, and the number in it so far */
    int number;
    device_answer answer;
} tty;

device_answer *input_answer(void)
{
    return &tty.answer;
}

void input_await_answer(void)
{
    const double until = tty.answer.asked_at + MAX(ANSWER_SECONDS, get_escdelay() / 1000.0);
    timeout(ESCAPE_MS);
    while (tty.answer.asked_at > 0 && clock_seconds() < until) {
        const int code = getch();
        if (code != ERR) {
            answer_takes(&tty.answer, code, clock_seconds());
        }
    }
    nodelay(stdscr, TRUE);
}

static int with_digit(int number, int code)
{
    return code >= '0' && code <= '9' ? MIN(10 * number + code - '0', NO_NUMBER) : NO_NUMBER;
}

/* A sequence that terminfo lacks must not be taken for Esc and then for the keys that spell it. */
static int after_escape(void)
{
    const int opener = getch();
    int last = opener == '[' || opener == 'O' ? getch() : ERR;
    if (opener == '[' && (last == '?' || last == '6' || last == ERR) &&
        answer_takes(&tty.answer, opener, clock_seconds())) {
        if (last != ERR) {
            ungetch(last);
        }
        return PRESS_NONE;
    }
    if (opener != ERR) {
        answer_takes(&tty.answer, 0, clock_seconds()); /* this Esc opened something else */
    }
    if (last == ERR) {
        if (opener != ERR) {
            ungetch(opener);
        }
        return PRESS_ESCAPE;
    }
    int number = 0;
    timeout(SEQUENCE_MS);
    for (; last >= ' ' && last < '@'; last = getch()) {
        number = with_digit(number, last);
    }
    nodelay(stdscr, TRUE);
    if (opener == '[' && number == PASTE_START && last == '~') {
        tty.pasted_at = clock_seconds();
        tty.sequence = IN_TEXT;
    }
    static const int finals[] = {PRESS_UP,   PRESS_DOWN, PRESS_RIGHT, PRESS_LEFT,
                                 PRESS_NONE, PRESS_END,  PRESS_NONE,  PRESS_HOME};
    return last >= 'A' && last <= 'H' ? finals[last - 'A'] : PRESS_NONE;
}

static keypress read_mouse(void)
{
    MEVENT event;
    if (getmouse(&event) != OK) {
        return (keypress){.key = PRESS_NONE};
    }
    const int key = event.bstate & BUTTON1_PRESSED   ? PRESS_CLICK
                    : event.bstate & BUTTON4_PRESSED ? PRESS_WHEEL_UP
                    : event.bstate & BUTTON5_PRESSED ? PRESS_WHEEL_DOWN
                                                     : PRESS_NONE;
    return (keypress){key, .x = event.x, .y = event.y};
}

/* Escape sequences in pasted text are left out. One of them marks its end. */
static keypress read_pasted(int code)
{
    const sequence_state before = tty.sequence;
    const bool parameter = before == IN_SEQUENCE && code >= ' ' && code < '@';
    const bool ended = before == IN_SEQUENCE && tty.number == PASTE_END && code == '~';
    tty.sequence =
        code == PRESS_ESCAPE
            ? AFTER_ESCAPE
            : (parameter || (before == AFTER_ESCAPE && code == '[') ? IN_SEQUENCE : IN_TEXT);
    tty.number = parameter ? with_digit(tty.number, code) : 0;
    tty.pasted_at = ended ? 0 : clock_seconds();
    const bool text = before != IN_SEQUENCE && tty.sequence == IN_TEXT && code > 0 && code <= 0xff;
    return (keypress){text ? code : PRESS_NONE, .pasted = text || ended};
}

bool terminal_read(keypress *press)
{
    static const int translations[][2] = {
        {KEY_UP, PRESS_UP},         {KEY_DOWN, PRESS_DOWN},
        {KEY_LEFT, PRESS_LEFT},     {KEY_RIGHT, PRESS_RIGHT},
        {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN},
        {KEY_HOME, PRESS_HOME},     {KEY_END, PRESS_END},
        {KEY_DC, PRESS_DELETE},     {KEY_BTAB, PRESS_BACK_TAB},
        {KEY_ENTER, PRESS_ENTER},   {'\n', PRESS_ENTER},
        {'\b', PRESS_BACKSPACE},    {KEY_BACKSPACE, PRESS_BACKSPACE},
    };
    const int code = getch();
    if (code != ERR && tty.pasted_at > 0 && clock_seconds() < tty.pasted_at + PASTE_SECONDS) {
        *press = read_pasted(code);
        return true;
    }
    if (code != ERR && answer_takes(&tty.answer, code, clock_seconds())) {
        *press = (keypress){.key = PRESS_NONE};
        return true;
    }
    *press = (keypress){.key = code >= 0 && code <= 0xff ? code : PRESS_NONE};
    if (code == KEY_MOUSE) {
        *press = read_mouse();
    } else if (code == PRESS_ESCAPE) {
        press->key = after_escape();
    } else if (code >= KEY_F(1) && code <= KEY_F(12)) {
        press->key = PRESS_F1 + code - KEY_F(1);
    }
    for (size_t i = 0; i < COUNT_OF(translations); i++) {
        if (translations[i][0] == code) {
            press->key = translations[i][1];
        }
    }
    return code != ERR;
}
