#include "io/containers/workbook.h"

#include "base/memory.h"
#include "base/path.h"
#include "io/containers/cells.h"

#include <string.h>

typedef struct {
    workbook *book;
    const input *in;
    phrase folder; /* where relative links start */

    string_set link_ids; /* of the links to sheets */
    int64_t *linked;
    size_t linked_capacity;
    int64_t main, strings, styles;
    phrase main_path;

    text_buffer string;
    string_set date_formats, other_formats; /* the numbers of the workbook's own */
} book_reader;

fl_status workbook_walk(const workbook *book, int64_t member, const input *about,
                        const xml_handlers *handlers)
{
    /* Its lines would mean nothing to someone who sees a sheet. */
    const phrase name = phrase_of("%s, in its %s", about->name, archive_name(book->packed, member));
    input part = {.name = name.text,
                  .progress = about->progress,
                  .notices = about->notices,
                  .error = about->error};
    fl_status status = archive_read(book->packed, member, &part);
    status = status == FL_OK ? input_decode(&part, NULL) : status;
    status = status == FL_OK ? xml_walk(&part, handlers) : status;
    input_finish(&part);
    return status;
}

fl_status workbook_add_run(text_buffer *string, const xml_element *element, fl_error *error)
{
    /* A <t> in <rPh> spells out how the text is pronounced. */
    if (!span_is(element->name, "t") || span_is(element->parent, "rPh")) {
        return FL_OK;
    }
    if (!array_reserve(&string->text, &string->capacity, string->length + element->text.length + 1,
                       1)) {
        return OUT_OF_MEMORY(error);
    }
    char *end = string->text + string->length;
    memcpy(end, element->text.text, element->text.length);
    string->length += cell_unescape(end, element->text.length);
    return FL_OK;
}

static span attribute_or_empty(const xml_element *element, const char *name)
{
    const span value = xml_attribute(element, name);
    return value.text ? value : span_of("");
}

static fl_status take_link(void *context, const xml_element *element)
{
    book_reader *r = context;
    const span target = attribute_or_empty(element, "Target");
    const span type = attribute_or_empty(element, "Type");
    const char *slash = memrchr(type.text, '/', type.length);
    const span kind = slash ? span_between(slash + 1, type.text + type.length) : type;
    const bool rooted = span_starts(target, "/");
    const phrase path =
        phrase_of("%s%.*s", rooted ? "" : r->folder.text,
                  (int)MIN(target.length - rooted, sizeof path), target.text + rooted);
    if (span_is(kind, "officeDocument")) {
        r->main = archive_find(r->book->packed, path.text);
        r->main_path = path;
    } else if (span_is(kind, "sharedStrings")) {
        r->strings = archive_find(r->book->packed, path.text);
    } else if (span_is(kind, "styles")) {
        r->styles = archive_find(r->book->packed, path.text);
    } else if (span_is(kind, "worksheet")) {
        const int32_t link = string_set_add(&r->link_ids, attribute_or_empty(element, "Id"));
        if (link == NO_STRING ||
            !array_reserve(&r->linked, &r->linked_capacity, (size_t)link + 1, sizeof *r->linked)) {
            return OUT_OF_MEMORY(r->in->error);
        }
        r->linked[link] = archive_find(r->book->packed, path.text);
    }
    return FL_OK;
}

/* A sheet that links to no worksheet is a chart. */
static fl_status take_sheet(void *context, const xml_element *element)
{
    book_reader *r = context;
    workbook *book = r->book;
    book->from_1904 |= span_among(attribute_or_empty(element, "date1904"), "1|true");
    const int32_t link = string_set_find(&r->link_ids, attribute_or_empty(element, "id"));
    if (!span_is(element->name, "sheet") || link == NO_STRING) {
        return FL_OK;
    }
    const span name = attribute_or_empty(element, "name");
    if (r->linked[link] == NO_MEMBER) {
        return REFUSE(r->in, 0, "the workbook is damaged: its sheet %s is missing",
                      quoted(name).text);
    }
    const workbook_sheet sheet = {
        string_set_add(&book->words, name), r->linked[link],
        span_among(attribute_or_empty(element, "state"), "hidden|veryHidden")};
    if (sheet.name == NO_STRING || !array_reserve(&book->sheet, &book->sheet_capacity,
                                                  (size_t)book->sheets + 1, sizeof sheet)) {
        return OUT_OF_MEMORY(r->in->error);
    }
    book->sheet[book->sheets++] = sheet;
    return FL_OK;
}

