/* The nodes' attributes: as columns, and as conditions to filter by. */
#include "tui/views/nodes/nodes.h"

#include "tui/commands/rules.h"

enum { NODES_SAMPLED = 64, WIDEST = 18, NARROWEST = 7 };

/* The name and the group have columns already. */
static bool has_column(const snapshot *plan, int32_t attribute)
{
    if (plan->grouping &&
        strcmp(fl_network_attribute_name(plan->whole, attribute), plan->grouping->name) == 0) {
        return false;
    }
    for (fl_node node = 0; node < MIN(fl_network_nodes(plan->whole), NODES_SAMPLED); node++) {
        const char *value = fl_network_attribute(plan->whole, attribute, node);
        if (value) {
            return value != fl_network_plain_name(plan->whole, node);
        }
    }
    return true;
}

int32_t next_attribute(const snapshot *plan, int32_t from, int step)
{
    for (from += step; from >= 0 && from < fl_network_attributes(plan->whole); from += step) {
        if (has_column(plan, from)) {
            return from;
        }
    }
    return -1;
}

static int attribute_width(const snapshot *plan, const frame *f, int32_t attribute)
{
    const int32_t nodes = fl_network_nodes(plan->whole);
    int width = width_of(f, fl_network_attribute_name(plan->whole, attribute)) + 1;
    for (fl_node node = 0; node < nodes; node += nodes / NODES_SAMPLED + 1) {
        const char *value = fl_network_attribute(plan->whole, attribute, node);
        width = MAX(width, value ? width_of(f, value) : 0);
    }
    return MIN(width + 2, WIDEST);
}

static attribute_columns fit_from(const snapshot *plan, const frame *f, int32_t attribute,
                                  int *room)
{
    attribute_columns shown = {0};
    for (; attribute >= 0 && shown.count < MOST_ATTRIBUTES_SHOWN && *room >= NARROWEST;
         attribute = next_attribute(plan, attribute, 1)) {
        shown.attribute[shown.count] = attribute;
        shown.width[shown.count] = MIN(attribute_width(plan, f, attribute), *room);
        *room -= shown.width[shown.count++];
    }
    shown.more = attribute >= 0;
    return shown;
}

attribute_columns fit_attributes(const explorer *e, const frame *f, int *room)
{
    const int whole = *room;
    const attribute_columns shown = fit_from(&e->plan, f, next_attribute(&e->plan, -1, 1), room);
    if (own(e)->sort != BY_ATTRIBUTE || !shown.more ||
        (shown.count > 0 && own(e)->attribute < shown.attribute[shown.count - 1])) {
        return shown;
    }
    *room = whole;
    return fit_from(&e->plan, f, own(e)->attribute, room);
}

phrase conditions_phrase(const explorer *e)
{
    phrase all = {""};
    for (const char *line = own(e)->conditions; *line; line += *line == '\n') {
        const int length = (int)strcspn(line, "\n");
        phrase_add(&all, ", ", phrase_of("%.*s", length, line).text);
        line += length;
    }
    return all;
}

static void add_choice(explorer *e, const rule_choice *choice, const void *context)
{
    (void)context;
    menu_add(&e->menu, choice->label, choice->detail.text, false, "filter %s",
             word_quoted(choice->value.text).text);
}

static void offer_columns(explorer *e)
{
    const phrase present = conditions_phrase(e);
    menu_open(&e->menu, "Filter the nodes",
              present.text[0] ? phrase_of("They must also have %s.", present.text).text : "");
    if (present.text[0]) {
        menu_add(&e->menu, "No filter", "show every node", false, "filter off");
    }
    each_column(e, FL_FORM_CONDITION, add_choice, NULL);
}

static void offer_values(explorer *e, const char *column)
{
    menu_open(&e->menu, "Filter the nodes", column);
    each_condition(e, column, add_choice, NULL);
    menu_add(&e->menu, "Type a value", "A|B for either; or change = to !=, < or >", false,
             "filter %s= " UNFINISHED, column);
}

static fl_status check_conditions(workspace *w, void *arguments, fl_error *error)
{
    const nodes_state *wanted = arguments;
    bool *fits = NEW_ARRAY(bool, fl_network_nodes(w->shown->whole));
    const fl_status status =
        fits ? fl_network_select(w->shown->whole, wanted->conditions, fits, error)
             : OUT_OF_MEMORY(error);
    free(fits);
    return status;
}

static void take_conditions(explorer *e, void *arguments)
{
    *own(e) = *(const nodes_state *)arguments;
    view_select(e, &nodes_view, 0);
    e->queries.halted = false;
}

static bool is_column(const fl_network *network, const char *name)
{
    bool found = strcasecmp(name, "ties") == 0;
    for (int32_t i = 0; i < fl_network_attributes(network); i++) {
        found = found || strcasecmp(name, fl_network_attribute_name(network, i)) == 0;
    }
    return found;
}

fl_status do_filter(explorer *e, const char *arguments, fl_error *error)
{
    const word text = word_whole(arguments);
    nodes_state wanted = *own(e);
    const size_t used = strlen(wanted.conditions);
    lead_to_view(e, &nodes_view);
    if (!text.text[0]) {
        offer_columns(e);
    } else if (is_column(e->plan.whole, text.text)) {
        offer_values(e, text.text);
    } else if (strcasecmp(text.text, "off") == 0) {
        wanted.conditions[0] = '\0';
        take_conditions(e, &wanted);
    } else if (used + strlen(text.text) + 2 > sizeof wanted.conditions) {
        return FAIL(error, FL_INVALID, "the conditions are too long; %s lifts them",
                    KEY_FOR(e, "cancel"));
    } else {
        snprintf(wanted.conditions + used, sizeof wanted.conditions - used, "%s%s",
                 used ? "\n" : "", text.text);
        return job_start(e, &(worker_job){check_conditions, .done = take_conditions}, &wanted,
                         sizeof wanted);
    }
    return FL_OK;
}

void complete_filter(const explorer *e, completion *c)
{
    const fl_network *network = e->plan.whole;
    for (int32_t i = 0; network && !strchr(c->stem.text, '=') && i < fl_network_attributes(network);
         i++) {
        completion_offer(c, fl_network_attribute_name(network, i));
    }
    for (int32_t i = 0; network && strchr(c->stem.text, '=') && i < fl_network_groupings(network);
         i++) {
        const fl_grouping *values = fl_network_grouping(network, i);
        for (int32_t g = 0; g < values->count; g++) {
            completion_offer(c, phrase_of("%s=%s", values->name, values->label[g]).text);
        }
    }
    completion_offer_each(c, "ties off");
}
