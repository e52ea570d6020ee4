/* The `:` line, with its completions or its command's usage under it. */
#include "tui/widgets/widgets.h"

#include <string.h>

static int offer_width(const frame *f, const completion *c, int i)
{
    return MIN(width_of(f, c->matches[i].text), 30) + (c->nodes[i] != FL_NO_NODE ? 4 : 2);
}

static void draw_offers(const explorer *e, pen p)
{
    const completion *c = &e->prompt.offers;
    put(&p, INK_KEY | INK_BOLD, "Tab ");
    int first = MAX(c->chosen, 0);
    for (int used = offer_width(p.f, c, first);
         first > 0 && (used += offer_width(p.f, c, first - 1)) <= pen_room(&p);) {
        first--;
    }
    for (int i = first; i < c->count && (i == first || offer_width(p.f, c, i) <= pen_room(&p));
         i++) {
        pen item = pen_column(&p, offer_width(p.f, c, i));
        const ink colour = i == c->chosen ? INK_SELECTED | INK_REVERSE : INK_TEXT;
        item.end--;
        put(&item, colour, i == c->chosen ? "▸" : " ");
        if (c->nodes[i] != FL_NO_NODE) {
            const int32_t group = snapshot_group(&e->plan, c->nodes[i]);
            putf(&item, i == c->chosen ? colour : group_ink(&e->plan, group), "%s ",
                 group_symbol(&e->plan, group).text);
        }
        put(&item, colour, c->matches[i].text);
    }
}

/* For `set NAME`: what the library says that the value must be. */
static phrase help_for(const action *row, const char *arguments)
{
    const fl_setting_info *setting = fl_setting_find(word_take(&arguments).text);
    fl_error refusal;
    if (!action_is(row, "set") || !setting || fl_setting_check(setting, "", &refusal) == FL_OK) {
        return phrase_of("%s", row->help);
    }
    const char *end = strstr(refusal.message, ", not ");
    return phrase_of("%.*s", (int)(end ? end - refusal.message : 0), refusal.message);
}

void draw_prompt(const explorer *e, frame *f, rect line, rect below)
{
    const prompt *typed = &e->prompt;
    char before[4 * MAX_SIDE + 1];
    const int shown = MIN((int)typed->caret, 4 * line.w);
    snprintf(before, sizeof before, "%.*s", shown, typed->line + typed->caret - shown);
    const char *start = before;
    while (*start && (width_of(f, start) > line.w - 3 || (*start & 0xc0) == 0x80)) {
        start++;
    }
    pen p = pen_at(f, line, 0);
    put(&p, INK_KEY | INK_BOLD, ":");
    put(&p, INK_TEXT, start);
    if (pen_room(&p) > 0) {
        f->caret_x = p.x;
        f->caret_y = p.y;
    }
    put(&p, INK_TEXT, typed->line + typed->caret);

    const char *arguments = "";
    const action *row = action_find(&e->actions, typed->line, &arguments);
    const bool bare = row && !*arguments && typed->line[strlen(row->name)] == ' ';
    if (bare) {
        put(&p, INK_DIM, row->usual && e->plan.network ? row->usual(e, e->view).text : row->usage);
    }
    pen under = pen_at(f, below, 0);
    if (typed->overflowed) {
        put(&under, INK_WARNING, "The line is full: what came after this was left out.");
    } else if (typed->unseen && decisions_settled(e)) {
        put(&under, INK_WARNING, "It is too long to edit here. What you type is added to its end.");
    } else if (typed->offers.count > 0 && !(bare && (row->usual || action_has(row, OFFERS_LATE)))) {
        draw_offers(e, under);
    } else if (row) {
        put(&under, INK_DIM, help_for(row, arguments).text);
    }
}
