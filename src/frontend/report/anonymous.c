/* What an anonymous report may not show of groups: the small ones, and labels that name people.
 *
 * Small groups are taken out of the groupings before anything is measured, so no section has a
 * figure of theirs to hide. */
#include "frontend/report/findings.h"

#include "base/decimal.h"
#include "frontend/text.h"

#include <ctype.h>
#include <string.h>

enum { LABEL_WIDTH = 40, LETTERS = 26 };

/* A number may be anything within a label, and is an id only as the whole of a crossed or merged
 * one's part. */
static bool stands_alone(const char *text, const char *start, const char *end, bool number)
{
    if (number) {
        return (start == text || start[-1] == '+' || (start - text > 1 && start[-2] == '&')) &&
               (!*end || *end == '+' || strncmp(end, " &", 2) == 0);
    }
    return (start == text || !isalnum((unsigned char)start[-1])) && !isalnum((unsigned char)*end);
}

static bool holds_name(const char *text, const char *name, bool by_number)
{
    const bool number = name[strspn(name, "0123456789.-")] == '\0';
    const char *at = *name && (by_number || !number) ? strcasestr(text, name) : NULL;
    while (at && !stands_alone(text, at, at + strlen(name), number)) {
        at = strcasestr(at + 1, name);
    }
    return at != NULL;
}

static bool is_unique(const fl_network *whole, int32_t attribute, const char *value)
{
    int32_t count = 0;
    for (fl_node u = 0; count < 2 && u < fl_network_nodes(whole); u++) {
        const char *other = fl_network_attribute(whole, attribute, u);
        count += other && strcasecmp(other, value) == 0;
    }
    return count < 2;
}

/* A value that only one person has, such as an e-mail address, is as good as a name. */
static bool holds_unique_value(const fl_network *whole, int32_t attribute, const char *text)
{
    const char *shared = NULL;
    for (fl_node u = 0; u < fl_network_nodes(whole); u++) {
        const char *value = fl_network_attribute(whole, attribute, u);
        if (value && value != shared && holds_name(text, value, false)) {
            if (is_unique(whole, attribute, value)) {
                return true;
            }
            shared = value;
        }
    }
    return false;
}

/* Whether the text holds someone's name or id, as whole words. */
static bool names_someone(const fl_network *network, const char *text, bool by_number)
{
    const fl_network *whole = fl_network_whole(network);
    for (fl_node u = 0; u < fl_network_nodes(whole); u++) {
        if (holds_name(text, fl_network_name(whole, u), by_number) ||
            holds_name(text, fl_network_plain_name(whole, u), by_number)) {
            return true;
        }
    }
    for (int32_t attribute = 0; attribute < fl_network_attributes(whole); attribute++) {
        if (holds_unique_value(whole, attribute, text)) {
            return true;
        }
    }
    return false;
}

static const char *label_of(const findings *f, const fl_grouping *grouping, int32_t g)
{
    return grouping->label[g] == f->pool ? f->pool_host : grouping->label[g];
}

/* If one label does, the column is of people, whether or not the others are in the network. */
static bool labels_name_people(const findings *f, const fl_grouping *grouping)
{
    bool by_number = !fl_grouping_follows_ties(grouping);
    for (int32_t g = 0; g < grouping->count; g++) {
        by_number &= !strstr(grouping->label[g], " to "); /* bands of amounts */
    }
    for (int32_t g = 0; g < grouping->count; g++) {
        if (names_someone(f->network, label_of(f, grouping, g), by_number)) {
            return true;
        }
    }
    return false;
}

void show_grouping(findings *f, const fl_grouping *grouping, shown_grouping *shown)
{
    /* After a ; come the labels that were merged or ignored. */
    const phrase name =
        phrase_of("%.*s", (int)strcspn(grouping->name, f->anonymous ? ";" : ""), grouping->name);
    text_fit(f->anonymous && names_someone(f->network, name.text, false) ? "group" : name.text,
             2 * LABEL_WIDTH, false, shown->name, sizeof shown->name);
    shown->as = *grouping;
    shown->as.name = shown->name;
    const bool lettered = f->anonymous && labels_name_people(f, grouping);
    f->lettered |= lettered;
    for (int32_t g = 0; g < grouping->count; g++) {
        const phrase letters =
            phrase_of("Group %.*s%c", g / LETTERS, "ZZ", (char)('A' + g % LETTERS));
        const char *text = lettered ? letters.text : label_of(f, grouping, g);
        double number = 0; /* a bare one would be taken for a figure */
        const phrase label = phrase_of("%s%s%s", decimal_parse(text, &number) ? "Group " : "", text,
                                       grouping->label[g] == f->pool ? " and others" : "");
        text_fit(label.text, LABEL_WIDTH, false, shown->label[g], LABEL_BYTES);
        shown->as.label[g] = shown->label[g];
    }
}

typedef struct {
    uint64_t small;
    int32_t unshown;        /* in small groups, or in none */
    int32_t smallest_large; /* or FL_NO_GROUP */
} group_survey;

static group_survey survey(const fl_grouping *grouping, const uint8_t *places, int32_t nodes)
{
    int32_t size[FL_MAX_GROUPS] = {0};
    group_survey found = {.smallest_large = FL_NO_GROUP};
    for (fl_node u = 0; u < nodes; u++) {
        const int8_t g = grouping->of_node[u];
        *(g == FL_NO_GROUP ? &found.unshown : &size[g]) += places[u] != FL_LEFT;
    }
    for (int32_t g = 0; g < grouping->count; g++) {
        if (size[g] < FL_LEAST_SHOWN_GROUP) {
            found.small |= UINT64_C(1) << g;
            found.unshown += size[g];
        } else if (found.smallest_large == FL_NO_GROUP || size[g] < size[found.smallest_large]) {
            found.smallest_large = g;
        }
    }
    return found;
}

