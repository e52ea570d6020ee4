/* An Excel workbook (.xlsx): its sheets, and what their cells refer to. */
#ifndef IO_WORKBOOK_H
#define IO_WORKBOOK_H

#include "io/containers/archive.h"
#include "io/text/xml.h"

typedef struct {
    int32_t name; /* in `words` */
    int64_t member;
    bool hidden;
} workbook_sheet;

/* Text that grows, as a string does from its runs. */
typedef struct {
    char *text;
    size_t length, capacity;
} text_buffer;

/* Zeroed at first. */
typedef struct {
    const archive *packed;
    string_set words;
    workbook_sheet *sheet;
    int32_t sheets;
    bool from_1904;

    string_set strings; /* the shared ones, which need not differ */
    int32_t *string_at;
    size_t string_count;
    bool *is_date; /* for each style of cell */
    size_t style_count;

    size_t sheet_capacity, string_capacity, style_capacity;
} workbook;

/* `found` is false if the archive is no workbook. */
fl_status workbook_open(workbook *book, const archive *packed, bool *found);
void workbook_finish(workbook *book);

/* Walks one of its XML files, under the name of `about`. */
fl_status workbook_walk(const workbook *book, int64_t member, const input *about,
                        const xml_handlers *handlers);

/* Adds an element to a string if it is one of its runs of text. */
fl_status workbook_add_run(text_buffer *string, const xml_element *element, fl_error *error);

/* Fills `out`, which has its name, with a sheet as CSV, row for row. Empty columns at either side
 * are left out. */
fl_status sheet_read(const workbook *book, int32_t sheet, input *out);

#endif
