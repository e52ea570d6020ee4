/* Paths and typed notes need not be UTF-8, but JSON, YAML and XML must be. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>

bool utf8_is_valid(const char *text);

/* A copy with '?' for each invalid byte, to be freed. NULL when out of memory. */
char *utf8_repaired(const char *text);

#endif
