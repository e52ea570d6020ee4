#include "io/tables/reading.h"

#include "base/memory.h"

#include <string.h>

/* In the order of --split's words, which start with "no". */
static const char SPLITTERS[] = "\0,;|/ \n";

const char *const *shape_words(void)
{
    static const char *const words[] = {"edges", "roster", "matrix", "sideways", NULL};
    return words;
}

const char *const *split_words(void)
{
    static const char *const words[] = {"no",    "comma", "semicolon", "pipe",
                                        "slash", "space", "newline",   NULL};
    return words;
}

const char *const *two_mode_words(void)
{
    static const char *const words[] = {"no", "keep", "project", "project-targets", NULL};
    return words;
}

table_reading reading_of(table_shape shape, int32_t source, int32_t target)
{
    return (table_reading){.shape = shape,
                           .source = source,
                           .target = {target},
                           .targets = target != NO_COLUMN,
                           .through = target,
                           .weight = NO_COLUMN,
                           .tie = NO_COLUMN};
}

void reading_add_target(table_reading *reading, int32_t column)
{
    if (reading->targets < MAX_TARGETS) {
        reading->through = reading->target[reading->targets++] = column;
    }
}

bool reading_has_target(const table_reading *reading, int32_t column)
{
    for (int32_t i = 0; i < reading->targets; i++) {
        const int32_t last = i + 1 == reading->targets ? reading->through : reading->target[i];
        if (column >= reading->target[i] && column <= last) {
            return true;
        }
    }
    return false;
}

bool reading_has_end(const table_reading *reading, int32_t column)
{
    return column == reading->source || reading_has_target(reading, column);
}

int choice_index(const char *const *choices, const char *word)
{
    for (int i = 0; word && choices[i]; i++) {
        if (span_is(span_of(word), choices[i])) {
            return i;
        }
    }
    return -1;
}

table_shape shape_wanted(const fl_source *source)
{
    if (source->shape || !source->format) {
        return (table_shape)choice_index(shape_words(), source->shape);
    }
    const span format = span_of(source->format);
    return span_is(format, "matrix") ? MATRIX : span_is(format, "ncol") ? EDGES : ANY_SHAPE;
}

static fl_status find_column(column_list columns, const char *wanted, const char *flag,
                             int32_t *column)
{
    return header_find(columns.header, columns.width, wanted, flag, columns.in, column);
}

/* One column, "2-5", or "2-" for all from the second on. */
static fl_status take_range(table_reading *reading, char *item, column_list columns)
{
    static const char FLAG[] = "--target-column";
    int32_t first = NO_COLUMN;
    char *dash = strchr(item, '-');
    if (find_column(columns, item, FLAG, &first) == FL_OK) {
        dash = NULL;
    } else if (dash) {
        *dash = '\0';
    }
    TRY(find_column(columns, item, FLAG, &first));
    int32_t last = dash ? TO_THE_END : first;
    TRY(dash && dash[1] ? find_column(columns, dash + 1, FLAG, &last) : FL_OK);
    /* Only the last range can stay one. */
    while (reading->targets > 0 && reading->targets < MAX_TARGETS &&
           reading->target[reading->targets - 1] < reading->through) {
        reading->target[reading->targets] = reading->target[reading->targets - 1] + 1;
        reading->targets++;
    }
    if (reading->targets == MAX_TARGETS || last < first) {
        return REFUSE(columns.in, 0,
                      "%s takes up to %d columns, and then one range of any length, as in 2,4-9",
                      FLAG, MAX_TARGETS - 1);
    }
    reading_add_target(reading, first);
    reading->through = last;
    return FL_OK;
}

static fl_status take_targets(table_reading *reading, const char *wanted, column_list columns)
{
    int32_t column = NO_COLUMN;
    reading->targets = 0;
    if (find_column(columns, wanted, "--target-column", &column) == FL_OK) {
        reading_add_target(reading, column);
        return FL_OK;
    }
    span rest = span_of(wanted);
    for (span item; take_listed_name(&rest, ',', &item);) {
        phrase copy = phrase_of("%.*s", (int)item.length, item.text);
        TRY(take_range(reading, copy.text, columns));
    }
    return reading->targets > 0 ? FL_OK : FL_INVALID;
}

fl_status reading_take_ends(table_reading *reading, const fl_source *source, column_list columns)
{
    if (source->source_column) {
        TRY(find_column(columns, source->source_column, "--source-column", &reading->source));
    }
    TRY(source->target_column ? take_targets(reading, source->target_column, columns) : FL_OK);
    if (source->source_column && source->target_column &&
        reading_has_target(reading, reading->source)) {
        return REFUSE(columns.in, 0, "--source-column and --target-column are both %s",
                      header_describe(columns.header, reading->source).text);
    }
    if (reading->shape == EDGES &&
        (reading->targets > 1 || reading->through > reading->target[0])) {
        reading->shape = ROSTER;
    }
    return FL_OK;
}

