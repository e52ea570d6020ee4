/* Telling a table's separator, quotes and comments from its first rows. */
#include "base/memory.h"
#include "io/text/sample.h"

#include <string.h>

enum { QUOTE_LOOK_LINES = 30 };

/* Tabs and semicolons come before commas, which also stand inside names and numbers. */
static const char SEPARATORS[] = "\t;|,";

static fl_status sample_with(sample *s, table *rows, char separator)
{
    rows->dialect.separator = separator;
    return sample_take(s, rows);
}

static bool splits(const sample_row *row)
{
    return row->count >= 2 && !row->stray_quote;
}

/* Rows that the separator splits; 0 unless it looks like the table's own. */
static int32_t score(const sample *s)
{
    int32_t split = 0;
    int32_t titles = 0;
    bool two_values = false;
    for (int32_t r = 0; r < s->rows; r++) {
        split += splits(&s->row[r]);
        titles += split == 0;
        two_values |= s->row[r].filled >= 2;
    }
    const bool all_below_titles =
        titles + split == s->rows && titles <= MAX_TITLE_ROWS && split >= 2;
    return two_values && (2 * split > s->rows || all_below_titles) ? split : 0;
}

static bool is_bracketed(span cell)
{
    return cell.length >= 2 && ((cell.text[0] == '{' && cell.text[cell.length - 1] == '}') ||
                                (cell.text[0] == '(' && cell.text[cell.length - 1] == ')'));
}

/* In a sample split at blanks: are all commas within weights such as 0,5, or within brackets? */
static bool commas_are_inner(const sample *s)
{
    for (int32_t r = 0; r < s->rows; r++) {
        for (int32_t c = 0; c < s->row[r].count; c++) {
            const span cell = sample_cell(s, r, c);
            /* Only quotes can have kept a space within a cell. */
            const bool inner =
                is_bracketed(cell) || (c >= 2 && looks_numeric(cell)) ||
                (span_has(cell, ' ') && !s->row[r].stray_quote && s->row[r].count > 1);
            if (span_has(cell, ',') && !inner) {
                return false;
            }
        }
    }
    return true;
}

/* Rows with as many cells as most have. */
static int32_t regular_rows(const sample *s)
{
    int32_t regular = 0;
    for (int32_t r = 0; r < s->rows; r++) {
        regular += s->row[r].count == s->width;
    }
    return regular;
}

/* Columns lined up with spaces may hold names with single spaces. */
static fl_status choose_blanks(sample *s, table *rows)
{
    TRY(sample_with(s, rows, WIDE_BLANKS));
    const int32_t regular = regular_rows(s);
    const int32_t width = s->width;
    bool words = false;
    for (int32_t c = 0; c < width; c++) {
        for (int32_t r = 0; r < s->rows; r++) {
            const span cell = sample_cell(s, r, c);
            const char *space = strrchr(cell.text, ' ');
            words |= s->row[r].count == width && space && !starts_with_digit(cell) &&
                     !is_digit(space[1]);
        }
    }
    if (words && regular + 1 >= s->rows && regular >= 2 && s->row[s->rows - 1].count == width) {
        return FL_OK;
    }
    return sample_with(s, rows, BLANKS);
}

/* Files typed by hand mix tabs and spaces. */
static fl_status settle_tabs(sample *s, table *rows)
{
    bool spaced_cells = false;
    bool spaced_words = false;
    bool tabless = false;
    bool seen_tab = false;
    for (int32_t r = 0; r < s->rows; r++) {
        seen_tab |= s->row[r].count >= 2;
        for (int32_t c = 0; c < s->row[r].count; c++) {
            const span cell = sample_cell(s, r, c);
            const bool numbers = strspn(cell.text, "0123456789. ") == cell.length;
            if (!span_has(cell, ' ')) {
                continue;
            }
            tabless |= s->row[r].count == 1 && (seen_tab || numbers);
            spaced_cells |= s->row[r].count >= 2;
            spaced_words |= s->row[r].count >= 2 && (c >= 2 || !numbers);
        }
    }
    if (spaced_cells && !spaced_words) {
        return sample_with(s, rows, BLANKS);
    }
    rows->dialect.blanks_too = tabless && !spaced_cells;
    return sample_take(s, rows);
}

