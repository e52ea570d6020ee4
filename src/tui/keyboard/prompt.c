/* Editing the `:` line. */
#include "tui/keyboard/keyboard.h"

#include "base/memory.h"

#include <string.h>

static void set_line(explorer *e, const char *text)
{
    prompt *p = &e->prompt;
    snprintf(p->line.text, sizeof p->line.text, "%s", text);
    p->caret = strlen(p->line.text);
}

void prompt_open(explorer *e, const char *text)
{
    e->prompt.open = true;
    e->prompt.blind = false;
    e->prompt.recalled = -1;
    set_line(e, text);
    completion_start(e);
}

static size_t step_from(const prompt *p, size_t place, int step)
{
    const char *text = p->line.text;
    if (step < 0 ? place == 0 : !text[place]) {
        return place;
    }
    do {
        place += (size_t)step;
    } while (place > 0 && (text[place] & 0xc0) == 0x80);
    return place;
}

static void erase(prompt *p, size_t from, size_t to)
{
    memmove(p->line.text + from, p->line.text + to, strlen(p->line.text + to) + 1);
    p->caret = from;
}

static size_t word_start(const prompt *p)
{
    size_t place = p->caret;
    while (place > 0 && p->line.text[place - 1] == ' ') {
        place--;
    }
    while (place > 0 && p->line.text[place - 1] != ' ') {
        place--;
    }
    return place;
}

static void edit(prompt *p, int key)
{
    const size_t length = strlen(p->line.text);
    if (key == PRESS_LEFT || key == PRESS_RIGHT) {
        p->caret = step_from(p, p->caret, key == PRESS_LEFT ? -1 : 1);
    } else if (key == PRESS_HOME || key == CONTROL('a')) {
        p->caret = 0;
    } else if (key == PRESS_END || key == CONTROL('e')) {
        p->caret = length;
    } else if (key == PRESS_BACKSPACE) {
        erase(p, step_from(p, p->caret, -1), p->caret);
    } else if (key == PRESS_DELETE || key == CONTROL('d')) {
        erase(p, p->caret, step_from(p, p->caret, 1));
    } else if (key == CONTROL('u') || key == CONTROL('w')) {
        erase(p, key == CONTROL('u') ? 0 : word_start(p), p->caret);
    } else if (key == CONTROL('k')) {
        erase(p, p->caret, length);
    } else if (key >= ' ' && key <= 0xff && length + 1 < LINE_SIZE) {
        memmove(p->line.text + p->caret + 1, p->line.text + p->caret, length - p->caret + 1);
        p->line.text[p->caret++] = (char)key;
    }
}

static void complete(explorer *e, int step)
{
    prompt *p = &e->prompt;
    completion *c = &p->offers;
    while (completion_continue(e)) {
    }
    if (c->count == 0) {
        return;
    }
    c->chosen = c->chosen < 0 && step < 0 ? c->count - 1 : (c->chosen + step + c->count) % c->count;
    const char *match = c->matches[c->chosen].text;
    const bool finished = c->count == 1 && *match && match[strlen(match) - 1] != '/';
    snprintf(p->line.text + c->start, LINE_SIZE - c->start, "%s%s", match, finished ? " " : "");
    p->caret = strlen(p->line.text);
    if (c->count == 1) {
        completion_start(e);
    }
}

static void recall(explorer *e, int step)
{
    prompt *p = &e->prompt;
    p->recalled = MAX(MIN(p->recalled + step, p->history_count - 1), -1);
    set_line(e, p->recalled < 0 ? "" : p->history[p->recalled].text);
}

static void enter(explorer *e)
{
    prompt *p = &e->prompt;
    const word line = p->line;
    p->open = false;
    const char *arguments = "";
    const action *row = action_find(&e->actions, line.text, &arguments);
    if (!line.text[strspn(line.text, " ")] || (p->blind && row && row->present && !*arguments)) {
        return;
    }
    if (p->history_count == 0 || strcmp(p->history[0].text, line.text) != 0) {
        memmove(&p->history[1], &p->history[0], (PROMPT_HISTORY - 1) * sizeof line);
        p->history[0] = line;
        p->history_count = MIN(p->history_count + 1, PROMPT_HISTORY);
    }
    submit(e, line.text, false);
}

void prompt_press(explorer *e, int key)
{
    prompt *p = &e->prompt;
    if (key == PRESS_ENTER) {
        enter(e);
    } else if (key == PRESS_ESCAPE || (key == PRESS_BACKSPACE && !p->line.text[0])) {
        p->open = false;
    } else if (key == PRESS_TAB || key == PRESS_BACK_TAB) {
        complete(e, key == PRESS_TAB ? 1 : -1);
    } else {
        if (key == PRESS_UP || key == PRESS_DOWN) {
            recall(e, key == PRESS_UP ? 1 : -1);
        }
        edit(p, key);
        completion_start(e);
    }
}
