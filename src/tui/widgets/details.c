/* What a person needs to decide on one pair. */
#include "tui/widgets/widgets.h"

#include "frontend/audit_words.h"

#include <string.h>

enum { ATTRIBUTES_LOOKED_AT = 64, PEOPLE_SAMPLED = 48 };

/* The card's rows other than the people's, and the least of the list under it. */
enum { OTHER_ROWS = 6 };

/* Each row has a part for either end of the pair. */
static int left_half(int width)
{
    return MIN(width / 2, 36);
}

/* A word such as "Sales" speaks for itself, where a number or a code needs its column's name. */
static bool speaks_for_itself(const char *value)
{
    return strlen(value) > 2 && !strpbrk(value, "0123456789") && strcasecmp(value, "yes") != 0 &&
           strcasecmp(value, "true") != 0 && strcasecmp(value, "false") != 0;
}

phrase attributes_phrase(const frame *f, const snapshot *plan, fl_node node, int room)
{
    phrase all = {""};
    phrase words = {""};
    phrase rest = {""};
    const int32_t count = MIN(fl_network_attributes(plan->whole), ATTRIBUTES_LOOKED_AT);
    for (int32_t i = 0; i < count; i++) {
        const char *name = fl_network_attribute_name(plan->whole, i);
        const char *value = fl_network_attribute(plan->whole, i, node);
        if (value && !(plan->grouping && strcmp(name, plan->grouping->name) == 0) &&
            strcmp(value, fl_network_plain_name(plan->whole, node)) != 0) {
            const phrase named = phrase_of("%s %s", name, value);
            const bool bare = speaks_for_itself(value);
            phrase_add(&all, ", ", named.text);
            phrase_add(bare ? &words : &rest, ", ", bare ? value : named.text);
        }
    }
    const char *plain = fl_network_plain_name(plan->whole, node);
    if (strcmp(plain, fl_network_name(plan->whole, node)) != 0 &&
        strcmp(plain, name_of(plan, node)) == 0) {
        const phrase id = phrase_of("id %s", fl_network_name(plan->whole, node));
        phrase_add(&all, ", ", id.text);
        phrase_add(&rest, ", ", id.text);
    }
    phrase_add(&words, rest.text[0] ? ", " : "", rest.text);
    return width_of(f, all.text) <= room ? all : words;
}

phrase standing_phrase(const snapshot *plan, fl_node node, int room)
{
    const char *group = snapshot_label(plan, node);
    const int32_t added = snapshot_added_at(plan, node);
    phrase standing = phrase_of("%s", number_of(snapshot_degree(plan, node), "tie").text);
    phrase label = group ? phrase_of(", %s", label_phrase(group).text)
                         : phrase_of("%s", plan->grouping ? ", no label" : "");
    phrase_add(&label, "", snapshot_place(plan, node) == FL_CUT_OFF ? ", cut off" : "");
    const phrase aside = phrase_of(" (%d new)", added);
    if (added > 0 &&
        (int)(strlen(standing.text) + strlen(aside.text) + strlen(label.text)) < room) {
        phrase_add(&standing, "", aside.text);
    }
    phrase_add(&standing, "", label.text);
    return standing;
}

/* The figure, after the words that put it plainly. */
static void put_shift(pen p, const snapshot *plan, const char *words, int column, const char *name,
                      double before, double change)
{
    put_left(&p, unfairness_ink(before, change), column - 1, words);
    pen_column(&p, 1);
    const phrase from = level_phrase(plan, before);
    const phrase to = level_phrase(plan, before + change);
    const phrase levels = phrase_of("%s → ", from.text);
    /* Where the levels would not show the change, or would not fit, it is given in itself. */
    const bool with_levels =
        strcmp(from.text, to.text) != 0 && !plan->now.estimated &&
        width_of(p.f, levels.text) + width_of(p.f, to.text) + 2 <= pen_room(&p);
    putf(&p, INK_TITLE, "%s%s ", with_levels ? "" : "Δ", name);
    put(&p, INK_DIM, with_levels ? levels.text : "");
    put(&p, INK_TITLE, with_levels ? to.text : number_change(change, 3).text);
}

