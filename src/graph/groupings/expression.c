/* Groupings that an expression names: reading it, and keeping what it gives. */
#include "base/memory.h"
#include "graph/groupings/labelling.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_EXPRESSION = 16384 };

struct derived_grouping {
    derived_grouping *next;
    char *name;
    grouping_parts in_main, in_whole; /* one that has no groups does not exist there */
};

/* Guards the heads of the lists. Their entries never change. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static const fl_grouping *look_up(const fl_network *network, span name)
{
    for (const derived_grouping *known = network->main->derived; known; known = known->next) {
        if (span_equal(span_of(known->name), name)) {
            const grouping_parts *parts =
                network == network->main ? &known->in_main : &known->in_whole;
            if (parts->shown.count > 0) {
                return &parts->shown;
            }
        }
    }
    return NULL;
}

const fl_grouping *network_derived_grouping(const fl_network *network, span name)
{
    pthread_mutex_lock(&lock);
    const fl_grouping *found = look_up(network, name);
    pthread_mutex_unlock(&lock);
    return found;
}

void derived_groupings_destroy(derived_grouping *list)
{
    while (list) {
        derived_grouping *next = list->next;
        grouping_parts_finish(&list->in_main);
        grouping_parts_finish(&list->in_whole);
        free(list->name);
        free(list);
        list = next;
    }
}

/* ---- Reading ---- */

static int32_t column_called(const fl_network *network, span name)
{
    return attributes_find(&network->attributes, span_trim(name));
}

/* The column that NAME:quartiles is about. */
static int32_t banded_column(const fl_network *network, span term)
{
    const char *colon = memrchr(term.text, ':', term.length);
    return colon &&
                   span_is(span_trim(span_between(colon + 1, term.text + term.length)), "quartiles")
               ? column_called(network, span_between(term.text, colon))
               : NO_ATTRIBUTE;
}

/* Up to the first + or ;, unless a longer stretch names a column. */
static span next_term(const fl_network *network, const char *text)
{
    span term = {text, strcspn(text, "+;")};
    for (size_t end = term.length; text[end] && end < MAX_NAME_BYTES;) {
        end += 1 + strcspn(text + end + 1, "+;");
        const span longer = {text, end};
        if (column_called(network, longer) != NO_ATTRIBUTE ||
            banded_column(network, longer) != NO_ATTRIBUTE) {
            term = longer;
        }
    }
    return term;
}

static fl_status read_term(labelling *groups, span term, const fl_progress *progress,
                           fl_error *error)
{
    const fl_network *network = groups->network;
    const int32_t column = column_called(network, term);
    if (column != NO_ATTRIBUTE) {
        const fl_grouping *plain = network_column_grouping(network, column);
        return plain ? labelling_copy(groups, plain, network->nodes, error)
               : column_is_numeric(network, column)
                   ? labelling_quartiles(groups, column, error)
                   : network_refuse_grouping(network, column, error);
    }
    const fl_grouping *known = network_derived_grouping(network, term);
    if (known) {
        return labelling_copy(groups, known, network->nodes, error);
    }
    if (banded_column(network, term) != NO_ATTRIBUTE) {
        return labelling_quartiles(groups, banded_column(network, term), error);
    }
    int64_t seed = 1;
    if (span_is(term, "communities") ||
        (span_starts(term, "communities:") &&
         span_count(span_after(term, strlen("communities:")), &seed))) {
        return labelling_communities(groups, (uint64_t)seed, progress, error);
    }
    return FAIL(error, FL_INVALID, "no column or attribute is called %s", quoted(term).text);
}

static fl_status cross_with(labelling *groups, span term, const fl_progress *progress,
                            fl_error *error)
{
    labelling other;
    fl_status status = labelling_init(&other, groups->network, error);
    if (status == FL_OK) {
        status = read_term(&other, term, progress, error);
    }
    if (status == FL_OK) {
        status = labelling_cross(groups, &other, error);
    }
    labelling_finish(&other);
    return status;
}

