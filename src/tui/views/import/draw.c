/* The import screen: any doubt with its readings, the grid with its roles, and what comes of it. */
#include "tui/views/import/import.h"

#include <ctype.h>

enum { WIDEST_COLUMN = 16, GAP = 2, LEAST_GRID_ROWS = 5, MOST_NOTICE_ROWS = 4 };

const char *import_value(const import_state *state, const char *option)
{
    const int index = read_option_index(option);
    const char *value = state->spelled.value[index].text;
    if (strcmp(option, "header") == 0) {
        return state->preview->has_header ? "yes" : "no";
    }
    return *value || !fl_read_options()[index].choices || strcmp(option, "shape") == 0 ? value
                                                                                       : "no";
}

static const char *role_name(const import_state *state, int32_t column)
{
    static const char *const names[] = {[FL_COLUMN_UNUSED] = "",
                                        [FL_COLUMN_SOURCE] = "source",
                                        [FL_COLUMN_TARGET] = "target",
                                        [FL_COLUMN_WEIGHT] = "weight",
                                        [FL_COLUMN_TIE] = "0 = no tie"};
    return names[state->preview->role[column]];
}

static int column_width(const frame *f, const import_state *state, int32_t column)
{
    const fl_import *preview = state->preview;
    int width = MAX(width_of(f, role_name(state, column)), (int)strlen("source"));
    for (int32_t r = 0; r < preview->rows; r++) {
        width = MAX(width, width_of(f, preview->cell[r * preview->columns + column]));
    }
    return MIN(width, WIDEST_COLUMN);
}

static void draw_column(const import_state *state, frame *f, rect area, int32_t column)
{
    const fl_import *preview = state->preview;
    const fl_column_role role = preview->role[column];
    const bool cursor = column == state->column;
    const ink colour = role == FL_COLUMN_UNUSED ? INK_DIM : INK_GROUP + role - 1;
    frame_hotspot(f, area, "import column %d", column + 1);
    pen top = pen_next(f, &area);
    put_left(&top, colour | INK_BOLD | (cursor ? INK_REVERSE : 0), area.w,
             role == FL_COLUMN_UNUSED ? "·" : role_name(state, column));
    for (int32_t r = 0; r < preview->rows && area.h > 0; r++) {
        pen p = pen_next(f, &area);
        const ink marks = r == 0 && preview->has_header ? INK_BOLD | INK_UNDERLINE : 0;
        put_left(&p, (role == FL_COLUMN_UNUSED ? INK_DIM : INK_TEXT) | marks, area.w,
                 preview->cell[r * preview->columns + column]);
    }
}

static void draw_grid(const import_state *state, frame *f, rect area)
{
    const fl_import *preview = state->preview;
    if (preview->columns == 0) {
        paragraph(f, &area, INK_DIM,
                  "This file is no table, so it has no columns to choose among.");
        return;
    }
    int32_t first = state->column;
    int used = column_width(f, state, first);
    while (first > 0 && used + GAP + column_width(f, state, first - 1) <= area.w) {
        used += GAP + column_width(f, state, --first);
    }
    for (int32_t c = first; c < preview->columns && area.w > 2; c++) {
        draw_column(state, f, cut_left(&area, column_width(f, state, c)), c);
        cut_left(&area, GAP);
    }
}

/* A message starts with its file, which the title already names. */
static phrase plainly(const explorer *e, const import_state *state, const char *message)
{
    const size_t length = strlen(state->draft.graph.text);
    if (strncmp(message, state->draft.graph.text, length) == 0 && message[length] &&
        strchr(":,", message[length])) {
        message += length + strspn(message + length, ":, ");
    }
    phrase text = without_flags(e, message, false);
    text.text[0] = (char)toupper((unsigned char)text.text[0]);
    return text;
}

