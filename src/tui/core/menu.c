#include "tui/core/menu.h"

#include <stdarg.h>
#include <stdio.h>

void menu_open(menu *m, const char *title, const char *intro)
{
    m->title = title;
    snprintf(m->intro, sizeof m->intro, "%s", intro);
    m->count = m->cursor = 0;
    m->heading = NULL;
    m->live = NULL;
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
