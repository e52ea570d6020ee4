/* The options of reading. A new one is a field at the end of fl_source, and a row here. */
#include "io/labels/labels.h"
#include "io/tables/tables.h"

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
    {"shape", "NAME", FIELD(shape), .choices = shape_words,
     .help = "whether a table has a tie in each row, a person and those they name, a cell for each pair, or a tie in each column"},
    {"header", "WORD", FIELD(header), .choices = yes_or_no,
     .help = "whether an edge list starts with a header"},
    {"source-column", "NAME", FIELD(source_column),
     .help = "the column of one end, by name or by number from 1"},
    {"target-column", "NAME", FIELD(target_column),
     .help = "the column of the other end; for a roster several, as in 2,4-6 or 2-"},
    {"tie-column", "NAME", FIELD(tie_column),
     .help = "the column where 0, no or nothing means that the row is no tie; or none"},
    {"where", "COND", FIELD(where), .repeats = true,
     .help = "only the rows that meet it, as in kind=work|kin, sign>0 or date<2024-03; may be repeated"},
    {"split", "MARK", FIELD(split), .choices = split_words,
     .help = "what stands between several names in a cell"},
    {"fill-down", "WORD", FIELD(fill_down), .choices = yes_or_no,
     .help = "whether an empty source is the one above it"},
    {"two-mode", "WORD", FIELD(two_mode), .choices = two_mode_words,
     .help = "for people and events, keep both, or join the sources or targets that share one"},
    {"missing", "WORDS", FIELD(missing),
     .help = "names that mean nobody besides NA and its like, as in 0,99; blank keeps even NA"},
    {"groups-shape", "NAME", FIELD(groups_shape), .choices = groups_shape_words,
     .help = "whether the groups file has a row for each node, members in columns or lines, or labels in node order"},
    {"key-column", "NAME", FIELD(key_column),
     .help = "the column of the groups file that names the nodes"},
    {"weight-column", "NAME", FIELD(weight_column)},
    {"label-column", "NAME", FIELD(label_column)},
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
