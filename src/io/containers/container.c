#include "io/containers/container.h"

#include "base/memory.h"
#include "base/path.h"

#include <stdio.h>
#include <string.h>

/* What archivers add of their own. */
static bool is_litter(const char *path)
{
    const char *base = path_base(path);
    return base[0] == '\0' || base[0] == '.' || strstr(path, "__MACOSX/") ||
           span_among(span_of(base), "thumbs.db|desktop.ini");
}

static bool is_no_data(const char *path)
{
    const char *base = path_base(path);
    const span name = span_of(base);
    return span_starts(name, "readme") || span_starts(name, "licen") ||
           span_starts(name, "citation") || span_starts(name, "copying") ||
           input_has_extension(
               &(input){.name = base},
               "md|rst|pdf|htm|html|doc|docx|rtf|tex|bib|png|jpg|jpeg|gif|svg|r|rmd|"
               "py|ipynb|m|do|sh|js|css|yaml|yml");
}

static fl_status list_parts(container *box)
{
    const int64_t most = box->is_workbook ? box->book.sheets : box->packed.count;
    box->part = most <= INT32_MAX ? NEW_ARRAY(container_part, most) : NULL;
    if (!box->part) {
        return OUT_OF_MEMORY(box->bytes.error);
    }
    for (int64_t i = 0; i < most; i++) {
        if (box->is_workbook) {
            const workbook_sheet *sheet = &box->book.sheet[i];
            box->part[box->count++] = (container_part){
                string_set_at(&box->book.words, sheet->name).text, i, sheet->hidden};
        } else if (!is_litter(archive_name(&box->packed, i))) {
            const char *name = archive_name(&box->packed, i);
            box->part[box->count++] = (container_part){name, i, is_no_data(name)};
        }
    }
    return box->count > 0 ? FL_OK : REFUSE(&box->bytes, 0, "it holds no %s", container_noun(box));
}

static fl_status open_bytes(container *box)
{
    static const char *const marks_of_documents[] = {"[Content_Types].xml", "mimetype",
                                                     "Project_xml"};
    TRY(archive_open(&box->packed, &box->bytes));
    TRY(workbook_open(&box->book, &box->packed, &box->is_workbook));
    for (size_t i = 0; i < COUNT_OF(marks_of_documents) && !box->is_workbook; i++) {
        if (archive_find(&box->packed, marks_of_documents[i]) != NO_MEMBER) {
            return input_check_kind(&box->bytes);
        }
    }
    return list_parts(box);
}

/* A workbook is often sent zipped, with nothing but a note beside it. */
static int32_t lone_workbook(const container *box)
{
    int32_t found = -1;
    int32_t data = 0;
    for (int32_t i = 0; i < box->count && !box->is_workbook; i++) {
        data += !box->part[i].aside;
        found = input_has_extension(&(input){.name = box->part[i].name}, "xlsx|xlsm") ? i : found;
    }
    return data == 1 ? found : -1;
}

fl_status container_open(container *box, input *in)
{
    box->bytes = *in;
    in->data = NULL;
    in->size = 0;
    TRY(open_bytes(box));
    const int32_t inner = lone_workbook(box);
    if (inner < 0) {
        return FL_OK;
    }
    input bytes = *in;
    const fl_status status = archive_read(&box->packed, box->part[inner].number, &bytes);
    container_finish(box);
    box->bytes = bytes;
    return status == FL_OK ? open_bytes(box) : status;
}

void container_finish(container *box)
{
    workbook_finish(&box->book);
    archive_close(&box->packed);
    input_finish(&box->bytes);
    free(box->part);
    *box = (container){0};
}

const char *container_noun(const container *box)
{
    return box->is_workbook ? "sheet" : "file";
}

int32_t container_in_view(const container *box)
{
    int32_t count = 0;
    for (int32_t i = 0; i < box->count; i++) {
        count += !box->part[i].aside;
    }
    return count;
}

phrase container_list(const container *box)
{
    phrase names = {""};
    for (int32_t i = 0; i < box->count; i++) {
        phrase_list(&names, "%s", quoted(span_of(box->part[i].name)).text);
    }
    return names;
}

fl_status container_find(const container *box, const char *flag, const char *name, int32_t *part)
{
    int32_t alike = 0;
    for (int32_t i = 0; i < box->count; i++) {
        const char *own = box->part[i].name;
        if (strcmp(own, name) == 0) {
            *part = i;
            return FL_OK;
        }
        if (same_when_folded(span_of(own), span_of(name)) ||
            same_when_folded(span_of(path_base(own)), span_of(name))) {
            *part = i;
            alike++;
        }
    }
    int64_t number = 0;
    if (alike == 0 && span_count(span_of(name), &number) && number >= 1 && number <= box->count) {
        *part = (int32_t)(number - 1);
        return FL_OK;
    }
    return alike == 1 ? FL_OK
                      : REFUSE(&box->bytes, 0, "%s %s is called %s; %s takes one of %s",
                               alike ? "more than one" : "no", container_noun(box),
                               quoted(span_of(name)).text, flag, container_list(box).text);
}

fl_status container_read(const container *box, int32_t part, const char *encoding, input *out)
{
    const container_part *chosen = &box->part[part];
    snprintf(out->part_name, sizeof out->part_name, box->is_workbook ? "%s[%s]" : "%s/%s",
             box->bytes.name, chosen->name);
    out->name = out->part_name;
    out->container = box->is_workbook ? "Excel" : "zipped";
    if (box->is_workbook) {
        return sheet_read(&box->book, (int32_t)chosen->number, out);
    }
    TRY(archive_read(&box->packed, chosen->number, out));
    TRY(input_gunzip(out));
    return input_make_text(out, encoding);
}
