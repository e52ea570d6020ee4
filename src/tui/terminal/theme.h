/* Themes: a style for each ink, from a YAML file. */
#ifndef TUI_THEME_H
#define TUI_THEME_H

#include "tui/terminal/frame.h"

#include <fairlink/status.h>

enum { COLOUR_OWN = -1, MAX_THEMES = 32, THEME_NAME_SIZE = 64 };

typedef struct {
    int colour; /* of xterm's 256, or the terminal's own */
    bool bold, dim, underline, reverse;
} style;

typedef struct {
    char name[THEME_NAME_SIZE];
    int background;
    bool braille;
    style styles[INK_COUNT];
} theme;

/* `name` is a path, one of the user's themes, or a shipped one; NULL is "default". What a theme
 * leaves out comes from the shipped default. */
fl_status theme_load(const char *name, theme *loaded, fl_error *error);

/* The user's themes and the shipped ones, sorted. Returns how many. */
int theme_names(char names[MAX_THEMES][THEME_NAME_SIZE]);

/* The nearest that a terminal with so many colours can show. Greys become dim text. */
style style_for_terminal(style wanted, int colours);
int background_for_terminal(int wanted, int colours);

/* The nearest of xterm's 256 colours. */
int colour_from_rgb(const int rgb[3]);
void colour_to_rgb(int colour, int rgb[3]);

#endif
