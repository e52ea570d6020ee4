/* Who is worst off: every node's resistance, and its spread in each group. */
#include "tui/views/nodes/nodes.h"

static const char *const sort_names[SORT_COUNT] = {"name",   "group", "ties",
                                                   "before", "now",   "change"};

typedef struct {
    int rank, widths[SORT_COUNT], bar;
    attribute_columns attributes;
} columns;

static int32_t rows(const explorer *e)
{
    const node_order *found = latest(e, &order_query);
    return found ? found->count : 0;
}

static fl_node node_at(const explorer *e, int32_t row)
{
    const node_order *order = latest(e, &order_query);
    return order->nodes[row];
}

static fl_node cursor(const explorer *e)
{
    return rows(e) ? node_at(e, view_row(e, &nodes_view)) : FL_NO_NODE;
}

static columns fit_columns(const explorer *e, const frame *f, int width, const resistances *all)
{
    const int level = MAX(width_of(f, level_phrase(&e->plan, all->most).text), 7) + 2;
    const bool wide = width >= 64;
    int group = 6;
    const fl_grouping *groups =
        e->plan.census.grouping ? e->plan.census.grouping : e->plan.grouping;
    for (int32_t g = 0; groups && g < groups->count; g++) {
        group = MAX(group, width_of(f, label_phrase(groups->label[g]).text));
    }
    /* Attributes come before figures that say little: the start, and a change that is none. */
    const bool tight = next_attribute(&e->plan, -1, 1) >= 0 && width < 130;
    const sort_order sort = own(e)->sort;
    const bool before = width >= 44 && (!tight || sort == BY_BEFORE);
    const bool change = !tight || sort == BY_CHANGE || snapshot_changed(&e->plan);
    columns c = {.rank = width_of(f, number_count(rows(e)).text) + 1,
                 .widths = {0, e->plan.grouping && wide ? MIN(MIN(width / 6, 20), group + 1) : 0,
                            wide ? 7 - tight : 0, before ? level : 0, level - tight,
                            change ? 9 - tight : 0}};
    int room = width - c.rank;
    for (int column = 0; column < SORT_COUNT; column++) {
        room -= c.widths[column];
    }
    c.widths[BY_NAME] = MIN(room, e->plan.long_names ? (tight ? 23 : 32) : (tight ? 14 : 20));
    room -= c.widths[BY_NAME];
    c.attributes = fit_attributes(e, f, &room);
    c.bar = room - 2 >= (tight ? 20 : 6) ? room - 2 : 0;
    c.widths[BY_NAME] += c.bar ? 0 : room;
    return c;
}

static void put_title(const explorer *e, pen *p, int width, const char *name, bool sorted,
                      bool left)
{
    const bool descending =
        (own(e)->sort == BY_BEFORE || own(e)->sort == BY_NOW) != own(e)->reversed;
    const phrase title = phrase_of("%s%s", sorted ? (descending ? "↓" : "↑") : "", name);
    frame_hotspot(p->f, (rect){p->x, p->y, width, 1}, "sort %s", sorted ? "reverse" : name);
    (left ? put_left : put_right)(p, sorted ? INK_KEY | INK_BOLD : INK_DIM, width, title.text);
}

static void draw_heading(const explorer *e, pen p, const columns *c)
{
    pen_column(&p, c->rank);
    for (sort_order column = 0; column < BY_ATTRIBUTE; column++) {
        put_title(e, &p, c->widths[column], sort_names[column], column == own(e)->sort,
                  column <= BY_GROUP);
    }
    put_last(&p, INK_DIM, c->attributes.more ? "›" : "");
    for (int32_t i = 0; i < c->attributes.count; i++) {
        const int32_t attribute = c->attributes.attribute[i];
        pen_column(&p, 2);
        put_title(e, &p, c->attributes.width[i] - 2,
                  fl_network_attribute_name(e->plan.whole, attribute),
                  own(e)->sort == BY_ATTRIBUTE && own(e)->attribute == attribute, true);
    }
}

static void put_attributes(pen *p, const snapshot *plan, const attribute_columns *shown,
                           fl_node node)
{
    for (int32_t i = 0; i < shown->count; i++) {
        const char *value = fl_network_attribute(plan->whole, shown->attribute[i], node);
        pen_column(p, 2);
        put_left(p, INK_TEXT, shown->width[i] - 2, value ? value : "");
    }
}

