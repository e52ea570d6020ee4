/* Bands under the view: what was read, on opening, and a lesson's caption. */
#include "tui/widgets/widgets.h"

#include "frontend/review.h"

#include <string.h>

enum { GROUPS_NAMED = 4 };

static const char *file_read(const explorer *e)
{
    const fl_source *source = fl_network_source(e->plan.network);
    const char *file = basename(source ? source->graph : e->session.graph_path.text);
    return strcmp(file, "-") == 0 ? "standard input" : file;
}

static phrase groups_read(const explorer *e)
{
    const fl_grouping *grouping = e->plan.grouping;
    if (!grouping) {
        return phrase_of("no groups (%s adds some)", KEY_FOR(e, "columns"));
    }
    phrase groups = phrase_of("%s", number_of(grouping->count, "group").text);
    if (strcmp(grouping->name, "group") != 0) {
        phrase_add(&groups, " by ", grouping->name);
    }
    return groups;
}

phrase reading_phrase(const explorer *e)
{
    const fl_network *network = e->plan.network;
    const char *format = fl_network_format(network);
    return phrase_of("Read %s%s%s%s: %s, %s, %s.", file_read(e), format ? " (" : "",
                     format ? format : "", format ? ")" : "",
                     number_of(fl_network_nodes(network), "node").text,
                     number_of(fl_network_edges(network), "edge").text, groups_read(e).text);
}

static phrase recovery_phrase(const explorer *e)
{
    /* A plan that was saved later has most likely overtaken them. */
    if (e->session.recovery_count == 0 ||
        (e->session.plan_stamp.exists &&
         e->session.plan_stamp.status.st_mtime > e->session.recoveries[0].saved_at)) {
        return (phrase){""};
    }
    if (e->session.recovery_count > 1) {
        return phrase_of("Press %s to recover one of %d unsaved plans.", KEY_FOR(e, "recover"),
                         e->session.recovery_count);
    }
    return phrase_of("Press %s to recover an unsaved plan from %s: %s.", KEY_FOR(e, "recover"),
                     recovery_age(e->session.recoveries).text,
                     recovery_contents(e->session.recoveries).text);
}

/* "9 in Remote, 6 in London", the largest first. */
static phrase cut_off_by_group(const fl_census *census, int wanted)
{
    phrase list = {""};
    bool named[FL_MAX_GROUPS] = {false};
    int32_t rest = census->cut_off;
    for (int turn = 0; census->grouping && turn < wanted; turn++) {
        int32_t most = FL_NO_GROUP;
        for (int32_t group = 0; group < census->grouping->count; group++) {
            const int32_t bar = most == FL_NO_GROUP ? 0 : census->cut_off_in[most];
            most = !named[group] && census->cut_off_in[group] > bar ? group : most;
        }
        if (most != FL_NO_GROUP) {
            named[most] = true;
            rest -= census->cut_off_in[most];
            phrase_list(&list, "%s in %.40s", number_count(census->cut_off_in[most]).text,
                        label_phrase(census->grouping->label[most]).text);
        }
    }
    if (list.text[0] && rest > 0) {
        phrase_list(&list, "%s elsewhere", number_count(rest).text);
    }
    return list;
}

static phrase cut_off_phrase(const explorer *e, int groups_named)
{
    const fl_census *census = &e->plan.census;
    if (census->cut_off == 0) {
        return (phrase){""};
    }
    phrase said = phrase_of("%s %s cut off", people_phrase(census->cut_off).text,
                            census->cut_off == 1 ? "is" : "are");
    const phrase groups = cut_off_by_group(census, groups_named);
    phrase_add(&said, groups.text[0] ? ": " : "", groups.text);
    phrase_add(&said, ". ",
               snapshot_uncounted(&e->plan) > 0
                   ? phrase_of("%s counts them.", KEY_FOR(e, "set everyone")).text
                   : "They are counted.");
    return said;
}

/* Whether it can wait for the page on what was read: it is routine clean-up, or it repeats the
 * line on the cut off or a row of History. A notice of any other kind may change the answer. */
static bool can_wait(const char *notice)
{
    static const char *const openings[] = {
        "Merged ",
        "Removed ",
        "Every edge is listed",
        "The graph is directed",
        "The matrix is not symmetric",
        "Kept the largest",
        "Counted as cut off",
        "Formed: ",
        "Dormant: ",
        "Replayed ",
        "Dropped the direction",
    };
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        if (strncmp(notice, openings[i], strlen(openings[i])) == 0) {
            return true;
        }
    }
    return strstr(notice, " with no tie, such as ") != NULL;
}

phrase without_flags(const explorer *e, const char *message, bool name_key)
{
    const char *flag = strstr(message, " --");
    if (!flag) {
        return phrase_of("%s", message);
    }
    const char *end = flag;
    while (end > message && strncmp(end - 1, "; ", 2) != 0 && strncmp(end - 1, ". ", 2) != 0) {
        end--;
    }
    phrase said = end > message ? phrase_of("%.*s.", (int)(end - 1 - message), message)
                                : phrase_of("%.*s the option %s", (int)(flag - message), message,
                                            flag + strlen(" --"));
    if (strcmp(flag, " --weights.") == 0) {
        said = phrase_of("%.*s weights on.", (int)(flag - message), message);
    }
    const bool of_groups = strncmp(flag, " --group-by", strlen(" --group-by")) == 0;
    if (name_key) {
        phrase_add(
            &said, " ",
            phrase_of("Press %s to change this.", KEY_FOR(e, of_groups ? "columns" : "import"))
                .text);
    }
    return said;
}