fl_status reading_take_details(table_reading *reading, const fl_source *source, column_list columns)
{
    if (source->tie_column && !span_is(span_of(source->tie_column), "none")) {
        TRY(find_column(columns, source->tie_column, "--tie-column", &reading->tie));
    }
    if (source->split) {
        reading->split = SPLITTERS[choice_index(split_words(), source->split)];
    }
    if (source->fill_down) {
        reading->fill_down = span_is(span_of(source->fill_down), "yes");
    }
    if (source->two_mode) {
        reading->modes = (two_mode_use)choice_index(two_mode_words(), source->two_mode);
    }
    if (source->missing && snprintf(reading->missing, sizeof reading->missing, "%s",
                                    source->missing) >= (int)sizeof reading->missing) {
        return REFUSE(columns.in, 0, "--missing takes at most %zu bytes",
                      sizeof reading->missing - 1);
    }
    return FL_OK;
}

static phrase target_flag(const table_reading *reading, const table_header *header)
{
    const int32_t last = reading->target[reading->targets - 1];
    if (reading->targets == 1 && reading->through == last) {
        return header_flag(header, last);
    }
    phrase list = {""};
    for (int32_t i = 0; i < reading->targets; i++) {
        const int32_t first = reading->target[i];
        while (i + 1 < reading->targets && reading->target[i + 1] == reading->target[i] + 1) {
            i++;
        }
        const int32_t end = i + 1 == reading->targets ? reading->through : reading->target[i];
        phrase_add(&list, ",", phrase_of("%d%s", first + 1, end > first ? "-" : "").text);
        phrase_add(&list, "", end > first && end < TO_THE_END ? phrase_of("%d", end + 1).text : "");
    }
    return list;
}

void reading_to_flags(const table_reading *reading, const table_header *header, flag_set *flags)
{
    if (reading->shape == MATRIX) {
        SET_FLAG(flags, shape, "%s", shape_words()[MATRIX]);
    } else {
        SET_FLAG(flags, source_column, "%s", header_flag(header, reading->source).text);
        SET_FLAG(flags, target_column, "%s", target_flag(reading, header).text);
    }
    if (reading->tie != NO_COLUMN) {
        SET_FLAG(flags, tie_column, "%s", header_flag(header, reading->tie).text);
    }
    if (reading->split) {
        SET_FLAG(flags, split, "%s",
                 split_words()[strchr(SPLITTERS + 1, reading->split) - SPLITTERS]);
    }
    if (reading->fill_down) {
        SET_FLAG(flags, fill_down, "yes");
    }
    if (reading->modes != ONE_MODE) {
        SET_FLAG(flags, two_mode, "%s", two_mode_words()[reading->modes]);
    }
    if (reading->missing[0]) {
        SET_FLAG(flags, missing, "%s", reading->missing);
    }
    if (reading->where[0]) {
        SET_FLAG(flags, where, "%s", reading->where);
    }
}

phrase reading_describe_targets(const table_reading *reading, const table_header *header)
{
    const phrase first = header_describe(header, reading->target[0]);
    if (reading->through == reading->target[0]) {
        return first;
    }
    if (reading->through - reading->target[reading->targets - 1] > 0 ||
        (reading->targets > 2 && reading->through - reading->target[0] == reading->targets - 1)) {
        return phrase_of("%s to %s", first.text,
                         reading->through == TO_THE_END
                             ? "the row's end"
                             : header_describe(header, reading->through).text);
    }
    phrase list = first;
    for (int32_t i = 1; i < reading->targets; i++) {
        phrase_add(&list, i + 1 == reading->targets ? " and " : ", ",
                   header_describe(header, reading->target[i]).text);
    }
    return list;
}

bool reading_means_nobody(const table_reading *reading, span name)
{
    if (!reading->missing[0]) {
        return means_missing(name);
    }
    if (strcmp(reading->missing, "blank") == 0) {
        return span_trim(name).length == 0;
    }
    span rest = span_of(reading->missing);
    spelling room;
    name = spell_whole(span_trim(name), &room);
    for (span word; take_listed_name(&rest, ',', &word);) {
        if (span_equal(word, name)) {
            return true;
        }
    }
    return means_missing(name);
}

bool means_no_tie(span cell)
{
    if (cell.length > 0 && cell.text[0] >= '1' && cell.text[0] <= '9') {
        return false;
    }
    double number = 0;
    cell = span_trim(cell);
    return span_number(cell, &number)
               ? number == 0
               : means_missing(cell) || span_among(cell, "no|n|false|f|-|0,0|0,00|nein|non");
}

static bool is_wrapping(char c)
{
    return c == '[' || c == ']' || c == '{' || c == '}' || c == '"';
}

bool take_listed_name(span *rest, char separator, span *name)
{
    while (rest->length > 0) {
        const char *end = memchr(rest->text, separator, rest->length);
        span item = span_between(rest->text, end ? end : rest->text + rest->length);
        *rest = span_after(*rest, item.length + (end != NULL));
        item = span_trim(item);
        while (item.length > 0 && is_wrapping(item.text[0])) {
            item = span_after(item, 1);
        }
        while (item.length > 0 && is_wrapping(item.text[item.length - 1])) {
            item.length--;
        }
        if (item.length >= 2 && item.text[0] == '\'' && item.text[item.length - 1] == '\'') {
            item = (span){item.text + 1, item.length - 2};
        }
        *name = span_trim(item);
        if (name->length > 0) {
            return true;
        }
    }
    return false;
}
