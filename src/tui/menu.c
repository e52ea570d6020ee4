#include "tui/explorer.h"

#include "base/memory.h"

#include <stdarg.h>
#include <string.h>

void menu_open(menu *m, const char *title, const char *intro)
{
    m->title = title;
    snprintf(m->intro, sizeof m->intro, "%s", intro);
    m->count = m->cursor = 0;
    m->heading = NULL;
}

void menu_add(menu *m, const char *label, const char *detail, bool current, const char *format, ...)
{
    if (m->count == MAX_MENU_ITEMS) {
        return;
    }
    m->cursor = current ? m->count : m->cursor;
    menu_item *item = &m->items[m->count++];
    *item = (menu_item){.heading = m->heading, .current = current};
    m->heading = NULL;
    snprintf(item->label, sizeof item->label, "%s", label);
    snprintf(item->detail, sizeof item->detail, "%s", detail);
    va_list values;
    va_start(values, format);
    vsnprintf(item->command, sizeof item->command, format, values);
    va_end(values);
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

bool menu_press(explorer *e, keypress pressed)
{
    menu *m = &e->menu;
    const int key = pressed.key;
    const char *bound = keymap_command(&e->keys, key);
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
        return key == PRESS_ESCAPE && e->task != TASK_JOB;
    }
    return true;
}
