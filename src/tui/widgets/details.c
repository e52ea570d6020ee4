/* What a person needs to decide on one pair. */
#include "tui/widgets/widgets.h"

#include <string.h>

enum { ATTRIBUTES_LOOKED_AT = 64 };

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
            strcmp(value, name_of(plan, node)) != 0) {
            const phrase named = phrase_of("%s %s", name, value);
            const bool bare = speaks_for_itself(value);
            phrase_add(&all, ", ", named.text);
            phrase_add(bare ? &words : &rest, ", ", bare ? value : named.text);
        }
    }
    if (strcmp(name_of(plan, node), fl_network_name(plan->whole, node)) != 0) {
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

static void put_shift(pen *p, const snapshot *plan, const char *name, double before, double change)
{
    const number_text share = change_phrase(before, change);
    const phrase from = level_phrase(plan, before);
    const phrase to = level_phrase(plan, before + change);
    const phrase levels = phrase_of("%s → ", from.text);
    /* Where the levels would not show the change, or would not fit, it is given in itself. */
    const bool with_levels =
        strcmp(from.text, to.text) != 0 && !plan->now.estimated &&
        width_of(p->f, levels.text) + width_of(p->f, to.text) + 2 <= pen_room(p);
    putf(p, INK_TITLE, "%s%s ", with_levels ? "" : "Δ", name);
    put(p, INK_DIM, with_levels ? levels.text : "");
    put(p, INK_TITLE, with_levels ? to.text : number_change(change, 3).text);
    if (with_levels || strchr(share.text, '%')) {
        put_whole(p, unfairness_ink(before, change), phrase_of(" %s", share.text).text);
    }
}

static void put_effect(pen *p, const snapshot *plan, const fl_candidate *candidate)
{
    pen left = pen_column(p, snapshot_has_sides(plan) ? left_half(pen_room(p)) : pen_room(p));
    left.end -= snapshot_has_sides(plan);
    put_shift(&left, plan, "R", plan->now.R, candidate->R_change);
    if (snapshot_has_sides(plan)) {
        put_shift(p, plan, "U", plan->now.U, candidate->U_change);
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

static void draw_ends(const explorer *e, frame *f, rect area, fl_pair ends)
{
    const snapshot *plan = &e->plan;
    const rect halves[] = {cut_left(&area, left_half(area.w)), area};
    for (int end = 0; end < 2; end++) {
        const fl_node node = end ? ends.v : ends.u;
        rect half = halves[end];
        half.w -= !end;
        pen p = pen_next(f, &half);
        p.end -= end ? 0 : 3;
        put_node(&p, plan, node, INK_TITLE | (end == e->focus.second_end ? INK_UNDERLINE : 0));
        if (!end && pen_room(&p) + 3 > 0 && halves[0].h > 0 && halves[0].w > 4) {
            p.end += 3;
            put(&p, INK_TEXT, " ");
            put_repeated(&p, INK_SUGGESTED, pen_room(&p), "─");
        }
        frame_hotspot(f, halves[end], end ? "right" : "left");
        cut_left(&half, 2 * (halves[0].w >= 28));
        p = pen_next(f, &half);
        put(&p, INK_TEXT, standing_phrase(plan, node, pen_room(&p)).text);
        paragraph(f, &half, INK_DIM, attributes_phrase(f, plan, node, half.w * half.h).text);
    }
}

static phrase distance_phrase(const snapshot *plan, const fl_preview *preview)
{
    if (preview->hops < 0) {
        return phrase_of("No path of existing ties joins them");
    }
    phrase distance =
        phrase_of("%s apart, %s", number_of(preview->hops, "hop").text,
                  preview->shared_count ? number_of(preview->shared_count, "shared contact").text
                                        : "no shared contacts");
    for (int32_t i = 0; i < MIN(preview->shared_count, FL_PREVIEW_NAMES); i++) {
        phrase_add(&distance, i ? ", " : ": ", name_of(plan, preview->shared[i]));
    }
    phrase_add(&distance, "", preview->shared_count > FL_PREVIEW_NAMES ? ", …" : "");
    return distance;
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

static void put_access(pen p, const snapshot *plan, const fl_candidate *candidate)
{
    const int32_t sides[] = {plan->advantaged, plan->disadvantaged};
    const int half = left_half(pen_room(&p));
    for (int i = 0; i < 2; i++) {
        pen part = pen_column(&p, i ? pen_room(&p) : half);
        const number_text change = number_change(candidate->I_change[sides[i]], 3);
        put(&part, INK_TITLE, "ΔI ");
        pen label = pen_column(&part, MIN(width_of(p.f, group_phrase(plan, sides[i]).text) + 4,
                                          pen_room(&part) - (int)strlen(change.text) - 2));
        put_group(&label, plan, sides[i]);
        putf(&part, change_ink(candidate->I_change[sides[i]]), " %s", change.text);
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

static int attribute_rows(const snapshot *plan, const fl_candidate *candidate, int room)
{
    const bool any = fl_network_attributes(plan->network) > (plan->grouping != NULL) ||
                     strcmp(name_of(plan, candidate->pair.u),
                            fl_network_name(plan->network, candidate->pair.u)) != 0;
    return any && room >= 12 ? 1 + (room >= 22) : 0;
}

void draw_details(const explorer *e, frame *f, rect *inside, const fl_candidate *candidate)
{
    const snapshot *plan = &e->plan;
    const fl_preview *preview = fresh(e, &preview_query);
    const int room = inside->h;
    const bool airy = room >= 20;
    const phrase warning = caution(e, candidate, preview);
    cut_top(inside, airy);
    draw_ends(e, f, cut_top(inside, 1 + (room >= 7) + attribute_rows(plan, candidate, room)),
              shown_ends(e, candidate->pair));
    if (room >= 8) {
        pen p = pen_next(f, inside);
        if (candidate->brings_in > 0) {
            putf(&p, INK_GOOD | INK_BOLD, "A bridge: it brings in %s",
                 people_phrase(candidate->brings_in).text);
        } else {
            put(&p, INK_DIM, preview ? distance_phrase(plan, preview).text : "");
        }
    }
    if (room >= 13 || (warning.text[0] && room >= 5)) {
        rect rows = cut_top(inside, MAX(MIN(paragraph_rows(f, inside->w, warning.text), 2), 1));
        paragraph(f, &rows, INK_WARNING, warning.text);
    }
    pen effect = pen_next(f, inside);
    put_effect(&effect, plan, candidate);
    if (e->focus.kind == FOCUS_TRIAL && !plan->now.estimated) {
        put_changes(pen_next(f, inside), plan, candidate);
    }
    if (room >= 11 && snapshot_has_sides(plan)) {
        put_access(pen_next(f, inside), plan, candidate);
    }
    if (room >= 10) {
        const pen p = pen_next(f, inside);
        if (preview) {
            put_gainers(p, plan, preview);
        }
    }
    cut_top(inside, airy);
}
