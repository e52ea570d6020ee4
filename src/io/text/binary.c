/* Files that are not text: saying what each is, and what to do with it. */
#include "base/memory.h"
#include "io/text/input.h"

#include <string.h>

enum { LOOK_BYTES = 8192 };

static const char AS_CSV[] = "save the sheet as CSV, and open that";
static const char AS_XLSX[] =
    "save it as a plain .xlsx workbook, or its sheet as CSV, and open that";
static const char UNPACK[] = "unpack it, and open the file inside";
static const char AS_TEXT[] = "export it as CSV or GraphML, and open that";

typedef struct {
    size_t offset;
    const char *magic;
    const char *inside; /* must also stand among the first bytes */
    const char *what, *advice;
} binary_kind;

static const binary_kind KINDS[] = {
    {0, "PK\3\4", "opendocument.spreadsheet", "an OpenDocument spreadsheet", AS_XLSX},
    {0, "PK\3\4", "xl/", "an Excel workbook", AS_CSV},
    {0, "PK\3\4", "word/", "a Word document", AS_TEXT},
    {0, "PK\3\4", "[Content_Types].xml", "an Excel workbook or another Office file", AS_CSV},
    {0, "PK\3\4", "Project_xml", "a Gephi project", AS_TEXT},
    {0, "PK\3\4", NULL, "a zip archive", UNPACK},
    {0, "PK\5\6", NULL, "an empty zip archive", "get the file again"},
    {0, "\xd0\xcf\x11\xe0", NULL,
     "an Excel workbook of the old kind or with a password, or another Office file", AS_XLSX},
    {0, "BZh", "1AY&SY", "compressed with bzip2", "unpack it with bunzip2"},
    {0, "\3757zXZ", NULL, "compressed with xz", "unpack it with unxz"},
    {0, "\x28\xb5\x2f\xfd", NULL, "compressed with zstd", "unpack it with unzstd"},
    {0, "\x1f\x8b", NULL, "gzipped twice", "unpack it with gunzip"},
    {0, "7z\xbc\xaf", NULL, "a 7-Zip archive", UNPACK},
    {0, "Rar!\x1a", NULL, "a RAR archive", UNPACK},
    {257, "ustar", NULL, "a tar archive", UNPACK},
    {0, "PAR1\x15", NULL, "a Parquet table", AS_TEXT},
    {0, "SQLite format 3", NULL, "an SQLite database", AS_TEXT},
    {0, "MATLAB 5.0 MAT", NULL, "a MATLAB file", AS_TEXT},
    {0, "\x93NUMPY", NULL, "a NumPy array", AS_TEXT},
    {0, "\x80\x04\x95", NULL, "a Python pickle", AS_TEXT},
    {0, "%PDF-", NULL, "a PDF document", AS_TEXT},
    {0, "{\\rtf", NULL, "rich text (RTF)", "save it as plain text"},
    {0, "\x89PNG", NULL, "a picture", "give the graph's edges as text"},
    {0, "\xff\xd8\xff", NULL, "a picture", "give the graph's edges as text"},
};

fl_status input_check_kind(const input *in)
{
    const size_t size = MIN(in->size, LOOK_BYTES);
    size_t controls = 0;
    for (size_t i = 0; i < size; i++) {
        controls += (unsigned char)in->data[i] < '\t';
    }
    /* Text with a stray NUL gets a message with its line, later. */
    const bool binary = controls > 1 && memchr(in->data, '\0', size);
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        const binary_kind *kind = &KINDS[i];
        const size_t length = strlen(kind->magic);
        if (kind->offset + length <= size && (kind->offset == 0 || binary) &&
            memcmp(in->data + kind->offset, kind->magic, length) == 0 &&
            (!kind->inside || memmem(in->data, size, kind->inside, strlen(kind->inside)))) {
            return REFUSE(in, 0, "this file is %s; %s", kind->what, kind->advice);
        }
    }
    if (binary && !input_wide_encoding(in)) {
        return REFUSE(in, 0, "this is a binary file, not text; %s", AS_TEXT);
    }
    return FL_OK;
}