static fl_status choose_separator(sample *s, table *rows)
{
    char best = BLANKS;
    int32_t best_score = 0;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        TRY(sample_with(s, rows, *separator));
        if (score(s) > best_score) {
            best_score = score(s);
            best = *separator;
        }
    }
    if (best == ',') {
        TRY(sample_with(s, rows, BLANKS));
        best = (char)(score(s) >= best_score && commas_are_inner(s) ? BLANKS : best);
    }
    if (best == BLANKS) {
        return choose_blanks(s, rows);
    }
    TRY(sample_with(s, rows, best));
    return best == '\t' ? settle_tabs(s, rows) : FL_OK;
}

/* Python's print and some databases put single quotes round every name. */
static fl_status choose_quote(table *rows)
{
    line_reader lines = rows->lines;
    int seen = 0;
    int single = 0;
    TRY(lines_next_filled(&lines, "#%"));
    for (; lines.text.text && seen < QUOTE_LOOK_LINES; seen++) {
        single += lines.text.text[0] == '\'' && span_has(span_after(lines.text, 1), '\'');
        TRY(lines_next_filled(&lines, "#%"));
    }
    rows->dialect.quote = 2 * single > seen ? '\'' : '"';
    return FL_OK;
}

static bool is_marked(span cell)
{
    return cell.length > 1 &&
           (cell.text[0] == '#' || cell.text[0] == '%' || span_starts(cell, "//"));
}

/* In a sample that takes marked lines for rows: do such names also stand second or above a
 * matrix's column, or lead the bulk of the rows? */
static bool has_marked_names(const sample *s)
{
    int32_t leading = 0;
    for (int32_t r = 0; r < s->rows; r++) {
        if (is_marked(sample_cell(s, r, 1)) && !means_missing(sample_cell(s, r, 1))) {
            return true;
        }
        leading += is_marked(sample_cell(s, r, 0));
        for (int32_t c = 1; r > 0 && is_marked(sample_cell(s, r, 0)) && c < s->row[0].count; c++) {
            if (sample_key(s, 0, c) == sample_key(s, r, 0)) {
                return true;
            }
        }
    }
    return 2 * leading > s->rows && is_marked(sample_cell(s, s->rows - 1, 0));
}

/* Guards come off only if our own writer could have written every cell. */
static fl_status detect_guards(table *rows)
{
    if (rows->dialect.separator != ',' || !strstr(rows->lines.in->data, "\"'")) {
        return FL_OK;
    }
    const line_reader start = rows->lines;
    rows->needless_quote = rows->bare_formula = false;
    do {
        TRY(table_next(rows));
    } while (rows->count > 0 && !rows->needless_quote && !rows->bare_formula);
    rows->dialect.guarded = !rows->needless_quote && !rows->bare_formula;
    table_seek(rows, start);
    return FL_OK;
}

/* Excel reads and writes a first line such as "sep=;". */
static fl_status take_declared_separator(table *rows, char *separator)
{
    line_reader lines = rows->lines;
    TRY(lines_next(&lines));
    const span line = span_starts(lines.text, "\"") ? span_after(lines.text, 1) : lines.text;
    if (span_starts(line, "sep=") && line.length > 4 && strchr(SEPARATORS, line.text[4])) {
        *separator = line.text[4];
        rows->lines = lines;
    }
    return FL_OK;
}

fl_status table_open(table *rows, const input *in, bool marked_names, sample **first_rows)
{
    *rows = (table){.lines = {.in = in}};
    sample *s = *first_rows = calloc(1, sizeof *s);
    if (!s) {
        return OUT_OF_MEMORY(in->error);
    }
    char declared = in->derived ? ',' : '\0';
    TRY(take_declared_separator(rows, &declared));
    TRY(choose_quote(rows));
    TRY(declared ? sample_with(s, rows, declared) : choose_separator(s, rows));
    if (s->rows <= 1) {
        /* Every row may start with a marked name. */
        rows->dialect.marked_names = true;
        TRY(declared ? sample_take(s, rows) : choose_separator(s, rows));
    }
    rows->dialect.width = s->width;
    rows->dialect.marked_names = true;
    TRY(sample_take(s, rows));
    rows->dialect.marked_names = marked_names || has_marked_names(s);
    TRY(detect_guards(rows));
    return sample_take(s, rows);
}