static void draw_row(const explorer *e, pen p, const columns *c, int32_t place,
                     const resistances *all)
{
    const snapshot *plan = &e->plan;
    const fl_node node = node_at(e, place);
    const int32_t group = snapshot_group(plan, node);
    const char *label = snapshot_label(plan, node);
    put_right(&p, INK_DIM, c->rank, phrase_of("%s ", number_count(place + 1).text).text);
    pen name = pen_column(&p, c->widths[BY_NAME]);
    name.end--;
    if (snapshot_place(plan, node) == FL_CUT_OFF && pen_room(&name) >= 16) {
        put_last(&name, INK_WARNING, " cut off");
    }
    put_node(&name, plan, node, place == view_row(e, &nodes_view) ? INK_UNDERLINE : INK_TEXT);
    put_left(&p, INK_DIM, c->widths[BY_GROUP], label ? label_phrase(label).text : "");
    put_right(&p, snapshot_added_at(plan, node) ? INK_ADDED : INK_TEXT, c->widths[BY_TIES],
              number_count(snapshot_degree(plan, node)).text);
    if (!snapshot_counts(plan, node)) {
        const int width = c->widths[BY_BEFORE] + c->widths[BY_NOW] + c->widths[BY_CHANGE];
        put_right(&p, INK_DIM, width, width >= 12 ? "not counted" : "-");
        put_attributes(&p, plan, &c->attributes, node);
        return;
    }
    const double change = all->now[node] / all->initial[node] - 1;
    put_right(&p, INK_DIM, c->widths[BY_BEFORE], level_phrase(plan, all->initial[node]).text);
    put_right(&p, INK_TEXT, c->widths[BY_NOW], level_phrase(plan, all->now[node]).text);
    put_right(&p, change_ink(change), c->widths[BY_CHANGE], number_percent(change).text);
    put_attributes(&p, plan, &c->attributes, node);
    pen_column(&p, 2);
    put_bar(&p, group_ink(plan, group), c->bar, all->now[node] / all->most);
}

static phrase note_of(const explorer *e)
{
    const number_text count = number_of(rows(e), "node");
    if (own(e)->conditions[0]) {
        phrase said = phrase_of("%s: %s", count.text, conditions_phrase(e).text);
        if (own(e)->filter[0]) {
            phrase_add(&said, ", ", phrase_of("with '%s'", own(e)->filter).text);
        }
        phrase_add(&said, "; ", phrase_of("%s shows all", KEY_FOR(e, "cancel")).text);
        return said;
    }
    if (strcasecmp(own(e)->filter, ALL_CUT_OFF) == 0) {
        return phrase_of("%s cut off; %s shows all", count.text, KEY_FOR(e, "cancel"));
    }
    if (own(e)->filter[0]) {
        return phrase_of("%s with '%s'; %s shows all", count.text, own(e)->filter,
                         KEY_FOR(e, "cancel"));
    }
    const int32_t uncounted = snapshot_uncounted(&e->plan);
    return uncounted > 0 ? phrase_of("%s, then %s cut off (%s)",
                                     number_of(snapshot_people(&e->plan), "node").text,
                                     number_count(uncounted).text, KEY_FOR(e, "down all"))
                         : phrase_of("%s; lower is better", count.text);
}

static void draw_table(const explorer *e, frame *f, rect area, const resistances *all)
{
    const phrase note = note_of(e);
    const bool listing = all && latest(e, &order_query);
    rect inside = panel(f, area, "Nodes by resistance", listing ? note.text : "");
    if (!listing) {
        draw_absence(e, f, inside, all ? &order_query : &resistance_query, "Measuring each node…");
        return;
    }
    const columns c = fit_columns(e, f, inside.w, all);
    draw_heading(e, pen_next(f, &inside), &c);
    const int selected = view_row(e, &nodes_view);
    const int top = panel_list(f, inside, selected, rows(e));
    for (int row = 0; row < inside.h && top + row < rows(e); row++) {
        draw_row(e, pen_at(f, inside, row), &c, top + row, all);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row + 1);
    }
    if (rows(e) == 0 && own(e)->conditions[0]) {
        paragraphf(f, &inside, INK_TEXT, "No one fits. %s shows all.", KEY_FOR(e, "cancel"));
        return;
    }
    if (rows(e) == 0) {
        paragraphf(f, &inside, INK_TEXT,
                   strcasecmp(own(e)->filter, ALL_CUT_OFF) == 0
                       ? "No one is %s."
                       : "No name holds '%s', and no group is called so.",
                   own(e)->filter);
        return;
    }
    mark_row(f, inside, selected - top);
    const phrase attributes = attributes_phrase(f, &e->plan, cursor(e), inside.w);
    pen edge = pen_at(f, inset(area, 1, 0), area.h - 1);
    if (!snapshot_counts(&e->plan, cursor(e))) {
        put_last(&edge, INK_WARNING,
                 phrase_of(" %s counts everyone ", KEY_FOR(e, "set everyone")).text);
    }
    put(&edge, INK_DIM, attributes.text[0] ? phrase_of(" %s ", attributes.text).text : "");
}

