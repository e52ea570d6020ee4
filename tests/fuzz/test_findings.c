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
    fuzz_reader("workbook", bytes, size);
    fuzz_reader("archive", bytes, size);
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

/* Unless its seeds read as graphs, a fuzzer of containers tries little. */
static void seeds_of_containers(void **state)
{
    (void)state;
    for (int workbook = 0; workbook < 2; workbook++) {
        const char *target = workbook ? "workbook" : "archive";
        size_t size = 0;
        size_t packed_size = 0;
        uint8_t *bytes =
            (uint8_t *)file_contents(source_path("tests/fuzz/seeds", target).text, &size);
        char *packed = fuzz_pack(workbook, bytes, size, &packed_size);
        const test_path path = scratch_bytes(target, packed, packed_size);
        fl_network *network = NULL;
        fl_error error;
        assert_ok(
            fl_read_network(&(fl_source){.graph = path.text, .sheet = "1", .groups_sheet = "2"},
                            NULL, &network, &error),
            &error);
        fl_network_destroy(network);
        for (size_t cut = 0; cut <= size; cut++) {
            fuzz_reader(target, bytes, cut);
        }
        free(packed);
        free(bytes);
    }
}

static void files_cut_short(void **state)
{
    (void)state;
    each_file("tests/io/inputs", every_cut);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(findings),
                                       cmocka_unit_test(seeds_of_containers),
                                       cmocka_unit_test(files_cut_short)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
