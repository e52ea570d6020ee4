/* Editing the `:` line. */
#include "tui/keyboard/keyboard.h"

#include "base/memory.h"
#include "base/phrase.h"

#include <string.h>

static void set_line(explorer *e, const char *text)
{
    prompt *p = &e->prompt;
    snprintf(p->line, sizeof p->line, "%s", text);
    p->caret = strlen(p->line);
    p->editing = NULL;
    p->unseen = p->overflowed = p->line_ended = false;
}

static bool insert(prompt *p, size_t place, const char *text, size_t length)
{
    const size_t rest = strlen(p->line + place) + 1;
    if (place + length + rest > PROMPT_SIZE) {
        return false;
    }
    memmove(p->line + place + length, p->line + place, rest);
    memcpy(p->line + place, text, length);
    p->caret += p->caret >= place ? length : 0;
    return true;
}

/* Once something has not fitted, nothing more is taken, so that no piece goes missing in between.
 */
static void type(prompt *p, int byte)
{
    p->overflowed = p->overflowed || !insert(p, p->caret, &(char){(char)byte}, 1);
}

static size_t text_start(const prompt *p)
{
    return strlen(p->editing->name) + 1;
}

void prompt_open(explorer *e, const char *text)
{
    e->prompt.open = true;

    e->prompt.recalled = -1;
    set_line(e, text);
    completion_start(e);
}

void prompt_edit(explorer *e, const action *row)
{
    prompt_open(e, phrase_of("%s ", row->name).text);
    e->prompt.editing = row;
    e->prompt.unseen = true;
    e->run.active = false; /* or the text would be another decision's by the time of Enter */
    prompt_catch_up(e);
}

void prompt_catch_up(explorer *e)
{
    prompt *p = &e->prompt;
    if (p->open && p->unseen && decisions_settled(e)) {
        const char *text = p->editing->present(e, e->view);
        p->unseen = !insert(p, text_start(p), text, strlen(text));
    }
}

static size_t step_from(const prompt *p, size_t place, int step)
{
    const char *text = p->line;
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
    memmove(p->line + from, p->line + to, strlen(p->line + to) + 1);
    p->caret = from;
    p->overflowed = false;
}

static size_t word_start(const prompt *p)
{
    size_t place = p->caret;
    while (place > 0 && p->line[place - 1] == ' ') {
        place--;
    }
    while (place > 0 && p->line[place - 1] != ' ') {
        place--;
    }
    return place;
}

static void edit(prompt *p, int key)
{
    const size_t length = strlen(p->line);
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
    } else if (key >= ' ' && key <= 0xff) {
        type(p, key);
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
    snprintf(p->line + c->start, LINE_SIZE - c->start, "%s%s", match, finished ? " " : "");
    p->caret = strlen(p->line);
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
    p->open = false;
    if (!p->line[strspn(p->line, " ")] || (p->unseen && !p->line[text_start(p)])) {
        return;
    }
    if (strlen(p->line) < LINE_SIZE &&
        (p->history_count == 0 || strcmp(p->history[0].text, p->line) != 0)) {
        memmove(&p->history[1], &p->history[0], (PROMPT_HISTORY - 1) * sizeof(word));
        snprintf(p->history[0].text, LINE_SIZE, "%s", p->line);
        p->history_count = MIN(p->history_count + 1, PROMPT_HISTORY);
    }
    if (p->editing) {
        submit_text(e, p->editing, p->line + text_start(p), p->unseen);
    } else {
        submit(e, p->line, false);
    }
}

void prompt_paste(explorer *e, int byte)
{
    prompt *p = &e->prompt;
    if (byte == PRESS_NONE) {
        p->line_ended = false;
        completion_start(e);
    } else if (byte == '\r' || byte == '\n' || byte == '\t') {
        p->line_ended = true;
    } else if (byte >= ' ' && byte != PRESS_BACKSPACE) {
        if (p->line_ended && byte != ' ' && p->caret > 0 && p->line[p->caret - 1] != ' ') {
            type(p, ' ');
        }
        p->line_ended = false;
        type(p, byte);
    }
}

void prompt_press(explorer *e, int key)
{
    prompt *p = &e->prompt;
    if (key == PRESS_ENTER) {
        enter(e);
    } else if (key == PRESS_ESCAPE || (key == PRESS_BACKSPACE && !p->line[0])) {
        p->open = false;
    } else if (key == PRESS_TAB || key == PRESS_BACK_TAB) {
        complete(e, key == PRESS_TAB ? 1 : -1);
    } else {
        if (key == PRESS_UP || key == PRESS_DOWN) {
            recall(e, key == PRESS_UP ? 1 : -1);
        }
        /* What cannot be seen yet cannot be erased, and neither can the command before it. */
        const bool erases = key == PRESS_BACKSPACE || key == CONTROL('w');
        if (!(p->unseen && erases && p->caret <= text_start(p))) {
            edit(p, key);
        }
        const char *arguments = NULL;
        if (p->editing && (action_find(&e->actions, p->line, &arguments) != p->editing ||
                           strlen(p->line) < text_start(p))) {
            p->editing = NULL;
            p->unseen = false;
        }
        completion_start(e);
    }
}
