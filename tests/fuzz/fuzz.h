/* Feeding any bytes to the readers. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>

/* `target` is a format's name, "auto", "labels" or "pairs". For the last two, a form feed ends the
 * graph and starts the second file. Aborts if a promise is broken: an error names its file, a
 * network is simple, and what is written reads back the same. */
void fuzz_reader(const char *target, const uint8_t *bytes, size_t size);

#endif