/* "1.3%", "about 1.3%" or "a little" */
static phrase share_words(const snapshot *plan, double before, double change)
{
    const double share = fabs(change / before);
    return share < 1e-4
               ? phrase_of("a little")
               : phrase_of("%s%s", plan->now.estimated ? "about " : "", words_share(share).text);
}

/* Among several groups it says whose gap, since another's may be wider. */
static phrase gap_words(const snapshot *plan, double change)
{
    const double noise = 1e-9 * plan->now.R;
    const double before = plan->now.U;
    const double after = before + change;
    const phrase behind = group_phrase(
        plan, (fabs(after) > noise ? after : before) > 0 ? plan->disadvantaged : plan->advantaged);
    if (fabs(change) <= noise) {
        return phrase_of("Leaves the gap as it is");
    }
    if (fabs(before) <= noise || (before * after < 0 && fabs(after) > noise)) {
        return phrase_of("%s: %s falls behind",
                         fabs(before) <= noise ? "Opens a gap" : "Overshoots", behind.text);
    }
    return phrase_of("%s %s%s gap by %s", fabs(after) > fabs(before) ? "Widens" : "Narrows",
                     plan->groups > 2 ? behind.text : "the", plan->groups > 2 ? "'s" : "",
                     share_words(plan, before, change).text);
}

static void draw_effect(frame *f, rect *inside, const snapshot *plan, const fl_candidate *candidate)
{
    enum { USUAL_WORDS = 30, LEAST_FIGURE = 11 };
    const bool sides = snapshot_has_sides(plan);
    const phrase of_R = phrase_of("Brings everyone %s closer",
                                  share_words(plan, plan->now.R, candidate->R_change).text);
    const phrase of_U = sides ? gap_words(plan, candidate->U_change) : (phrase){""};
    const int words = MAX(width_of(f, of_R.text), width_of(f, of_U.text)) + 2;
    const int column =
        MIN(MAX(MAX(left_half(inside->w), USUAL_WORDS), words), inside->w - LEAST_FIGURE);
    put_shift(pen_next(f, inside), plan,
              candidate->R_change > 0 ? "Leaves everyone further apart" : of_R.text, column, "R",
              plan->now.R, candidate->R_change);
    if (sides) {
        put_shift(pen_next(f, inside), plan, of_U.text, column, "U", plan->now.U,
                  candidate->U_change);
    }
}

/* For a pair that has no row in a list of candidates. */
static void put_changes(pen p, const snapshot *plan, const fl_candidate *candidate)
{
    pen left = pen_column(&p, left_half(pen_room(&p)));
    put(&left, INK_TITLE, "ΔR ");
    put(&left, change_ink(candidate->R_change), number_change(candidate->R_change, 4).text);
    if (snapshot_has_sides(plan)) {
        put(&p, INK_TITLE, "ΔU ");
        put(&p, unfairness_ink(plan->now.U, candidate->U_change),
            number_change(candidate->U_change, 4).text);
    }
}

/* The rows that each person takes. */
typedef struct {
    int name, standing, attributes;
} person_rows;