static void draw(const explorer *e, frame *f, rect area)
{
    const resistances *all = latest(e, &resistance_query);
    const int groups = group_rows(&e->plan);
    const int shown = MIN(groups, MAX(area.h / 3 - 2, 2));
    if (area.h >= 20 && all) {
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
    nodes_state *state = own(e);
    for (bool found = false; !found;) {
        if (state->sort != BY_ATTRIBUTE || state->attribute < 0) {
            state->sort =
                (sort_order)(((int)state->sort + step + SORT_COUNT + 1) % (SORT_COUNT + 1));
            state->attribute = step > 0 ? -1 : fl_network_attributes(e->plan.whole);
        }
        if (state->sort == BY_ATTRIBUTE) {
            state->attribute = next_attribute(&e->plan, state->attribute, step);
        }
        found = state->sort == BY_ATTRIBUTE ? state->attribute >= 0
                                            : state->sort != BY_GROUP || e->plan.grouping;
    }
    own(e)->reversed = false;
    view_select(e, &nodes_view, 0);
}

static bool back(explorer *e)
{
    const bool filtered = own(e)->filter[0] || own(e)->conditions[0];
    own(e)->filter[0] = own(e)->conditions[0] = '\0';
    return filtered;
}

/* A search and an order outlast a change in who counts. */
static void reset(explorer *e)
{
    if (!e->plan.network || (own(e)->sort == BY_GROUP && !e->plan.grouping)) {
        *own(e) = (nodes_state){.sort = BY_NOW};
    }
}

static fl_status do_find(explorer *e, const char *arguments, fl_error *error)
{
    const word text = word_whole(arguments);
    const fl_node node = fl_network_find(e->network, text.text);
    if (node != FL_NO_NODE && snapshot_place(&e->plan, node) == FL_LEFT) {
        return check_counted(e, node, error);
    }
    if (node != FL_NO_NODE && e->acting->reveal) {
        e->acting->reveal(e, node);
        return FL_OK;
    }
    if (strlen(text.text) >= sizeof own(e)->filter) {
        return FAIL(error, FL_INVALID, "give a shorter part of the name");
    }
    snprintf(own(e)->filter, sizeof own(e)->filter, "%s", text.text);
    view_select(e, &nodes_view, 0);
    e->queries.halted = false;
    lead_to_view(e, &nodes_view);
    return FL_OK;
}

static fl_status do_sort(explorer *e, const char *arguments, fl_error *error)
{
    const word name = word_whole(arguments);
    sort_order sort = 0;
    int32_t attribute = next_attribute(&e->plan, -1, 1);
    while (sort < BY_ATTRIBUTE && strcmp(sort_names[sort], name.text) != 0) {
        sort++;
    }
    while (attribute >= 0 &&
           strcasecmp(fl_network_attribute_name(e->plan.whole, attribute), name.text) != 0) {
        attribute = next_attribute(&e->plan, attribute, 1);
    }
    if (strcmp(name.text, "reverse") == 0) {
        own(e)->reversed = !own(e)->reversed;
    } else if (sort == BY_ATTRIBUTE && attribute < 0) {
        return FAIL(
            error, FL_INVALID,
            "sort by name, group, ties, before, now or change, or by an attribute; or reverse");
    } else {
        own(e)->sort = sort;
        own(e)->attribute = attribute;
        own(e)->reversed = false;
    }
    view_select(e, &nodes_view, 0);
    lead_to_view(e, &nodes_view);
    return FL_OK;
}

static void complete_column(const explorer *e, completion *c)
{
    for (int i = 0; i < SORT_COUNT; i++) {
        completion_offer(c, sort_names[i]);
    }
    for (int32_t i = -1; e->plan.whole && (i = next_attribute(&e->plan, i, 1)) >= 0;) {
        completion_offer(c, fl_network_attribute_name(e->plan.whole, i));
    }
    completion_offer(c, "reverse");
}

static fl_status export_nodes(workspace *w, const export_request *asked, fl_error *error)
{
    return fl_export_nodes(w->opened.plan, asked->path.text, error);
}

static const hint hints[] = {
    {"partners", "choose", NULL},
    {"find", "find", NULL},
    {"filter", "filter", NULL},
    {"sort", "left", "right"},
    {"if they leave", "leave", NULL},
    {"reverse", "sort reverse", NULL},
    {"pick", "pick", NULL},
    {"ban", "ban", NULL},
    {"export table", "export table", NULL},
    {"accept next", "accept", NULL},
    {"groups", "view groups", NULL},
    {0},
};

static const action actions[] = {
    {"find", "[TEXT]", "/ ...",
     "find a node by part of its name, a group's members, or the `cut off`", do_find,
     .flags = IN_TURN | OFFERS_LATE, .takes = TAKES_NODE, .after = "partners"},
    {"filter", "[COND]", "f",
     "list the nodes that fit, as in office=Remote or ties<3; off lifts it", do_filter,
     .flags = WITH_WORKER, .complete = complete_filter},
    {"sort", "COLUMN", "v reverse",
     "sort Nodes by now, before, change, ties, group, name or an attribute; reverse", do_sort,
     .flags = IN_TURN | QUIET, .complete = complete_column, .after = "choose"},
    {0},
};

const view nodes_view = {
    .name = "nodes",
    .title = "Nodes",
    .key = "4",
    .about = "who is worst off",
    .prominence = 2,
    .tab = true,
    .state_size = sizeof(nodes_state),
    .actions = actions,
    .needs = {&resistance_query, &order_query},
    .table = &(const exporter){"nodes.csv", "every node", export_nodes},
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = sideways,
    .node = cursor,
    .back = back,
    .reset = reset,
};