static fl_status take_string(void *context, const xml_element *element)
{
    book_reader *r = context;
    workbook *book = r->book;
    if (!span_is(element->name, "si")) {
        return workbook_add_run(&r->string, element, r->in->error);
    }
    const int32_t number = string_set_add(
        &book->strings, (span){r->string.length ? r->string.text : "", r->string.length});
    if (number == NO_STRING || !array_reserve(&book->string_at, &book->string_capacity,
                                              book->string_count + 1, sizeof number)) {
        return OUT_OF_MEMORY(r->in->error);
    }
    book->string_at[book->string_count++] = number;
    r->string.length = 0;
    return FL_OK;
}

static fl_status take_style(void *context, const xml_element *element)
{
    book_reader *r = context;
    workbook *book = r->book;
    const span format = attribute_or_empty(element, "numFmtId");
    if (span_is(element->parent, "numFmts")) {
        const bool date = cell_code_is_date(attribute_or_empty(element, "formatCode"));
        return string_set_add(date ? &r->date_formats : &r->other_formats, format) == NO_STRING
                   ? OUT_OF_MEMORY(r->in->error)
                   : FL_OK;
    }
    if (!span_is(element->parent, "cellXfs")) {
        return FL_OK;
    }
    if (!array_reserve(&book->is_date, &book->style_capacity, book->style_count + 1,
                       sizeof(bool))) {
        return OUT_OF_MEMORY(r->in->error);
    }
    int64_t number = 0;
    book->is_date[book->style_count++] =
        string_set_find(&r->date_formats, format) != NO_STRING ||
        (string_set_find(&r->other_formats, format) == NO_STRING && span_count(format, &number) &&
         cell_format_is_date(number));
    return FL_OK;
}

static fl_status walk(book_reader *r, int64_t member, xml_handlers handlers)
{
    handlers.context = r;
    handlers.keeps_spaces = true;
    return member == NO_MEMBER ? FL_OK : workbook_walk(r->book, member, r->in, &handlers);
}

static fl_status read_book(book_reader *r, bool *found)
{
    const archive *packed = r->book->packed;
    const xml_handlers links = {.start = take_link};
    TRY(walk(r, archive_find(packed, "_rels/.rels"), links));
    const phrase path = r->main_path;
    const char *base = path_base(path.text);
    *found = r->main != NO_MEMBER && span_starts(span_of(base), "workbook") && strstr(base, ".xml");
    if (!*found) {
        return FL_OK;
    }
    const int64_t main_member = r->main;
    r->folder = phrase_of("%.*s", (int)(base - path.text), path.text);
    TRY(walk(r, archive_find(packed, phrase_of("%s_rels/%s.rels", r->folder.text, base).text),
             links));
    TRY(walk(r, main_member, (xml_handlers){.start = take_sheet}));
    TRY(walk(r, r->styles, (xml_handlers){.start = take_style}));
    return walk(r, r->strings, (xml_handlers){.end = take_string});
}

fl_status workbook_open(workbook *book, const archive *packed, bool *found)
{
    book->packed = packed;
    book_reader reader = {.book = book,
                          .in = packed->in,
                          .main = NO_MEMBER,
                          .strings = NO_MEMBER,
                          .styles = NO_MEMBER};
    const fl_status status = read_book(&reader, found);
    string_set_finish(&reader.link_ids);
    string_set_finish(&reader.date_formats);
    string_set_finish(&reader.other_formats);
    free(reader.linked);
    free(reader.string.text);
    return status;
}

void workbook_finish(workbook *book)
{
    string_set_finish(&book->words);
    string_set_finish(&book->strings);
    free(book->sheet);
    free(book->string_at);
    free(book->is_date);
    *book = (workbook){0};
}
