/* Which of History's entries are on show. */
#include "tui/views/history/history.h"

enum { ATTRIBUTES_SEARCHED = 16 };

int32_t entry_count(const snapshot *plan)
{
    return 1 + plan->decision_count + plan->dormant_count;
}

const fl_dormant *dormant_at(const snapshot *plan, int32_t entry)
{
    return entry > plan->decision_count ? &plan->dormant[entry - 1 - plan->decision_count] : NULL;
}

const fl_decision *decision_at(const snapshot *plan, int32_t entry)
{
    const fl_dormant *item = dormant_at(plan, entry);
    return item ? &item->decision : (entry > 0 ? &plan->decisions[entry - 1] : NULL);
}

static bool stands(const snapshot *plan, int32_t entry)
{
    return entry > 0 && entry <= plan->done && plan->stands[entry - 1];
}

int status_at(const snapshot *plan, int32_t entry)
{
    const fl_dormant *item = dormant_at(plan, entry);
    if (item) {
        return item->formed ? FL_FORMED : NO_STATUS;
    }
    return entry > 0 && adds_an_edge(decision_at(plan, entry)) &&
                   (stands(plan, entry) || plan->status[entry - 1] == FL_DECLINED)
               ? (int)plan->status[entry - 1]
               : NO_STATUS;
}

/* Each is a test of an entry, and a value for it. */
typedef bool entry_test(const snapshot *plan, int32_t entry, int value);

/* A dormant decision that has served its turn is of interest only for its note. */
static bool is_any(const snapshot *plan, int32_t entry, int value)
{
    (void)value;
    const fl_dormant *item = dormant_at(plan, entry);
    return !item || !item->spent || item->decision.note;
}

static bool has_status(const snapshot *plan, int32_t entry, int status)
{
    return status == NO_STATUS ? status_at(plan, entry) != NO_STATUS
                               : status_at(plan, entry) == status;
}

static bool is_ruling(const snapshot *plan, int32_t entry, int kind)
{
    return stands(plan, entry) && (int)decision_at(plan, entry)->kind == kind;
}

static bool has_note(const snapshot *plan, int32_t entry, int value)
{
    (void)value;
    return entry > 0 && decision_at(plan, entry)->note;
}

static bool is_dormant(const snapshot *plan, int32_t entry, int value)
{
    (void)value;
    const fl_dormant *item = dormant_at(plan, entry);
    return item && !item->formed && !item->spent;
}

static const struct {
    const char *name, *help;
    entry_test *test;
    int value;
} FILTERS[] = {
    {"all", "every decision", is_any, 0},
    {"edges", "each introduction, whatever its status", has_status, NO_STATUS},
    {"planned", "still to be made", has_status, FL_PLANNED},
    {"introduced", "made, and waiting", has_status, FL_INTRODUCED},
    {"formed", "by your word, or in the data", has_status, FL_FORMED},
    {"declined", "out of the plan", has_status, FL_DECLINED},
    {"skipped", "until more edges are added", is_ruling, FL_SKIP},
    {"rejected", "pairs", is_ruling, FL_REJECT},
    {"banned", "nodes", is_ruling, FL_BAN},
    {"notes", "decisions with a note", has_note, 0},
    {"dormant", "they do not fit the present graph", is_dormant, 0},
};

static bool node_holds(const snapshot *plan, fl_node node, const char *text)
{
    if (node == FL_NO_NODE) {
        return false;
    }
    for (int32_t i = 0; i < MIN(fl_network_attributes(plan->whole), ATTRIBUTES_SEARCHED); i++) {
        const char *value = fl_network_attribute(plan->whole, i, node);
        if (value && strcasecmp(value, text) == 0) {
            return true;
        }
    }
    return name_contains(name_of(plan, node), text) ||
           name_contains(fl_network_name(plan->whole, node), text);
}