/* Enough for these two and for most others, so that the list below seldom moves. */
static person_rows fit_people(const snapshot *plan, const frame *f, rect inside, fl_pair pair)
{
    const int width = left_half(inside.w) - 3;
    const int32_t sampled = MIN(fl_network_nodes(plan->network), PEOPLE_SAMPLED);
    person_rows rows = {1, inside.h >= 7, 0};
    for (fl_node i = -2; width > 0 && i < sampled; i++) {
        const fl_node node = i >= 0 ? i : (i == -1 ? pair.u : pair.v);
        const phrase attributes = attributes_phrase(f, plan, node, 0);
        rows.attributes = MAX(rows.attributes, paragraph_rows(f, width, attributes.text));
        if (i < 0) {
            const int own = i == -1 ? width : inside.w - left_half(inside.w) - 2;
            rows.name = MAX(rows.name, paragraph_rows(f, own, name_of(plan, node)));
        }
    }
    const int room = MAX(inside.h - OTHER_ROWS - rows.standing, 1);
    rows.name = MIN(rows.name, MIN(room, 3));
    rows.attributes = MIN(rows.attributes, room - rows.name);
    return rows;
}

static void draw_name(const explorer *e, frame *f, rect area, fl_node node, bool second)
{
    const ink colour = INK_TITLE | (second == e->focus.second_end ? INK_UNDERLINE : 0);
    const char *name = name_of(&e->plan, node);
    pen p = pen_at(f, area, 0);
    if (area.h > 1 && paragraph_rows(f, area.w - 2, name) > 1) {
        const int32_t group = snapshot_group(&e->plan, node);
        put(&p, group_ink(&e->plan, group), group_symbol(&e->plan, group).text);
        cut_left(&area, 2);
        paragraph(f, &area, colour, name);
        return;
    }
    put_node(&p, &e->plan, node, colour);
    if (!second) {
        put(&p, INK_TEXT, " ");
        put_repeated(&p, INK_SUGGESTED, pen_room(&p), "─");
    }
}

static void draw_ends(const explorer *e, frame *f, rect area, person_rows rows, fl_pair ends)
{
    const snapshot *plan = &e->plan;
    const rect halves[] = {cut_left(&area, left_half(area.w)), area};
    const int indent = 2 * (halves[0].w >= 28);
    /* Both give their columns' names, or neither. */
    bool named = true;
    for (int end = 0; end < 2; end++) {
        const phrase all = attributes_phrase(f, plan, end ? ends.v : ends.u, INT32_MAX);
        named = named && paragraph_rows(f, halves[0].w - 1 - indent, all.text) <= rows.attributes;
    }
    for (int end = 0; end < 2; end++) {
        const fl_node node = end ? ends.v : ends.u;
        rect half = halves[end];
        half.w -= !end;
        frame_hotspot(f, halves[end], end ? "right" : "left");
        draw_name(e, f, cut_top(&half, rows.name), node, end);
        cut_left(&half, indent);
        pen p = pen_next(f, &half);
        put(&p, INK_TEXT, standing_phrase(plan, node, pen_room(&p)).text);
        paragraph(f, &half, INK_DIM, attributes_phrase(f, plan, node, named ? INT32_MAX : 0).text);
    }
}

/* With only the first `named` of those between, and the last if it is known. */
static phrase via_phrase(const snapshot *plan, const fl_route *route, int32_t named)
{
    const int32_t between = route->hops - 1;
    const bool with_last = named > 1 && named < between && route->count == between;
    phrase via = {""};
    for (int32_t i = 0; i < named - with_last; i++) {
        phrase_add(&via, " › ", name_of(plan, route->via[i]));
    }
    if (named < between) {
        phrase_add(&via, " › ", phrase_of("%d more", between - named).text);
    }
    if (with_last) {
        phrase_add(&via, " › ", name_of(plan, route->via[between - 1]));
    }
    return via;
}