/* Moves `cursor` to the | or ; after the label, or to the end. */
static fl_status read_label(const labelling *groups, const char **cursor, uint64_t *chosen,
                            fl_error *error)
{
    char text[LONGEST_EXPRESSION + 1];
    size_t length = 0;
    for (; **cursor && !strchr("|;", **cursor); ++*cursor) {
        *cursor += **cursor == '\\' && (*cursor)[1];
        text[length++] = **cursor;
    }
    text[length] = '\0';
    const span label = span_trim((span){text, length});
    int32_t found = FL_NO_GROUP;
    phrase choices = {""};
    for (int32_t g = 0; g < groups->count; g++) {
        const span own = span_of(groups->label[g]);
        if (own.length > 0) {
            phrase_list(&choices, "%s", own.text);
            found = span_equal(own, label) || (found == FL_NO_GROUP && same_when_folded(own, label))
                        ? g
                        : found;
        }
    }
    if (found == FL_NO_GROUP) {
        return FAIL(error, FL_INVALID, "no group is called %s; the groups are %s",
                    quoted(label).text, choices.text);
    }
    *chosen |= UINT64_C(1) << found;
    return FL_OK;
}

/* From one ; to the next, or to the end. */
static fl_status read_edit(labelling *groups, const char **cursor, fl_error *error)
{
    *cursor += 1 + strspn(*cursor + 1, " ");
    const span verb = {*cursor, strcspn(*cursor, " ;")};
    const bool merges = span_is(verb, "merge");
    if ((!merges && !span_is(verb, "ignore")) || verb.text[verb.length] != ' ') {
        return FAIL(error, FL_INVALID,
                    "after a ; in a grouping comes \"merge A|B\" or \"ignore A\", not %s",
                    quoted(span_of(*cursor)).text);
    }
    uint64_t chosen = 0;
    *cursor += verb.length;
    do {
        ++*cursor;
        TRY(read_label(groups, cursor, &chosen, error));
    } while (**cursor == '|');
    if (!merges) {
        labelling_ignore(groups, chosen);
        return FL_OK;
    }
    return chosen & (chosen - 1)
               ? labelling_merge(groups, chosen, error)
               : FAIL(error, FL_INVALID, "merging takes two groups or more, as in \"merge A|B\"");
}

static fl_status read_expression(labelling *groups, const char *text, const fl_progress *progress,
                                 fl_error *error)
{
    span term = next_term(groups->network, text);
    TRY(read_term(groups, span_trim(term), progress, error));
    for (text += term.length; *text == '+'; text += 1 + term.length) {
        term = next_term(groups->network, text + 1);
        TRY(cross_with(groups, span_trim(term), progress, error));
    }
    while (*text) {
        TRY(read_edit(groups, &text, error));
    }
    return FL_OK;
}

/* ---- Keeping ---- */

/* A column's own name stands for its bands only where it can mean nothing else. */
static char *name_for(const fl_network *network, const char *text)
{
    const int32_t named = column_called(network, span_of(text));
    const int32_t column = named != NO_ATTRIBUTE ? named : banded_column(network, span_of(text));
    if (column == NO_ATTRIBUTE) {
        return strdup(text);
    }
    const bool plain = network_column_grouping(network->main, column) ||
                       network_column_grouping(network->whole, column);
    char *name = NULL;
    return asprintf(&name, "%s%s", fl_network_attribute_name(network, column),
                    plain ? ":quartiles" : "") < 0
               ? NULL
               : name;
}

/* For the nodes of `scope`, and so for the main part's in any case. */
static fl_status derive_in(const fl_network *scope, derived_grouping *made,
                           const fl_progress *progress, fl_error *error)
{
    labelling groups;
    fl_status status = labelling_init(&groups, scope, error);
    if (status == FL_OK) {
        status = read_expression(&groups, made->name, progress, error);
    }
    if (status == FL_OK) {
        status = labelling_publish(&groups, scope->main, &made->in_main, error);
    }
    if (status == FL_OK && scope != scope->main) {
        status = labelling_publish(&groups, scope, &made->in_whole, error);
    }
    labelling_finish(&groups);
    if (status != FL_OK) {
        grouping_parts_finish(&made->in_main);
        grouping_parts_finish(&made->in_whole);
    }
    made->in_main.shown.name = made->in_whole.shown.name = made->name;
    return status;
}