static bool entry_holds(const snapshot *plan, int32_t entry, const char *text)
{
    const fl_decision *decision = decision_at(plan, entry);
    const fl_dormant *item = dormant_at(plan, entry);
    if (!decision) {
        return false;
    }
    const char *const parts[] = {decision->note, item ? item->source : NULL,
                                 item ? item->target : NULL};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i] && name_contains(parts[i], text)) {
            return true;
        }
    }
    const char *status = fl_edge_status_name(status_at(plan, entry));
    return strcasecmp(kind_of(decision)->name, text) == 0 ||
           (status && strcasecmp(status, text) == 0) || node_holds(plan, decision->pair.u, text) ||
           node_holds(plan, decision->pair.v, text);
}

static bool passes(const explorer *e, int filter, int32_t entry)
{
    return FILTERS[filter].test(&e->plan, entry, FILTERS[filter].value) &&
           (!own(e)->search[0] || entry_holds(&e->plan, entry, own(e)->search));
}

bool entry_shown(const explorer *e, int32_t entry)
{
    return passes(e, own(e)->filter, entry);
}

int32_t rows_before(const explorer *e, int32_t entry)
{
    int32_t rows = 0;
    for (int32_t i = 0; i < entry; i++) {
        rows += entry_shown(e, i);
    }
    return rows;
}

int32_t selected_entry(const explorer *e)
{
    int32_t row = view_row(e, &history_view);
    for (int32_t entry = 0; entry < entry_count(&e->plan); entry++) {
        if (entry_shown(e, entry) && row-- == 0) {
            return entry;
        }
    }
    return 0;
}

fl_status check_not_dormant(const explorer *e, fl_error *error)
{
    const fl_dormant *item =
        e->acting == &history_view ? dormant_at(&e->plan, selected_entry(e)) : NULL;
    return item ? FAIL(error, FL_INVALID, "that decision is kept as it is, since %s", item->reason)
                : FL_OK;
}

phrase narrowing_phrase(const explorer *e)
{
    phrase said = phrase_of("%s", own(e)->filter ? FILTERS[own(e)->filter].name : "");
    if (own(e)->search[0]) {
        phrase_add(&said, ", ", phrase_of("with '%s'", own(e)->search).text);
    }
    return said;
}

fl_status do_search(explorer *e, const char *arguments, fl_error *error)
{
    const word text = word_whole(arguments);
    if (strlen(text.text) >= sizeof own(e)->search) {
        return FAIL(error, FL_INVALID, "give a shorter text to search for");
    }
    snprintf(own(e)->search, sizeof own(e)->search, "%s", text.text);
    view_select(e, &history_view, 0);
    lead_to_view(e, &history_view);
    return FL_OK;
}

static void offer_filters(explorer *e)
{
    menu_open(&e->menu, "Show in History", "");
    for (int filter = 0; filter < (int)COUNT_OF(FILTERS); filter++) {
        int32_t count = 0;
        for (int32_t entry = 1; entry < entry_count(&e->plan); entry++) {
            count += passes(e, filter, entry);
        }
        menu_add(&e->menu, FILTERS[filter].name,
                 phrase_of("%-4d %s", count, FILTERS[filter].help).text, filter == own(e)->filter,
                 "show %s", FILTERS[filter].name);
    }
}

fl_status do_show(explorer *e, const char *arguments, fl_error *error)
{
    if (!*arguments) {
        offer_filters(e);
        return FL_OK;
    }
    phrase names = {""};
    for (int filter = 0; filter < (int)COUNT_OF(FILTERS); filter++) {
        phrase_list(&names, "%s", FILTERS[filter].name);
        if (strcasecmp(arguments, FILTERS[filter].name) == 0) {
            own(e)->filter = filter;
            view_select(e, &history_view, 0);
            lead_to_view(e, &history_view);
            return FL_OK;
        }
    }
    return FAIL(error, FL_INVALID, "History can show: %s", names.text);
}

void complete_show(const explorer *e, completion *c)
{
    (void)e;
    for (size_t filter = 0; filter < COUNT_OF(FILTERS); filter++) {
        completion_offer(c, FILTERS[filter].name);
    }
}
