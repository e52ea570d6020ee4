/* Numbers in files: always with a point, whatever the locale. */
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include <stdbool.h>

typedef struct {
    char text[32];
} decimal;

/* The fewest digits that read back as the same value. */
decimal decimal_exact(double value);

/* Rounded to `digits` significant digits, without trailing zeros. */
decimal decimal_rounded(double value, int digits);

/* False unless all of the text is one finite number. */
bool decimal_parse(const char *text, double *value);

#endif
