/* Feeding any bytes to the readers. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* `target` is a format's name, "auto", "labels", "pairs", "workbook" or "archive". For the last
 * four, a form feed ends one file and starts the next. Aborts if a promise is broken: an error
 * names its file, a network is simple, and what is written reads back the same. */
void fuzz_reader(const char *target, const uint8_t *bytes, size_t size);

/* A zip of the pieces between form feeds, to be freed. A workbook's are a sheet, its strings, its
 * styles and another sheet. */
char *fuzz_pack(bool as_workbook, const uint8_t *bytes, size_t size, size_t *packed_size);

#endif