/* Takes `*made`, unless another thread was first. */
static fl_status derive(const fl_network *network, derived_grouping **made,
                        const fl_progress *progress, const fl_grouping **grouping, fl_error *error)
{
    derived_grouping *entry = *made;
    fl_status status = derive_in(network->whole, entry, progress, error);
    /* The people who are cut off may bring too many groups, or words among the numbers. */
    if (status == FL_INVALID && network != network->whole) {
        status = derive_in(network, entry, progress, error);
    }
    TRY(status);
    if ((network == network->main ? &entry->in_main : &entry->in_whole)->shown.count == 0) {
        return FAIL(error, FL_INVALID, "%s leaves no node with a group",
                    quoted(span_of(entry->name)).text);
    }
    pthread_mutex_lock(&lock);
    if (!look_up(network, span_of(entry->name))) {
        entry->next = network->main->derived;
        network->main->derived = entry;
        *made = NULL;
    }
    *grouping = look_up(network, span_of(entry->name));
    pthread_mutex_unlock(&lock);
    return FL_OK;
}

fl_status network_derive_grouping(const fl_network *network, const char *text,
                                  const fl_progress *progress, const fl_grouping **grouping,
                                  fl_error *error)
{
    if (strlen(text) > LONGEST_EXPRESSION) {
        return FAIL(error, FL_INVALID, "a grouping's name can have at most %d bytes",
                    LONGEST_EXPRESSION);
    }
    const int32_t column = column_called(network, span_of(text));
    if (column != NO_ATTRIBUTE && !column_is_numeric(network, column)) {
        return network_refuse_grouping(network, column, error);
    }
    derived_grouping *made = NEW_ZEROED(derived_grouping, 1);
    if (!made || !(made->name = name_for(network, text))) {
        free(made);
        return OUT_OF_MEMORY(error);
    }
    *grouping = network_derived_grouping(network, span_of(made->name));
    const fl_status status = *grouping ? FL_OK : derive(network, &made, progress, grouping, error);
    derived_groupings_destroy(made);
    return status;
}

fl_status network_band_column(const fl_network *network, int32_t column,
                              const fl_grouping **grouping, fl_error *error)
{
    char *text = NULL;
    if (asprintf(&text, "%s:quartiles", fl_network_attribute_name(network, column)) < 0) {
        return OUT_OF_MEMORY(error);
    }
    *grouping = NULL;
    const fl_status status = column_called(network, span_of(text)) == NO_ATTRIBUTE
                                 ? network_derive_grouping(network, text, NULL, grouping, error)
                                 : FL_OK;
    free(text);
    return status;
}

/* ---- Editing ---- */

static void write_edit(FILE *name, const fl_grouping *grouping, const char *verb, uint64_t groups)
{
    fprintf(name, "%s; %s", grouping->name, verb);
    char before = ' ';
    for (int32_t g = 0; g < grouping->count; g++) {
        if (groups >> g & 1) {
            fputc(before, name);
            before = '|';
            for (const char *c = grouping->label[g]; *c; c++) {
                fprintf(name, strchr("\\|;", *c) ? "\\%c" : "%c", *c);
            }
        }
    }
}

fl_status fl_network_edit_grouping(const fl_network *network, const fl_grouping *grouping,
                                   fl_grouping_edit edit, uint64_t groups,
                                   const fl_grouping **edited, fl_error *error)
{
    if (!grouping || (edit != FL_RESET_GROUPS && groups == 0)) {
        return FAIL(error, FL_INVALID, "no group was chosen");
    }
    char *text = NULL;
    size_t size = 0;
    FILE *name = open_memstream(&text, &size);
    if (!name) {
        return OUT_OF_MEMORY(error);
    }
    if (edit == FL_RESET_GROUPS) {
        size_t length = next_term(network, grouping->name).length;
        while (grouping->name[length] == '+') {
            length += 1 + next_term(network, grouping->name + length + 1).length;
        }
        fwrite(grouping->name, 1, length, name);
    } else {
        write_edit(name, grouping, edit == FL_MERGE_GROUPS ? "merge" : "ignore", groups);
    }
    const bool failed = ferror(name);
    const fl_status status = fclose(name) != 0 || failed || !text
                                 ? OUT_OF_MEMORY(error)
                                 : fl_network_group_by(network, text, NULL, edited, error);
    free(text);
    return status;
}

bool fl_grouping_follows_ties(const fl_grouping *grouping)
{
    return ((const grouping_parts *)grouping)->follows_ties;
}
