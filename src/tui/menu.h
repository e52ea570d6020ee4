/* A list to choose from, in which each item is a command. */
#ifndef TUI_MENU_H
#define TUI_MENU_H

#include "tui/keys.h"
#include "tui/words.h"

typedef struct explorer explorer;

enum { MAX_MENU_ITEMS = 64 };

/* An item's hotspot is this, then its index. */
#define MENU_CLICK "@"

typedef struct {
    const char *heading; /* of the items from here on; or NULL */
    char label[128], detail[384];
    char command[LINE_SIZE];
    bool current;
} menu_item;

typedef struct {
    const char *title; /* NULL when closed */
    char intro[1200];
    menu_item items[MAX_MENU_ITEMS];
    int count, cursor;
    const char *heading; /* for the next item */
} menu;

void menu_open(menu *m, const char *title, const char *intro);

/* Adds an item whose command is `format`. A full menu takes no more. */
void menu_add(menu *m, const char *label, const char *detail, bool current, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

/* False for a key that is not the menu's. */
bool menu_press(explorer *e, keypress pressed);

void menu_of_files(explorer *e);
void menu_of_columns(explorer *e);
void menu_of_ways_to_fit(explorer *e, const char *why);

/* A shipped sample by its graph's stem, or a shipped lesson by its file's. */
bool find_sample(const char *name, word *graph, word *groups);
bool find_lesson(const char *name, word *script);

#endif
