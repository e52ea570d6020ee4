/* cmocka, with what it needs first, and files that last for one test program. */
#ifndef TESTS_TESTING_H
#define TESTS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <fairlink/read.h>

typedef struct {
    char text[1024];
} test_path;

/* In a private folder, which is removed at exit. */
test_path scratch_path(const char *name);
test_path scratch_bytes(const char *name, const void *bytes, size_t size);
test_path scratch_text(const char *name, const char *text);

/* Under the source tree. */
test_path source_path(const char *folder, const char *name);

/* With a NUL after it; free() it. `size` may be NULL. */
char *file_contents(const char *path, size_t *size);

void assert_contains(const char *text, const char *part);

/* Fails with the error's message. */
void assert_ok(fl_status status, const fl_error *error);

#endif
