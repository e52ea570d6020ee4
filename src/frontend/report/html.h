/* Writing HTML in which users' text stays text. */
#ifndef FRONTEND_REPORT_HTML_H
#define FRONTEND_REPORT_HTML_H

#include "base/phrase.h"
#include "frontend/text_table.h"

/* The format is markup, and takes %d, %g, %% and %s. Each %s is text: it is escaped, and invalid
 * bytes, control characters and marks that turn the direction of writing are replaced. */
void html(FILE *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Whether html() would replace the character that starts the text; and its bytes. */
bool html_replaces(const char *text, size_t *length);

/* A figure with a true minus sign. */
number_text with_minus(const char *figure);

/* "1 person", "285 people" */
number_text count_people(int64_t count);

/* A name, cut short if it is far too long to be one. */
phrase clipped(const char *name);

typedef struct {
    double before, after; /* NaN for no bar */
} bar_pair;

typedef struct {
    text_table rows;
    bar_pair (*bars)(const void *context, int32_t row); /* or NULL */
    int bars_after;                                     /* this column */
    bool (*stressed)(const void *context, int32_t row); /* or NULL */
} html_table;

/* As table_write() does, it leaves out each column that is empty in every row. Bars start at 0. */
void html_write_table(FILE *out, const html_table *table);

/* Ends a <figure>. `lead` says what to see, and `rest` how to read it. */
void html_caption(FILE *out, const char *lead, const char *rest);

void html_write_style(FILE *out);

#endif