static void put_introducer(pen p, const snapshot *plan, const fl_preview *preview)
{
    const fl_route *route = &preview->route;
    if (route->count == 0) {
        put(&p, INK_DIM, "No path of existing ties joins them");
        return;
    }
    if (route->hops > 2) {
        putf(&p, INK_DIM, "%s apart, via ", number_of(route->hops, "hop").text);
        int32_t named = route->count;
        while (named > 1 && width_of(p.f, via_phrase(plan, route, named).text) > pen_room(&p)) {
            named--;
        }
        put(&p, INK_TEXT, via_phrase(plan, route, named).text);
        return;
    }
    putf(&p, INK_DIM, "%s: ", number_of(preview->shared_count, "shared contact").text);
    put_node(&p, plan, route->via[0], INK_TEXT);
    put_whole(&p, INK_TEXT, " could introduce them");
    for (int32_t i = 0; i < MIN(preview->shared_count, FL_PREVIEW_NAMES); i++) {
        if (preview->shared[i] != route->via[0]) {
            put_whole(&p, INK_DIM, phrase_of(", or %s", name_of(plan, preview->shared[i])).text);
        }
    }
}

static void put_gainers(pen p, const snapshot *plan, const fl_preview *preview)
{
    put(&p, INK_DIM, "Gains most");
    for (int32_t i = 0; i < preview->gainer_count; i++) {
        const number_text share = number_percent(preview->gainer_change[i]);
        const int width = MIN(width_of(p.f, name_of(plan, preview->gainer[i])), 20) + 2;
        if (width + (int)strlen(share.text) + 3 <= pen_room(&p)) {
            pen_column(&p, 2);
            pen name = pen_column(&p, width);
            put_node(&name, plan, preview->gainer[i], INK_TEXT);
            putf(&p, change_ink(preview->gainer_change[i]), " %s", share.text);
        }
    }
}

/* Whether Exact made the suggestions on show without proving the first the best. */
static bool unproved(const explorer *e)
{
    const search_result *found = e->focus.kind == FOCUS_SUGGESTED ? fresh(e, &search_query) : NULL;
    return found && found->found.algorithm == FL_EXACT && !found->found.proved;
}

static phrase caution(const explorer *e, const fl_candidate *candidate, const fl_preview *preview)
{
    phrase said = {""};
    if (candidate->gain < 0) {
        said = phrase_of("Negative gain: F rises by %s.", number_figure(-candidate->gain, 3).text);
    }
    if (preview && preview->broken_rule) {
        phrase_add(&said, " ", phrase_of("Not suggested: %s.", preview->broken_rule).text);
    }
    if (unproved(e)) {
        phrase_add(&said, " ", "Not proved the best pair.");
    }
    return said;
}

void draw_details(const explorer *e, frame *f, rect *inside, const fl_candidate *candidate)
{
    const snapshot *plan = &e->plan;
    const fl_preview *preview = fresh(e, &preview_query);
    const fl_pair ends = shown_ends(e, candidate->pair);
    const person_rows people = fit_people(plan, f, *inside, ends);
    const int whole = inside->h;
    /* The people come first, and the figures share what they leave. */
    const int room = whole - 2 * (people.name - 1 + people.attributes);
    const bool airy = room >= 20;
    const phrase warning = caution(e, candidate, preview);
    cut_top(inside, airy);
    draw_ends(e, f, cut_top(inside, people.name + people.standing + people.attributes), people,
              ends);
    if (whole >= 8) {
        pen p = pen_next(f, inside);
        if (candidate->brings_in > 0) {
            putf(&p, INK_GOOD | INK_BOLD, "A bridge: it brings in %s",
                 people_phrase(candidate->brings_in).text);
        } else if (preview) {
            put_introducer(p, plan, preview);
        }
    }
    if (room >= 10 || (warning.text[0] && whole >= 5)) {
        rect rows = cut_top(inside, MAX(MIN(paragraph_rows(f, inside->w, warning.text), 2), 1));
        paragraph(f, &rows, INK_WARNING, warning.text);
    }
    draw_effect(f, inside, plan, candidate);
    if (e->focus.kind == FOCUS_TRIAL && !plan->now.estimated) {
        put_changes(pen_next(f, inside), plan, candidate);
    }
    if (room >= 12) {
        const pen p = pen_next(f, inside);
        if (preview) {
            put_gainers(p, plan, preview);
        }
    }
    cut_top(inside, airy);
}
