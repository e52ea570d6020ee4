#include "tui/keyboard/keyboard.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

/* Submits a key's or a menu's command or, if it is unfinished, opens it on the `:` line. */
static void offer(explorer *e, const char *line)
{
    const size_t length = strlen(line);
    const size_t tail = strlen(UNFINISHED);
    if (length <= tail || strcmp(line + length - tail, UNFINISHED) != 0) {
        submit(e, line, false);
        return;
    }
    const char *arguments = "";
    const action *row = action_find(&e->actions, line, &arguments);
    /* A known file needs no asking, unless the last save found it changed. */
    if (row && action_is(row, "save") && strcmp(arguments, UNFINISHED) == 0 &&
        e->session.plan_path.text[0] && !e->session.questioned_by) {
        submit(e, row->name, false);
        return;
    }
    if (row && row->present && strcmp(arguments, UNFINISHED) == 0) {
        prompt_edit(e, row);
        return;
    }
    word start;
    snprintf(start.text, sizeof start.text, "%.*s", (int)(length - tail), line);
    prompt_open(e, start.text);
}

/* Before there is a plan, the menu stays until its command has led somewhere. */
static void choose(explorer *e, int index)
{
    menu *m = &e->menu;
    if (index >= m->count) {
        return;
    }
    const menu_item item = m->items[index];
    m->cursor = index;
    m->title = e->plan.network ? NULL : m->title;
    offer(e, item.command);
}

static int cursor_step(int key, const char *bound, int page)
{
    const struct {
        const char *command;
        int key, step;
    } moves[] = {
        {"up", PRESS_UP, -1},
        {"down", PRESS_DOWN, 1},
        {"up", PRESS_BACK_TAB, -1},
        {"down", PRESS_TAB, 1},
        {"up page", PRESS_PAGE_UP, -page},
        {"down page", PRESS_PAGE_DOWN, page},
        {"up all", PRESS_HOME, -MAX_MENU_ITEMS},
        {"down all", PRESS_END, MAX_MENU_ITEMS},
    };
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        if (key == moves[i].key || strcmp(bound, moves[i].command) == 0) {
            return moves[i].step;
        }
    }
    return 0;
}

/* False for a key that is not the menu's. */
static bool menu_press(explorer *e, keypress pressed)
{
    menu *m = &e->menu;
    const int key = pressed.key;
    const char *bound = keymap_command(&e->keys, e->view, key);
    bound = bound ? bound : "";
    const int step = cursor_step(key, bound, MAX(e->screen.page, 1));
    const char *clicked = frame_command_at(&e->screen, pressed.x, pressed.y);
    if (key >= '1' && key <= '9') {
        choose(e, key - '1');
    } else if (key == PRESS_ENTER || key == ' ') {
        choose(e, m->cursor);
    } else if (key == PRESS_CLICK && clicked && clicked[0] == MENU_CLICK[0]) {
        choose(e, (int)strtol(clicked + 1, NULL, 10));
    } else if (step != 0) {
        m->cursor = MAX(MIN(m->cursor + step, m->count - 1), 0);
    } else if (e->plan.network) {
        /* Any other key closes it, and does its own work unless that is to close. */
        m->title = NULL;
        return key == PRESS_ESCAPE || key == PRESS_CLICK || strcmp(bound, "quit") == 0;
    } else {
        return key == PRESS_ESCAPE && e->work.task != TASK_JOB;
    }
    return true;
}

/* False for a key that is not the lesson's. */
static bool script_press(explorer *e, int key)
{
    script *s = &e->script;
    if (!s->text || e->headless || (!s->caption.text[0] && s->resume_at == 0)) {
        return false;
    }
    if (key == ' ' || key == PRESS_ENTER) {
        s->hurried = s->resume_at == 0 && s->pace == 0 && !e->run.active;
        s->resume_at = 0;
        e->run.next_step_at = fmin(e->run.next_step_at, clock_seconds());
        return true;
    }
    if (key == PRESS_ESCAPE && !e->view->without_plan) {
        script_finish(s);
        e->run.active = false;
        say(e, INK_TEXT, "You have left the lesson. The keys are yours.");
        return true;
    }
    return false;
}

void route_key(explorer *e, keypress pressed)
{
    static const int wheel_keys[] = {PRESS_UP, PRESS_DOWN};
    const bool wheel = pressed.key == PRESS_WHEEL_UP || pressed.key == PRESS_WHEEL_DOWN;
    const int key = wheel ? wheel_keys[pressed.key - PRESS_WHEEL_UP] : pressed.key;
    if (pressed.pasted && e->prompt.open) {
        prompt_paste(e, key);
    } else if (pressed.pasted) {
        say(e, INK_WARNING, "The pasted text was left out. Paste after %s, or into a note (%s).",
            KEY_FOR(e, "prompt"), KEY_FOR(e, "note"));
    }
    if (pressed.pasted || key == PRESS_NONE) {
        return;
    }
    e->message.text[0] = '\0';
    if (e->prompt.open) {
        prompt_press(e, key);
        return;
    }
    if (menu_in_front(e) ? menu_press(e, (keypress){key, .x = pressed.x, .y = pressed.y})
                         : script_press(e, key)) {
        return;
    }
    const char *line = key == PRESS_CLICK ? frame_command_at(&e->screen, pressed.x, pressed.y)
                                          : keymap_command(&e->keys, e->view, key);
    if (line && line[0] != MENU_CLICK[0]) {
        offer(e, line);
    } else if (key != PRESS_CLICK && name_of_key(key).text[0]) {
        say(e, INK_DIM, "%s does nothing here; %s lists the keys.", name_of_key(key).text,
            KEY_FOR(e, "help"));
    }
}
