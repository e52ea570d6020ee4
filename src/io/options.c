/* The options of reading. A new one is a field at the end of fl_source, and a row here. */
#include <fairlink/read.h>

static const char *const *yes_or_no(void)
{
    static const char *const words[] = {"yes", "no", NULL};
    return words;
}

static const char *const *readers(void)
{
    static const char *const words[] = {"fairlink", "igraph", NULL};
    return words;
}

#define FIELD(field) .offset = offsetof(fl_source, field)

// clang-format off
static const fl_read_option OPTIONS[] = {
    {"input-format", "NAME", FIELD(format), .choices = fl_read_formats,
     .help = "the graph's format, where the guess is wrong"},
    {"reader", "NAME", FIELD(reader), .choices = readers,
     .help = "whose code reads the graph"},
    {"sheet", "NAME", FIELD(sheet),
     .help = "the workbook's sheet, or the archive's file, with the ties"},
    {"groups-sheet", "NAME", FIELD(groups_sheet),
     .help = "the one with the people and their groups, or none"},
    {"encoding", "NAME", FIELD(encoding),
     .help = "the text's encoding, such as latin2 or shift-jis"},
    {"header", "WORD", FIELD(header), .choices = yes_or_no,
     .help = "whether an edge list starts with a header"},
    {"source-column", "NAME", FIELD(source_column),
     .help = "the column of one end, by name or by number from 1"},
    {"target-column", "NAME", FIELD(target_column),
     .help = "the column of the other end"},
    {"key-column", "NAME", FIELD(key_column),
     .help = "the column of the groups file that names the nodes"},
    {"weight-column", "NAME", FIELD(weight_column)},
    {0},
};
// clang-format on

const fl_read_option *fl_read_options(void)
{
    return OPTIONS;
}

const char *fl_source_get(const fl_source *source, const fl_read_option *option)
{
    const void *field = (const char *)source + option->offset;
    return *(const char *const *)field;
}

void fl_source_set(fl_source *source, const fl_read_option *option, const char *value)
{
    void *field = (char *)source + option->offset;
    *(const char **)field = value;
}
