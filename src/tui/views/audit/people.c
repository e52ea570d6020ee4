/* Whose leaving would hurt most, and whom it would strand. */
#include "tui/views/audit/audit.h"

enum { TIES_WIDTH = 6, RISE_WIDTH = 10, NAMED = 8 };

void draw_key_people(const explorer *e, frame *f, rect inside, const fl_key_people *found,
                     pane_cursor at)
{
    const snapshot *plan = &e->plan;
    if (found->count == 0) {
        paragraph(f, &inside, INK_TEXT, "No one's leaving would put the others further apart.");
        return;
    }
    paragraphf(f, &inside, INK_TITLE, "%s%s.", words_key_people(found).text,
               snapshot_changed(plan) ? ", with the plan" : "");
    int name = 8;
    for (int32_t i = 0; i < found->count; i++) {
        name =
            MAX(name, MIN(width_of(f, name_of(plan, found->people[i].node)) + 2, inside.w * 2 / 5));
    }
    const int bar = inside.w >= 70 ? 10 : 0;
    pen p = pen_next(f, &inside);
    put_left(&p, INK_DIM, name, "who");
    put_right(&p, INK_DIM, TIES_WIDTH, "ties");
    put_right(&p, INK_DIM, RISE_WIDTH, "others' R");
    pen_column(&p, 2 + bar);
    put(&p, INK_DIM, "would strand");
    const int top = scroll_pane(f, inside, at, found->count);
    for (int row = 0; row < inside.h && top + row < found->count; row++) {
        const fl_key_person *person = &found->people[top + row];
        p = pen_at(f, inside, row);
        pen who = pen_column(&p, name);
        put_node(&who, plan, person->node, INK_TEXT);
        put_right(&p, INK_DIM, TIES_WIDTH, number_count(person->ties).text);
        put_right(
            &p, INK_BAD, RISE_WIDTH,
            phrase_of("%s%s", found->estimated ? "≈" : "", number_percent(person->rise).text).text);
        pen_column(&p, 1);
        put_bar(&p, INK_BAR, bar, person->rise / found->people[0].rise);
        pen_column(&p, 1);
        put(&p, INK_WARNING, words_stranded(plan->whole, person, NAMED).text);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "audit people %d",
                      top + row + 1);
    }
    if (at.focused) {
        mark_row(f, inside, at.row - top);
    }
}
