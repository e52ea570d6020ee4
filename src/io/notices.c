/* What reading merged and left out, counted by group. */
#include "base/notices.h"
#include "base/memory.h"
#include "graph/parts.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

#include <stdio.h>

enum { LISTED_GROUPS = 20, TINY_GROUP = 2, DWARFING = 10 };

/* Counts by label. Rows that are not in the network may bring labels of their own. */
typedef struct {
    string_set folded;
    span label[2 * FL_MAX_GROUPS];
    int64_t count[2 * FL_MAX_GROUPS];
    int64_t unlabelled, others;
} tally;

static fl_status tally_add(tally *t, span label, int64_t count, fl_error *error)
{
    if (means_missing(label)) {
        t->unlabelled += count;
        return FL_OK;
    }
    spelling room;
    const span key = spell_folded(label, &room);
    int32_t g = string_set_find(&t->folded, key);
    if (g == NO_STRING && t->folded.count < (int32_t)COUNT_OF(t->label)) {
        g = string_set_add(&t->folded, key);
        if (g == NO_STRING) {
            return OUT_OF_MEMORY(error);
        }
        t->label[g] = label;
    }
    *(g == NO_STRING ? &t->others : &t->count[g]) += count;
    return FL_OK;
}

/* All but the people whom only the labels name. */
static int32_t tied_nodes(const fl_network *network)
{
    return network->names.count - network->spare_rows;
}

/* Which rows to count, and how often each. */
typedef struct {
    const char *heading;
    int32_t first, end;
    const int32_t *times; /* NULL for once */
} row_range;

static fl_status fill_tally(tally *t, const fl_network *network, const fl_grouping *grouping,
                            row_range rows, fl_error *error)
{
    const int32_t column = ((const grouping_parts *)grouping)->attribute;
    const fl_grouping *of_all = network_grouping_like(network->whole, grouping);
    for (int32_t g = 0; g < grouping->count; g++) {
        TRY(tally_add(t, span_of(grouping->label[g]), 0, error));
    }
    for (int32_t row = rows.first; row < rows.end; row++) {
        const int32_t times = rows.times ? rows.times[row] : 1;
        if (row < network->nodes && grouping->of_node[row] != FL_NO_GROUP) {
            t->count[grouping->of_node[row]] += times;
        } else if (times > 0 && column != NO_ATTRIBUTE) {
            TRY(tally_add(t, attribute_text(&network->attributes.column[column], row), times,
                          error));
        } else if (times > 0) {
            const char *label = grouping_label(of_all, row);
            TRY(tally_add(t, span_of(label ? label : ""), times, error));
        }
    }
    return FL_OK;
}

/* " By group: east 2, west 1." */
static fl_status by_group(const fl_network *network, const fl_grouping *grouping, row_range rows,
                          phrase *words, fl_error *error)
{
    *words = (phrase){""};
    if (!grouping) {
        return FL_OK;
    }
    tally t = {0};
    const fl_status status = fill_tally(&t, network, grouping, rows, error);
    phrase list = {""};
    for (int32_t g = 0, listed = 0; status == FL_OK && g < t.folded.count; g++) {
        if (t.count[g] > 0 && listed++ < LISTED_GROUPS) {
            phrase_list(&list, "%s in %s", number_count(t.count[g]).text, quoted(t.label[g]).text);
        } else {
            t.others += t.count[g];
        }
    }
    if (t.others > 0) {
        phrase_list(&list, "%s in other groups", number_count(t.others).text);
    }
    if (t.unlabelled > 0) {
        phrase_list(&list, "%s without a label", number_count(t.unlabelled).text);
    }
    snprintf(words->text, sizeof words->text, " %s: %s.", rows.heading, list.text);
    string_set_finish(&t.folded);
    return status;
}

static const char *merged_weights(const cleanup *done)
{
    if (done->weights_mirrored) {
        return done->weights_summed ? ", adding up weights but counting the two directions once"
                                    : ", counting each weight once";
    }
    return done->weights_summed ? ", adding up their weights" : "";
}

static fl_status note_repeats(const fl_network *network, const fl_grouping *grouping,
                              fl_notices *notices, fl_error *error)
{
    const cleanup *done = &network->cleaned;
    const int64_t one_way = fl_network_edges(network->whole) - done->two_way;
    const bool matrix = network->main->origin.lists_both_ends;
    const number_text repeats = number_of(done->repeats, "duplicate edge");
    if (done->repeats == 0) {
        return FL_OK;
    }
    if (one_way == 0 && done->repeats == done->two_way) {
        return matrix && !done->weights_summed
                   ? FL_OK
                   : notices_add(notices, error,
                                 "Every edge is listed from both ends: merged %s%s.", repeats.text,
                                 merged_weights(done));
    }
    if (matrix && one_way > 0) {
        TRY(notices_add(notices, error, "The matrix is not symmetric: dropped the direction of %s.",
                        number_of(one_way, "one-way edge").text));
    }
    if (!matrix && one_way > 0 && done->two_way > 0) {
        TRY(notices_add(notices, error,
                        "Dropped the direction of ties: %s listed from both ends, and %s from one.",
                        number_of(done->two_way, "pair").text, number_count(one_way).text));
    }
    phrase groups;
    TRY(by_group(network, grouping,
                 (row_range){"Their ends", 0, tied_nodes(network), done->repeats_at}, &groups,
                 error));
    return notices_add(notices, error, "Merged %s%s.%s", repeats.text, merged_weights(done),
                       groups.text);
}

