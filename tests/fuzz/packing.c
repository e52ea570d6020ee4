/* A fuzzer cannot guess checksums, so its bytes are put into a sound zip. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { MAX_MEMBERS = 8 };

typedef struct {
    const char *name;
    const char *text; /* NULL for the next piece of the input */
} member;

static const member WORKBOOK[MAX_MEMBERS] = {
    {"one.xml", NULL},
    {"strings.xml", NULL},
    {"styles.xml", NULL},
    {"two.xml", NULL},
    {"_rels/.rels", "<r><l Type='officeDocument' Target='workbook.xml'/></r>"},
    {"_rels/workbook.xml.rels",
     "<r><l Id='1' Type='worksheet' Target='one.xml'/><l Id='2' Type='worksheet' Target='two.xml'/>"
     "<l Type='styles' Target='styles.xml'/><l Type='sharedStrings' Target='strings.xml'/></r>"},
    {"workbook.xml", "<w><sheet name='One' id='1'/><sheet name='Two' id='2'/></w>"},
};

static const member ARCHIVE[MAX_MEMBERS] = {{"a.csv", NULL}, {"b.txt", NULL}, {"c/nodes", NULL}};

static void put(FILE *out, int width, uint64_t number)
{
    for (int i = 0; i < width; i++, number >>= 8) {
        fputc((int)(number & 0xff), out);
    }
}

/* What a member's own header shares with its entry in the directory. */
static void put_facts(FILE *out, const char *name, const uint8_t *bytes, size_t size)
{
    put(out, 2, 10); /* the version needed */
    put(out, 8, 0);  /* flags, method, time and date */
    put(out, 4, crc32(0, bytes, (uInt)size));
    put(out, 4, size);
    put(out, 4, size);
    put(out, 4, strlen(name));
}

char *fuzz_pack(bool as_workbook, const uint8_t *bytes, size_t size, size_t *packed_size)
{
    const member *members = as_workbook ? WORKBOOK : ARCHIVE;
    const uint8_t *end = bytes + size;
    char *packed = NULL;
    char *directory = NULL;
    size_t directory_size = 0;
    FILE *out = open_memstream(&packed, packed_size);
    FILE *entries = open_memstream(&directory, &directory_size);
    uint64_t count = 0;
    for (; members[count].name; count++) {
        const member *next = &members[count];
        const uint8_t *content = next->text ? (const uint8_t *)next->text : bytes;
        const uint8_t *feed = bytes < end ? memchr(bytes, '\f', (size_t)(end - bytes)) : NULL;
        const size_t length =
            next->text ? strlen(next->text) : (size_t)((feed ? feed : end) - bytes);
        bytes = feed ? feed + 1 : end;
        fputs("PK\1\2\12\3", entries);
        put_facts(entries, next->name, content, length);
        put(entries, 10, 0);
        put(entries, 4, (uint64_t)ftell(out));
        fputs(next->name, entries);
        fputs("PK\3\4", out);
        put_facts(out, next->name, content, length);
        fputs(next->name, out);
        fwrite(content, 1, length, out);
    }
    fclose(entries);
    const long start = ftell(out);
    fwrite(directory, 1, directory_size, out);
    fputs("PK\5\6", out);
    put(out, 4, 0);
    put(out, 4, count << 16 | count);
    put(out, 4, directory_size);
    put(out, 6, (uint64_t)start);
    fclose(out);
    free(directory);
    return packed;
}
