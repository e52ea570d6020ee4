/* Users' text on a terminal: made printable, then measured and clipped by display width. */
#ifndef FRONTEND_TEXT_H
#define FRONTEND_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* Whether the locale's characters are UTF-8. Call setlocale(LC_CTYPE, "") first. */
bool text_locale_is_utf8(void);

/* Each function treats text as printable text: invalid bytes, control characters and marks that
 * turn the direction of writing become one replacement character, and tabs and line ends a space.
 * With `ascii`, accents are dropped, and other characters spelled out or replaced by '?'. */

/* The columns that the text takes. */
int text_width(const char *text, bool ascii);

/* Copies the text to `out`, ending it with an ellipsis if it passes `width` columns or `size`
 * bytes. Returns the columns used. */
int text_fit(const char *text, int width, bool ascii, char *out, size_t size);

/* Writes all of the text. */
void text_write(FILE *out, const char *text, bool ascii);

/* How many bytes of the text make its first line when wrapped to `width` columns: up to a line end,
 * else up to the last space that fits. At least one character, unless the line is empty. */
size_t text_wrap(const char *text, int width, bool ascii);

#endif