static fl_status note_loops(const fl_network *network, const fl_grouping *grouping,
                            fl_notices *notices, fl_error *error)
{
    const cleanup *done = &network->cleaned;
    if (done->loops == 0) {
        return FL_OK;
    }
    phrase groups;
    TRY(by_group(network, grouping, (row_range){"By group", 0, tied_nodes(network), done->loops_at},
                 &groups, error));
    return notices_add(notices, error, "Removed %s from a node to itself.%s",
                       number_of(done->loops, "loop").text, groups.text);
}

static fl_status note_lost_nodes(const fl_network *network, const fl_grouping *grouping,
                                 fl_notices *notices, fl_error *error)
{
    const cleanup *done = &network->cleaned;
    const int32_t all = tied_nodes(network);
    if (done->lost_nodes == 0) {
        return FL_OK;
    }
    phrase groups;
    phrase parts = {""};
    TRY(by_group(network, grouping, (row_range){"By group", network->main->nodes, all, NULL},
                 &groups, error));
    if (done->isolated_nodes > 0) {
        phrase_list(&parts, "%s with no edge", number_count(done->isolated_nodes).text);
    }
    if (done->lost_parts > done->isolated_nodes) {
        phrase_list(&parts, "%s in %s with %s",
                    number_count(done->lost_nodes - done->isolated_nodes).text,
                    number_of(done->lost_parts - done->isolated_nodes, "smaller component").text,
                    number_of(done->lost_edges, "edge").text);
    }
    return notices_add(
        notices, error, "%s %s of %s (%s).%s",
        network == network->main ? "Kept the largest connected component, and left out"
                                 : "Counted as cut off",
        number_count(done->lost_nodes).text, number_of(all, "node").text, parts.text, groups.text);
}

static fl_status note_untied(const fl_network *network, const fl_grouping *grouping,
                             fl_notices *notices, fl_error *error)
{
    const int32_t first = tied_nodes(network);
    const int32_t count = network->spare_rows;
    if (count == 0) {
        return FL_OK;
    }
    phrase groups;
    TRY(by_group(network, grouping, (row_range){"By group", first, first + count, NULL}, &groups,
                 error));
    TRY(notices_add(notices, error, "%s of the label table %s with no tie, such as %s: %s.%s",
                    number_of(count, "row").text, count == 1 ? "is a person" : "are people",
                    network->main->origin.unmatched_example,
                    network == network->main ? "cut off, and not counted" : "counted as cut off",
                    groups.text));
    return count > first ? notices_add(notices, error,
                                       "Most rows of the label table have no tie. It may be of a "
                                       "larger population, or spell the names in another way.")
                         : FL_OK;
}

static fl_status note_labels(const fl_grouping *grouping, fl_notices *notices, fl_error *error)
{
    if (!grouping) {
        return FL_OK;
    }
    const char *respelled = ((const grouping_parts *)grouping)->respelled;
    if (respelled) {
        TRY(notices_add(notices, error, "Merged labels that differ only in case or form: %s.",
                        respelled));
    }
    if (grouping->unlabelled > 0) {
        TRY(notices_add(notices, error, "%s %s no label, and so %s in R but in no group.",
                        number_of(grouping->unlabelled, "node").text,
                        grouping->unlabelled == 1 ? "has" : "have",
                        grouping->unlabelled == 1 ? "counts" : "count"));
    }
    return FL_OK;
}

/* A misspelt label makes a group of its own, and F weighs it like any other. */
static fl_status note_tiny_groups(const fl_grouping *grouping, fl_notices *notices, fl_error *error)
{
    int32_t largest = 0;
    for (int32_t g = 0; g < grouping->count; g++) {
        largest = MAX(largest, grouping->size[g]);
    }
    phrase tiny = {""};
    for (int32_t g = 0; g < grouping->count; g++) {
        if (grouping->size[g] <= TINY_GROUP && largest >= DWARFING * grouping->size[g]) {
            phrase_list(&tiny, "%s (%s)", quoted(span_of(grouping->label[g])).text,
                        number_of(grouping->size[g], "node").text);
        }
    }
    return !tiny.text[0] ? FL_OK
                         : notices_add(notices, error,
                                       "A tiny group can take over U and the suggestions: %s. If "
                                       "the label is a slip, correct it or leave it empty.",
                                       tiny.text);
}

static fl_status note_all(const fl_network *network, const fl_grouping *grouping,
                          fl_notices *notices, fl_error *error)
{
    /* Where only the first few fit on a screen, these matter most. */
    TRY(note_lost_nodes(network, grouping, notices, error));
    TRY(note_untied(network, grouping, notices, error));
    TRY(grouping ? note_tiny_groups(grouping, notices, error) : FL_OK);
    TRY(notices_append(notices, &network->main->origin.notices, error));
    TRY(note_repeats(network, grouping, notices, error));
    TRY(note_loops(network, grouping, notices, error));
    return note_labels(grouping, notices, error);
}

fl_status fl_network_notices(const fl_network *network, const fl_grouping *grouping,
                             fl_notices *notices, fl_error *error)
{
    *notices = (fl_notices){0};
    const fl_status status =
        note_all(network, network_grouping_like(network, grouping), notices, error);
    if (status != FL_OK) {
        fl_notices_finish(notices);
    }
    return status;
}
