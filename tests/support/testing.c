#include "testing.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>

static test_path folder;

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void)
{
    nftw(folder.text, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

test_path scratch_path(const char *name)
{
    if (!folder.text[0]) {
        const char *root = getenv("TMPDIR");
        snprintf(folder.text, sizeof folder.text, "%s/fairlink-test-XXXXXX", root ? root : "/tmp");
        assert_non_null(mkdtemp(folder.text));
        atexit(remove_folder);
    }
    test_path path;
    snprintf(path.text, sizeof path.text, "%s/%s", folder.text, name);
    return path;
}

test_path scratch_bytes(const char *name, const void *bytes, size_t size)
{
    const test_path path = scratch_path(name);
    FILE *file = fopen(path.text, "we");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

test_path scratch_text(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}

test_path source_path(const char *folder_name, const char *name)
{
    const char *root = getenv("FAIRLINK_SOURCE");
    test_path path;
    snprintf(path.text, sizeof path.text, "%s/%s/%s", root ? root : ".", folder_name, name);
    return path;
}

char *file_contents(const char *path, size_t *size)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *file = fopen(path, "re");
    assert_non_null(file);
    FILE *copy = open_memstream(&bytes, &length);
    for (int c = fgetc(file); c != EOF; c = fgetc(file)) {
        fputc(c, copy);
    }
    fclose(copy);
    fclose(file);
    if (size) {
        *size = length;
    }
    return bytes;
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part)) {
        fail_msg("\"%s\" is not in: %s", part, text);
    }
}

void assert_ok(fl_status status, const fl_error *error)
{
    if (status != FL_OK) {
        fail_msg("%s", error->message);
    }
}
