/* Every reader takes each input that fuzzing found fault with, and each cut of the small files. */
#include "fuzz.h"
#include "testing.h"

#include <glob.h>
#include <stdlib.h>

static void each_file(const char *folder, void (*take)(const uint8_t *bytes, size_t size))
{
    glob_t found;
    assert_int_equal(glob(source_path(folder, "*").text, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        size_t size = 0;
        char *bytes = file_contents(found.gl_pathv[i], &size);
        take((const uint8_t *)bytes, size);
        free(bytes);
    }
    globfree(&found);
}

static void to_every_reader(const uint8_t *bytes, size_t size)
{
    for (const char *const *format = fl_read_formats(); *format; format++) {
        fuzz_reader(*format, bytes, size);
    }
    fuzz_reader("auto", bytes, size);
    fuzz_reader("labels", bytes, size);
    fuzz_reader("pairs", bytes, size);
}

static void every_cut(const uint8_t *bytes, size_t size)
{
    for (size_t cut = 0; cut < size; cut++) {
        fuzz_reader("auto", bytes, cut);
    }
    to_every_reader(bytes, size);
}

static void findings(void **state)
{
    (void)state;
    each_file("tests/fuzz/findings", to_every_reader);
}

static void files_cut_short(void **state)
{
    (void)state;
    each_file("tests/io/inputs", every_cut);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(findings),
                                       cmocka_unit_test(files_cut_short)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