static void draw_offers(const explorer *e, const import_state *state, frame *f, rect *inside)
{
    const hint keys = {"", "import offer previous", "import offer next"};
    const phrase doubt =
        phrase_of("%s. %s picks a reading:", plainly(e, state, state->doubt.text).text,
                  hint_keys(e, &keys).text);
    rect text = cut_top(inside, MIN(paragraph_rows(f, inside->w, doubt.text), 2));
    paragraph(f, &text, INK_WARNING, doubt.text);
    const int rows = MIN(state->offer_count, MAX(inside->h - LEAST_GRID_ROWS - 1, 1));
    const rect list = cut_top(inside, rows);
    const int first = MAX(state->chosen - rows + 1, 0);
    for (int row = 0; row < list.h; row++) {
        const offered_reading *offer = &state->offers[first + row];
        pen p = pen_at(f, list, row);
        put(&p, INK_TEXT, " ");
        put_last(&p, INK_TITLE, phrase_of("  %s", offer->gives.text).text);
        put(&p, INK_TEXT, offer->words.text);
        frame_hotspot(f, (rect){list.x, list.y + row, list.w, 1}, "import offer %d",
                      first + row + 1);
        if (first + row == state->chosen) {
            mark_row(f, list, row);
        }
    }
}

static void put_option(const explorer *e, pen *p, const char *command, const char *name,
                       const char *value)
{
    const int start = p->x;
    put(p, INK_KEY | INK_BOLD, KEY_FOR(e, command));
    putf(p, INK_DIM, " %s ", name);
    putf(p, INK_TEXT, "%s  ", value);
    frame_hotspot(p->f, (rect){start, p->y, p->x - start, 1}, "%s", command);
}

static void draw_options(const explorer *e, const import_state *state, frame *f, rect area)
{
    static const char *const worded[] = {"shape", "header", "two-mode", "split", "fill-down"};
    const bool table = state->preview->columns > 0;
    pen first = pen_next(f, &area);
    pen second = pen_next(f, &area);
    for (size_t i = 0; table && i < COUNT_OF(worded); i++) {
        put_option(e, i < 4 ? &first : &second, phrase_of("import next %s", worded[i]).text,
                   worded[i], import_value(state, worded[i]));
    }
    put_option(e, table ? &second : &first, "import role weight", "weights",
               state->draft.weights ? "on" : "off");
    if (table) {
        const char *tie = import_value(state, "tie-column");
        phrase where = phrase_of("%s", import_value(state, "where"));
        for (char *end = strchr(where.text, '\n'); end; end = strchr(end, '\n')) {
            *end = '&';
        }
        put_option(e, &second, "import role tie", "0 = no tie",
                   *tie && strcmp(tie, "none") != 0 ? "on" : "off");
        put_option(e, &second, "import where", "rows", where.text[0] ? where.text : "all");
    }
}

/* It takes the same rows whatever it says, so that the grid holds still. */
static void draw_outcome(const explorer *e, const import_state *state, frame *f, rect *inside)
{
    const fl_import *preview = state->preview;
    rect foot = cut_bottom(inside, 3 + MAX(MIN(inside->h / 6, MOST_NOTICE_ROWS), 1));
    const bool read = preview->problem.status == FL_OK;
    panel_rule(f, &foot,
               read ? phrase_of("Gives %s and %s", number_of(preview->nodes, "node").text,
                                number_of(preview->edges, "edge").text)
                          .text
                    : "Gives no graph");
    draw_options(e, state, f, cut_bottom(&foot, 2));
    if (!read) {
        paragraph(f, &foot, INK_BAD, plainly(e, state, preview->problem.message).text);
    }
    /* What a flag could change was a choice, and comes before routine clean-up. */
    for (int choices = 1; choices >= 0; choices--) {
        for (int32_t i = 0; i < preview->notices.count; i++) {
            const char *notice = preview->notices.lines[i];
            if ((strstr(notice, " --") != NULL) == choices) {
                paragraph(f, &foot, choices ? INK_TEXT : INK_DIM,
                          without_flags(e, notice, false).text);
            }
        }
    }
}

void import_draw(const explorer *e, const import_state *state, frame *f, rect area)
{
    const fl_import *preview = state->preview;
    const phrase place = preview && preview->columns > 0
                             ? phrase_of("column %d of %d", state->column + 1, preview->columns)
                             : (phrase){""};
    rect inside =
        panel(f, area, phrase_of("Import %s", basename(state->draft.graph.text)).text, place.text);
    if (!preview) {
        return;
    }
    draw_outcome(e, state, f, &inside);
    if (state->offer_count > 0) {
        draw_offers(e, state, f, &inside);
        panel_rule(f, &inside, "");
    }
    draw_grid(state, f, inside);
}