/* A guess without its reason, or the advice on flags that ends it. */
static phrase gist(const explorer *e, const char *notice)
{
    if (strstr(notice, "The edges have weights") == notice) {
        return phrase_of("The weights are not used.");
    }
    const char *flag = strstr(notice, " --");
    const char *reason = strstr(notice, ", as ");
    return flag && reason && reason < flag ? phrase_of("%.*s.", (int)(reason - notice), notice)
                                           : without_flags(e, notice, false);
}

/* The line on the review says as much. */
static bool repeats_review(const char *notice)
{
    return strstr(notice, "The graph has changed since") == notice ||
           (strstr(notice, " formed; the plan keeps") && !strchr(notice, ','));
}

/* Naming the columns of the ends says that there was a header. */
static bool repeats_ends(const fl_notices *notices, const char *notice)
{
    bool named = false;
    for (int32_t i = 0; i < notices->count; i++) {
        named |= strstr(notices->lines[i], " for each edge's ends") != NULL;
    }
    return named && strstr(notice, " for a header, as ") && strstr(notice, "--header");
}

/* Those that cannot wait, as one paragraph. */
static phrase pressing(const explorer *e, const fl_notices *notices)
{
    phrase all = {""};
    for (int32_t i = 0; i < notices->count; i++) {
        const char *notice = notices->lines[i];
        const bool waits = can_wait(notice) || repeats_ends(notices, notice) ||
                           (e->plan.review_count > 0 && repeats_review(notice));
        const phrase said = waits ? (phrase){""} : gist(e, notice);
        phrase_add(&all, said.text[0] ? " " : "", said.text);
    }
    return all;
}

static rect cut_band(frame *f, rect *area, int rows, ink colour)
{
    rect band = inset(cut_bottom(area, rows), 1, 0);
    const rect edge = cut_left(&band, 2);
    for (int row = 0; row < edge.h; row++) {
        frame_glyph(f, edge.x, edge.y + row, colour, "┃");
    }
    return band;
}

/* The changes go without their shares, so as to fit a row. */
static phrase forecast_phrase(const explorer *e)
{
    if (e->plan.review_count == 0) {
        return (phrase){""};
    }
    const fl_review *review = &e->plan.reviews[e->plan.review_count - 1];
    const fl_forecast *figure = review->sides[0] ? &review->U : &review->R;
    number_text predicted = review_change(figure, figure->predicted_formed, false);
    number_text came = review_change(figure, figure->came, review->estimated);
    predicted.text[strcspn(predicted.text, " ")] = came.text[strcspn(came.text, " ")] = '\0';
    return phrase_of("%d of %d formed. %s: predicted %s, came %s. Press %s for more.",
                     review->formed, review->planned, review->sides[0] ? "U" : "R", predicted.text,
                     came.text, KEY_FOR(e, "view review"));
}

void draw_greeting(const explorer *e, frame *f, rect *area)
{
    const int width = area->w - 4;
    int named = GROUPS_NAMED;
    while (named > 0 && width_of(f, cut_off_phrase(e, named).text) > width) {
        named--;
    }
    const struct {
        ink colour;
        phrase said;
    } lines[] = {
        {INK_WARNING | INK_BOLD, recovery_phrase(e)},
        {INK_TITLE, forecast_phrase(e)},
        {INK_WARNING, pressing(e, &e->session.plan_notices)},
        {INK_WARNING, cut_off_phrase(e, named)},
        {INK_TEXT, pressing(e, &e->session.notices)},
    };
    bool guessed = false;
    for (int32_t i = 0; i < e->session.notices.count; i++) {
        const char *notice = e->session.notices.lines[i];
        guessed |= !can_wait(notice) && strstr(notice, " --") && !strstr(notice, " --group-by");
    }
    const phrase more = phrase_of("Press %s for more", KEY_FOR(e, "view input"));
    const phrase last = phrase_of(
        "%s, %s, %s. %s%s.", number_of(fl_network_nodes(e->plan.network), "node").text,
        number_of(fl_network_edges(e->plan.network), "edge").text, groups_read(e).text, more.text,
        guessed ? phrase_of(", or %s to change", KEY_FOR(e, "import")).text : "");
    int needed = paragraph_rows(f, width, last.text);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        needed += paragraph_rows(f, width, lines[i].said.text);
    }
    rect band = cut_band(f, area, MIN(needed, f->height / 4), INK_KEY);
    frame_hotspot(f, band, "view input");
    if (needed > band.h && band.h > 1) {
        pen bottom = pen_at(f, cut_bottom(&band, 1), 0);
        putf(&bottom, INK_DIM, "… %s.", more.text);
    }
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (lines[i].said.text[0]) {
            paragraph(f, &band, lines[i].colour, lines[i].said.text);
        }
    }
    paragraph(f, &band, INK_DIM, last.text);
}

void draw_caption(const explorer *e, frame *f, rect *area)
{
    const script *s = &e->script;
    const int rows = MAX(paragraph_rows(f, area->w - 4, s->caption.text), 2);
    rect band = cut_band(f, area, MIN(rows, area->h / 3 + 1), INK_WARNING);
    paragraph(f, &band, INK_TITLE, s->caption.text);
}