static fl_status pool(findings *f, const fl_grouping **grouping, group_survey found,
                      fl_error *error)
{
    const fl_grouping *former = *grouping;
    TRY(fl_network_edit_grouping(f->network, former, FL_MERGE_GROUPS,
                                 found.small | UINT64_C(1) << found.smallest_large, grouping,
                                 error));
    fl_node member = 0;
    while (former->of_node[member] != found.smallest_large) {
        member++;
    }
    f->pool = (*grouping)->label[(*grouping)->of_node[member]];
    f->pool_host = former->label[found.smallest_large];
    return FL_OK;
}

/* Gives NULL if no group is left. Of the plan's own grouping the page has each group's size and
 * figures beside everyone's, and a subtraction would give those of the rest. So the rest must be
 * five people too, or else they join the smallest group. */
static fl_status without_small(findings *f, const uint8_t *places, const fl_grouping **grouping,
                               fl_error *error)
{
    const group_survey found = survey(*grouping, places, fl_network_nodes(f->network));
    if (!found.small) {
        return FL_OK;
    }
    f->withheld = true;
    if (found.smallest_large == FL_NO_GROUP) {
        *grouping = NULL;
        return FL_OK;
    }
    return *grouping == fl_plan_grouping(f->given) && found.unshown > 0 &&
                   found.unshown < FL_LEAST_SHOWN_GROUP
               ? pool(f, grouping, found, error)
               : fl_network_edit_grouping(f->network, *grouping, FL_IGNORE_GROUPS, found.small,
                                          grouping, error);
}

static const char *surviving_side(const findings *f, const fl_grouping *grouping, int32_t side)
{
    const char *label = side == FL_NO_GROUP ? NULL : fl_plan_grouping(f->given)->label[side];
    return label && fl_grouping_find(grouping, label) != FL_NO_GROUP ? label : NULL;
}

static fl_status regroup_copy(findings *f, const fl_grouping *grouping, fl_error *error)
{
    fl_plan *copy = NULL;
    fl_notices notices;
    const fl_status status = fl_plan_carry_over(f->given, fl_network_main(f->network),
                                                f->asked->progress, &copy, &notices, error);
    fl_notices_finish(&notices);
    f->plan = copy ? copy : f->plan;
    TRY(status);
    /* Rules and targets that need groups would refuse, and the copy makes no suggestion. */
    fl_settings settings = *fl_plan_settings(copy);
    settings.cross_group = settings.until_gap.on = false;
    TRY(fl_plan_configure(copy, &settings, error));
    TRY(fl_plan_regroup(copy, grouping, error));
    const char *S = surviving_side(f, grouping, fl_plan_advantaged(f->given));
    const char *T = surviving_side(f, grouping, fl_plan_disadvantaged(f->given));
    return S && T ? fl_plan_set_sides(copy, S, T, error) : FL_OK;
}

/* `kept` has room for each of the audit's columns. */
static fl_status audit_again(findings *f, uint8_t *places, const fl_grouping **kept,
                             fl_error *error)
{
    TRY(fl_plan_places(f->given, true, places, error));
    int32_t staying = 0;
    for (fl_node u = 0; u < fl_network_nodes(f->network); u++) {
        staying += places[u] != FL_LEFT;
    }
    if (staying < FL_LEAST_SHOWN_GROUP) {
        return FAIL(error, FL_INVALID,
                    "an anonymous report needs at least %d people, and this network has %d",
                    FL_LEAST_SHOWN_GROUP, staying);
    }
    const fl_grouping *given = fl_plan_grouping(f->given);
    const fl_grouping *own = given;
    TRY(own ? without_small(f, places, &own, error) : FL_OK);
    TRY(own == given ? FL_OK : regroup_copy(f, own, error));
    int32_t count = 0;
    for (int32_t i = 0; i < f->audit.count; i++) {
        const fl_grouping *column = f->audit.columns[i].grouping;
        kept[count] = column == given ? own : column;
        TRY(column == given ? FL_OK : without_small(f, places, &kept[count], error));
        count += kept[count] && (column == given || kept[count] != own);
    }
    if (!f->withheld) {
        return FL_OK;
    }
    fl_audit_finish(&f->audit);
    return fl_plan_audit(f->plan, kept, count, &f->audit, error);
}

fl_status withhold_small_groups(findings *f, fl_error *error)
{
    uint8_t *places = NEW_ARRAY(uint8_t, fl_network_nodes(fl_network_whole(f->network)));
    const fl_grouping **kept = NEW_ARRAY(const fl_grouping *, f->audit.count);
    const fl_status status =
        places && kept ? audit_again(f, places, kept, error) : OUT_OF_MEMORY(error);
    free(places);
    free(kept);
    return status;
}

bool may_quote_rule(const findings *f, const fl_setting_info *setting, const char *value)
{
    /* A condition can pick out one person by any column. */
    return !f->anonymous || setting->kind != FL_VALUE_TEXT || setting->form == FL_FORM_TWO_LIMITS ||
           ((setting->form == FL_FORM_COLUMN || setting->form == FL_FORM_COLUMN_OF_COUNTS) &&
            !names_someone(f->network, value, false));
}
