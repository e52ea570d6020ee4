/* Who is worst off: every node's resistance, and its spread in each group. */
#include "tui/widgets/widgets.h"

typedef struct {
    int rank, widths[SORT_COUNT], bar;
} columns;

static int32_t rows(const explorer *e)
{
    const finding *found = latest(e, Q_ORDER);
    return found ? found->order.count : 0;
}

static fl_node cursor(const explorer *e)
{
    return rows(e) ? latest(e, Q_ORDER)->order.nodes[view_row(e, VIEW_NODES)] : FL_NO_NODE;
}

static columns fit_columns(const explorer *e, const frame *f, int width, const resistances *all)
{
    const int level = MAX(width_of(f, level_phrase(&e->plan, all->most).text), 7) + 2;
    const bool wide = width >= 64;
    int group = 6;
    for (int32_t g = 0; e->plan.grouping && g < e->plan.grouping->count; g++) {
        group = MAX(group, width_of(f, group_phrase(&e->plan, g).text));
    }
    columns c = {width_of(f, number_count(rows(e)).text) + 1,
                 {0, e->plan.grouping && wide ? MIN(MIN(width / 6, 20), group + 1) : 0,
                  wide ? 7 : 0, width >= 44 ? level : 0, level, 9},
                 0};
    int room = width - c.rank;
    for (sort_order column = 0; column < SORT_COUNT; column++) {
        room -= c.widths[column];
    }
    c.widths[BY_NAME] = MIN(room, e->plan.long_names ? 32 : 20);
    c.bar = room - c.widths[BY_NAME] - 2 >= 6 ? room - c.widths[BY_NAME] - 2 : 0;
    c.widths[BY_NAME] = c.bar ? c.widths[BY_NAME] : room;
    return c;
}

static void draw_heading(const explorer *e, pen p, const columns *c)
{
    pen_column(&p, c->rank);
    for (sort_order column = 0; column < SORT_COUNT; column++) {
        const bool descending = (column == BY_BEFORE || column == BY_NOW) != e->sort_reversed;
        const bool sorted = column == e->sort;
        const phrase title =
            phrase_of("%s%s", sorted ? (descending ? "↓" : "↑") : "", sort_names[column]);
        frame_hotspot(p.f, (rect){p.x, p.y, c->widths[column], 1}, "sort %s",
                      sorted ? "reverse" : sort_names[column]);
        (column <= BY_GROUP ? put_left : put_right)(&p, sorted ? INK_KEY | INK_BOLD : INK_DIM,
                                                    c->widths[column], title.text);
    }
}

static void draw_row(const explorer *e, pen p, const columns *c, int32_t place,
                     const resistances *all)
{
    const snapshot *plan = &e->plan;
    const fl_node node = latest(e, Q_ORDER)->order.nodes[place];
    const int32_t group = snapshot_group(plan, node);
    const double change = all->now[node] / all->initial[node] - 1;
    put_right(&p, INK_DIM, c->rank, phrase_of("%s ", number_count(place + 1).text).text);
    pen name = pen_column(&p, c->widths[BY_NAME]);
    name.end--;
    put_node(&name, plan, node, place == view_row(e, VIEW_NODES) ? INK_UNDERLINE : INK_TEXT);
    put_left(&p, INK_DIM, c->widths[BY_GROUP],
             group == FL_NO_GROUP ? "" : group_phrase(plan, group).text);
    put_right(&p, snapshot_added_at(plan, node) ? INK_ADDED : INK_TEXT, c->widths[BY_TIES],
              number_count(snapshot_degree(plan, node)).text);
    put_right(&p, INK_DIM, c->widths[BY_BEFORE], level_phrase(plan, all->initial[node]).text);
    put_right(&p, INK_TEXT, c->widths[BY_NOW], level_phrase(plan, all->now[node]).text);
    put_right(&p, change_ink(change), c->widths[BY_CHANGE], number_percent(change).text);
    pen_column(&p, 2);
    put_bar(&p, group_ink(plan, group), c->bar, all->now[node] / all->most);
}

static void draw_table(const explorer *e, frame *f, rect area, const resistances *all)
{
    phrase note = phrase_of("%s; lower is better", number_of(rows(e), "node").text);
    if (e->filter[0]) {
        note = phrase_of("%s with '%s'; %s shows all", number_of(rows(e), "node").text, e->filter,
                         KEY_FOR(e, "cancel"));
    }
    const bool listing = all && latest(e, Q_ORDER);
    rect inside = panel(f, area, "Nodes by resistance", listing ? note.text : "");
    if (!listing) {
        draw_absence(e, f, inside, all ? Q_ORDER : Q_RESISTANCE, "Measuring each node…");
        return;
    }
    const columns c = fit_columns(e, f, inside.w, all);
    draw_heading(e, pen_next(f, &inside), &c);
    const int selected = view_row(e, VIEW_NODES);
    const int top = panel_list(f, inside, VIEW_NODES, selected, rows(e));
    for (int row = 0; row < inside.h && top + row < rows(e); row++) {
        draw_row(e, pen_at(f, inside, row), &c, top + row, all);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row + 1);
    }
    if (rows(e) == 0) {
        paragraphf(f, &inside, INK_TEXT, "No name holds '%s', and no group is called so.",
                   e->filter);
        return;
    }
    mark_row(f, inside, selected - top);
    const phrase attributes = attributes_phrase(f, &e->plan, cursor(e), inside.w);
    pen edge = pen_at(f, inset(area, 1, 0), area.h - 1);
    put(&edge, INK_DIM, attributes.text[0] ? phrase_of(" %s ", attributes.text).text : "");
}

static void draw(const explorer *e, frame *f, rect area)
{
    const finding *found = latest(e, Q_RESISTANCE);
    const resistances *all = found ? &found->resistance : NULL;
    const int groups = e->plan.grouping ? e->plan.grouping->count : 1;
    const int shown = MIN(groups, MAX(area.h / 3 - 2, 2));
    if (area.h >= 12 && all) {
        const phrase note = phrase_of("%s lists all %d", KEY_FOR(e, "view groups"), groups);
        draw_groups(
            e, f,
            panel(f, cut_bottom(&area, shown + 3), "Distribution", shown < groups ? note.text : ""),
            -1, all);
    }
    draw_table(e, f, area, all);
}

static void sideways(explorer *e, int step)
{
    do {
        e->sort = (sort_order)(((int)e->sort + step + SORT_COUNT) % SORT_COUNT);
    } while (e->sort == BY_GROUP && !e->plan.grouping);
    e->sort_reversed = false;
    e->rows[VIEW_NODES] = 0;
}

static const hint hints[] = {
    {"partners", "choose", NULL},
    {"find", "find", NULL},
    {"sort", "left", "right"},
    {"reverse", "sort reverse", NULL},
    {"pick", "pick", NULL},
    {"ban", "ban", NULL},
    {"export table", "export table", NULL},
    {"accept next", "accept", NULL},
    {"groups", "view groups", NULL},
    {0},
};

const view nodes_view = {
    .name = "nodes",
    .title = "Nodes",
    .needs = ONLY(Q_RESISTANCE) | ONLY(Q_ORDER),
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = sideways,
    .node = cursor,
};
