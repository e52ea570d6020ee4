/* Pieces of messages. Each is returned by value, so that its text can stand among printf's
 * arguments. What does not fit is cut off. */
#ifndef BASE_PHRASE_H
#define BASE_PHRASE_H

#include <stdint.h>

typedef struct {
    char text[640];
} phrase;

phrase phrase_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Adds to it, after `separator` unless it is empty. */
void phrase_add(phrase *whole, const char *separator, const char *part);

/* Adds an item to a list with commas, which ends in "..." once it is full. */
void phrase_list(phrase *list, const char *format, ...) __attribute__((format(printf, 2, 3)));

typedef struct {
    char text[48];
} number_text;

/* Puts commas into the whole part of a plain decimal. */
number_text number_grouped(const char *plain);

/* "16,714" */
number_text number_count(int64_t count);

/* "1 edge", "16,714 edges": the noun is short, and takes a plain "s". */
number_text number_of(int64_t count, const char *noun);

#endif
