/* A list to choose from, in which each item is a command. */
#ifndef TUI_MENU_H
#define TUI_MENU_H

#include "base/phrase.h"
#include "tui/core/arguments.h"
#include "tui/core/query.h"

enum { MAX_MENU_ITEMS = 64 };

/* An item's hotspot is this, then its index. */
#define MENU_CLICK "@"

typedef struct {
    const char *heading; /* of the items from here on; or NULL */
    char label[128], detail[384];
    char command[LINE_SIZE];
    bool current;
} menu_item;

/* For a menu that stays open while its commands change the plan. */
typedef struct {
    void (*refill)(explorer *e);         /* after each change */
    const query *needs;                  /* comes before all others */
    phrase (*status)(const explorer *e); /* a row or two under the intro */
} live_menu;

typedef struct {
    const char *title; /* NULL when closed */
    char intro[1200];
    menu_item items[MAX_MENU_ITEMS];
    int count, cursor;
    const char *heading;   /* for the next item */
    const live_menu *live; /* or NULL */
    word page;             /* which of its pages a live menu shows */
} menu;

void menu_open(menu *m, const char *title, const char *intro);

/* Adds an item whose command is `format`. A full menu takes no more. */
void menu_add(menu *m, const char *label, const char *detail, bool current, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

#endif
