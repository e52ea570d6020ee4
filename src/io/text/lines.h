/* An input line by line, whatever its line ends, and a line word by word. */
#ifndef IO_LINES_H
#define IO_LINES_H

#include "io/text/input.h"

/* A copy is a bookmark. Start one as (line_reader){.in = in}. */
typedef struct {
    const input *in;
    size_t at, reported; /* `at` is where the next line starts */
    int64_t number;      /* of the current line */
    span text;           /* without its line end; `text.text` is NULL past the last line */
} line_reader;

fl_status lines_next(line_reader *lines);

/* The next line, trimmed, that is not blank and does not start with one of `comment_marks`. */
fl_status lines_next_filled(line_reader *lines, const char *comment_marks);

/* Takes a word, or text in double quotes, from the front of `rest`. Blanks and `separators` stand
 * between words. False when none is left. */
bool take_word(span *rest, const char *separators, span *word);

/* Takes a word that is a whole number; otherwise takes nothing. */
bool take_count(span *rest, int64_t *count);

/* Where the input's first line that is neither blank nor a comment starts. */
span first_content(const input *in, const char *comment_marks);

#endif
