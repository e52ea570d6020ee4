/* A condition on one column: COLUMN=A|B, COLUMN!=A|B, or COLUMN<X with <, <=, > or >=. */
#ifndef BASE_CONDITION_H
#define BASE_CONDITION_H

#include <fairlink/status.h>

typedef enum { IS_ONE_OF, IS_NONE_OF, IS_BELOW, IS_AT_MOST, IS_ABOVE, IS_AT_LEAST } comparison_sign;

typedef struct {
    char column[256];
    comparison_sign sign;
    char value[768];
} condition;

/* Takes the first line of `text`, so that a list of conditions can be one text. */
fl_status condition_parse(const char *text, condition *parsed, fl_error *error);

typedef enum {
    CONDITION_FAILS,
    CONDITION_HOLDS,
    CONDITION_UNORDERED, /* < or its like, on a cell that is not the value's kind: tell the user */
} condition_outcome;

/* Numbers compare by value, and words without regard to ASCII case or padding. A date written year
 * first compares as far as the value goes, so 2020-03-15 is =2020 and <=2020-03. An empty cell is
 * neither below nor above anything; "COLUMN=" asks for it. */
condition_outcome condition_test(const condition *rule, const char *cell, size_t length);

#endif
