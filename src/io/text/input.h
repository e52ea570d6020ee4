/* A whole file as UTF-8 text, and what is said about it. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include "base/error.h"
#include "base/notices.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

/* docs/inputs.md states these, and MAX_NAME_BYTES and MAX_ATTRIBUTES. */
enum {
    MAX_LINE_BYTES = 64 << 20,
    MAX_COLUMNS = 1000000,
    MAX_NESTING = 100,
    MAX_DECLARED_NODES = 100000000,
};

typedef struct {
    const char *name; /* for messages */
    char *data;       /* ends in its only NUL */
    size_t size;
    bool gzipped;
    bool derived;          /* CSV that was made from the file, so its lines are not the file's */
    bool binary;           /* set before reading: the format is not text */
    const char *container; /* what held it, in a word; NULL for a file of its own */
    char part_name[1024];  /* room for the name of such a part */
    const char *encoding;  /* NULL for UTF-8 */

    const fl_progress *progress;
    fl_notices *notices;
    fl_error *error;
} input;

/* Reads a path or "-". Set `progress`, `notices` and `error` first. `encoding` may be NULL. */
fl_status input_read(input *in, const char *path, const char *encoding);
void input_finish(input *in);

/* Its steps. The first leaves the bytes, gunzipped; the second may leave an empty text. */
fl_status input_read_bytes(input *in, const char *path);
fl_status input_make_text(input *in, const char *encoding);
fl_status input_check_filled(const input *in);

bool input_is_zip(const input *in);

/* Does nothing unless the bytes are gzipped. */
fl_status input_gunzip(input *in);

/* Leaves room for at least `extra` more bytes and a NUL. */
fl_status input_make_room(input *in, size_t *capacity, size_t extra);

/* The limit on what packed data of any `kind` may become. */
fl_status input_check_expansion(const input *in, const char *kind, double packed, double unpacked);

/* Refuses archives, workbooks and other binary files by their first bytes. */
fl_status input_check_kind(const input *in);

/* Turns the bytes into UTF-8 without a byte-order mark. */
fl_status input_decode(input *in, const char *encoding);

/* The wide encoding that the first bytes show, or NULL. */
const char *input_wide_encoding(const input *in);

/* Whether the name, less any ".gz", ends in one of these, as in "graph|metis". */
bool input_has_extension(const input *in, const char *extensions);

int64_t input_line_at(const input *in, size_t offset);

/* Reports progress once `offset` is well past `*reported`. */
fl_status input_progress(const input *in, size_t offset, size_t *reported);

/* "FILE, line 7: ...", or "FILE: ..." for line 0. */
void input_describe(const input *in, int64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#define REFUSE(in, line, ...) (input_describe(in, line, __VA_ARGS__), FL_INVALID)
#define NOTE(in, ...) notices_add((in)->notices, (in)->error, __VA_ARGS__)

/* The name without its folders, for notices. */
const char *input_short_name(const input *in);

#endif
