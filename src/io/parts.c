/* Opening the graph and the groups, and where either is a workbook or an archive, finding the parts
 * with the ties and the people. A part is taken unasked only if it has no rival. */
#include "base/memory.h"
#include "io/part_survey.h"
#include "io/read.h"

#include <string.h>

static const char NO_GROUPS[] = "none";

typedef struct {
    loader *load;
    input *graph, *groups;
    shelf own, other;     /* the graph's file, and the one that --groups names */
    int32_t ties, people; /* in their containers */
} chooser;

/* Some of a shelf's parts. */
typedef struct {
    surveyed_part *part[MAX_SURVEYED];
    int count;
} shortlist;

static fl_status open_file(const loader *load, input *in, const char *path, shelf *parts)
{
    TRY(input_read_bytes(in, path));
    if (input_is_zip(in)) {
        return container_open(&parts->box, in);
    }
    TRY(input_make_text(in, load->source->encoding));
    return input_check_filled(in);
}

static fl_status try_each_as_ties(const loader *load, const shelf *parts)
{
    for (int32_t i = 0; i < parts->count; i++) {
        surveyed_part *part = &parts->part[i];
        if (part->readable && !part->as_ties.network && !part->as_ties.cause.status) {
            TRY(trial_run(load, &part->text, NULL, &part->as_ties));
        }
    }
    return FL_OK;
}

/* A flag's value has only so much room. */
static phrase flag_value(const container *box, int32_t index)
{
    const char *name = box->part[index].name;
    return strlen(name) < sizeof((flag_set *)NULL)->flag[0].value && !strpbrk(name, "\r\n") &&
                   !span_is(span_of(name), NO_GROUPS)
               ? phrase_of("%s", name)
               : phrase_of("%d", index + 1);
}

static offer *offer_trial(loader *load, const trial *tried)
{
    offer *added = question_offer(&load->asked);
    if (tried->network) {
        snprintf(added->gives, sizeof added->gives, "%s, %s",
                 number_of(fl_network_nodes(tried->network), "node").text,
                 number_of(fl_network_edges(tried->network), "edge").text);
    } else {
        snprintf(added->gives, sizeof added->gives, "an error, which it then names");
    }
    snprintf(added->meaning, sizeof added->meaning, "%s",
             tried->asks ? "with a question on how to read it" : "");
    return added;
}

static bool lists_people(const shelf *parts, const surveyed_part *part)
{
    if (part->naming != NAMED_NEITHER) {
        return part->naming == NAMED_PEOPLE;
    }
    for (int32_t i = 0; i < parts->count && !part_holds_ties(part); i++) {
        const surveyed_part *other = &parts->part[i];
        if (other != part && part_describes(part, other->as_ties.network)) {
            return true;
        }
    }
    return false;
}

static bool share_nodes(const fl_network *a, const fl_network *b)
{
    int32_t shared = 0;
    for (fl_node u = 0; a && b && u < fl_network_nodes(a); u++) {
        shared += fl_network_find(b, fl_network_name(a, u)) != FL_NO_NODE;
    }
    return shared > 0 && 2 * shared >= MIN(fl_network_nodes(a), fl_network_nodes(b));
}

static bool is_described(const shelf *parts, const surveyed_part *part)
{
    for (int32_t i = 0; i < parts->count; i++) {
        if (&parts->part[i] != part && part_describes(&parts->part[i], part->as_ties.network)) {
            return true;
        }
    }
    return false;
}

/* How surely a part holds the ties; 0 if it cannot. */
enum { NO_TIES, POSSIBLE_TIES, FAULTY_TIES, LIKELY_TIES };

static int rank_as_ties(const shelf *parts, const surveyed_part *part)
{
    if (part->empty) {
        return NO_TIES;
    }
    if (lists_people(parts, part)) {
        return part->as_ties.network && part_holds_ties(part) ? POSSIBLE_TIES : NO_TIES;
    }
    if (part->naming != NAMED_NEITHER || part_holds_ties(part) || is_described(parts, part)) {
        return LIKELY_TIES;
    }
    const bool is_table =
        part->first_rows && part->first_rows->width >= 2 && part->first_rows->rows > 2;
    return part->as_ties.network ? POSSIBLE_TIES
           : (is_table && (!part->keyed || part->nominates)) ||
                   (!part->readable && parts->box.is_workbook)
               ? FAULTY_TIES
               : NO_TIES;
}

/* One that is called just "Edges" or the like wins over any that are about other nodes. */
static void prefer_plain_name(shortlist *best)
{
    surveyed_part *named = NULL;
    for (int i = 0; i < best->count; i++) {
        named = best->part[i]->naming == NAMED_JUST_TIES ? best->part[i] : named;
    }
    for (int i = 0; named && i < best->count; i++) {
        const surveyed_part *rival = best->part[i];
        if (rival != named && (rival->naming == NAMED_JUST_TIES ||
                               share_nodes(rival->as_ties.network, named->as_ties.network))) {
            return;
        }
    }
    *best = named ? (shortlist){{named}, 1} : *best;
}

static fl_status choose_ties(chooser *c)
{
    shelf *parts = &c->own;
    const container *box = &parts->box;
    TRY(shelf_survey(c->load, parts, NO_PART, "--sheet"));
    shortlist best = {0};
    for (int32_t i = 0; i < parts->count; i++) {
        if (!parts->part[i].empty) {
            best.part[best.count++] = &parts->part[i];
        }
    }
    if (best.count == 0) {
        return REFUSE(&box->bytes, 0, "every %s in view is empty; it has %s", container_noun(box),
                      container_list(box).text);
    }
    int top = LIKELY_TIES;
    if (best.count > 1) {
        TRY(try_each_as_ties(c->load, parts));
        best.count = 0;
        for (; best.count == 0 && top > NO_TIES; top -= best.count == 0) {
            for (int32_t i = 0; i < parts->count; i++) {
                if (rank_as_ties(parts, &parts->part[i]) == top) {
                    best.part[best.count++] = &parts->part[i];
                }
            }
        }
        prefer_plain_name(&best);
    }
    if (best.count == 1 && top > POSSIBLE_TIES) {
        c->ties = best.part[0]->index;
        return FL_OK;
    }
    for (int i = 0; i < best.count; i++) {
        SET_FLAG(&offer_trial(c->load, &best.part[i]->as_ties)->flags, sheet, "%s",
                 flag_value(box, best.part[i]->index).text);
    }
    if (best.count == 0 || best.count > MAX_OFFERS) {
        return REFUSE(&box->bytes, 0, "cannot tell which %s holds the ties; --sheet takes %.300s",
                      container_noun(box), container_list(box).text);
    }
    return REFUSE(&box->bytes, 0, "cannot tell which %s holds the ties", container_noun(box));
}

static fl_status open_ties(chooser *c)
{
    const fl_source *source = c->load->source;
    const container *box = &c->own.box;
    if (source->sheet) {
        TRY(container_find(box, "--sheet", source->sheet, &c->ties));
    } else if (box->count == 1) {
        c->ties = 0;
    } else {
        TRY(choose_ties(c));
    }
    SET_FLAG(&c->load->settled, sheet, "%s", flag_value(box, c->ties).text);
    TRY(container_read(box, c->ties, source->encoding, c->graph));
    return input_check_filled(c->graph);
}

static bool is_the_ties(const chooser *c, const shelf *parts, const surveyed_part *part)
{
    const char *taken = c->ties == NO_PART ? NULL : c->own.box.part[c->ties].name;
    return taken && (parts == &c->own || parts->box.bytes.size == c->own.box.bytes.size) &&
           strcmp(part->name, taken) == 0;
}

static fl_status list_people(chooser *c, shelf *parts, shortlist *listed)
{
    trial ties = {0};
    const fl_network *network = NULL;
    int32_t others = 0;
    for (int32_t i = 0; i < parts->count; i++) {
        const bool same = is_the_ties(c, parts, &parts->part[i]);
        network = same ? parts->part[i].as_ties.network : network;
        others += !same && parts->part[i].readable;
    }
    if (others > 0 && !network) {
        TRY(trial_run(c->load, c->graph, NULL, &ties));
        network = ties.network;
    }
    for (int32_t i = 0; network && i < parts->count; i++) {
        surveyed_part *part = &parts->part[i];
        const bool fits =
            part->naming == NAMED_NEITHER && !part->nominates && part_describes(part, network);
        if (!part->empty && !is_the_ties(c, parts, part) &&
            (fits || part->naming == NAMED_PEOPLE ||
             (parts == &c->other && others == 1 && part->readable))) {
            listed->part[listed->count++] = part;
        }
    }
    fl_network_destroy(ties.network);
    return FL_OK;
}

static phrase groupings_of(const fl_network *network)
{
    phrase names = {""};
    for (int32_t i = 0; i < fl_network_groupings(network); i++) {
        if (fl_network_grouping(network, i)->plausible) {
            phrase_list(&names, "%s", fl_network_grouping(network, i)->name);
        }
    }
    return names;
}

/* Offers each part that can be joined to the nodes, and takes a lone one. */
static fl_status choose_people(chooser *c, shelf *parts)
{
    loader *load = c->load;
    const container *box = &parts->box;
    shortlist listed = {0};
    TRY(shelf_survey(load, parts, parts == &c->own ? c->ties : NO_PART, "--groups-sheet"));
    TRY(list_people(c, parts, &listed));
    for (int i = 0; i < listed.count; i++) {
        const surveyed_part *part = listed.part[i];
        trial joined = {.cause = part->as_ties.cause};
        TRY(part->readable ? trial_run(load, c->graph, &part->text, &joined) : FL_OK);
        if (joined.network) {
            offer *added = offer_trial(load, &joined);
            const phrase groupings = groupings_of(joined.network);
            SET_FLAG(&added->flags, groups_sheet, "%s", flag_value(box, part->index).text);
            snprintf(added->meaning, sizeof added->meaning, "%s%.100s",
                     groupings.text[0] ? "groups by " : "no groups", groupings.text);
            fl_network_destroy(joined.network);
            c->people = part->index;
        } else if (parts == &c->other && listed.count == 1) {
            c->people = part->index;
        } else {
            TRY(NOTE(c->graph, "Took no groups from %s.", joined.cause.message));
        }
    }
    if (load->asked.count > 1) {
        return REFUSE(&box->bytes, 0, "cannot tell which %s holds the groups", container_noun(box));
    }
    load->asked.count = 0;
    return FL_OK;
}

static fl_status open_people(chooser *c, shelf *parts)
{
    const fl_source *source = c->load->source;
    const container *box = &parts->box;
    if (parts == &c->own && source->groups_sheet &&
        span_is(span_of(source->groups_sheet), NO_GROUPS)) {
        return FL_OK;
    }
    if (source->groups_sheet) {
        TRY(container_find(box, "--groups-sheet", source->groups_sheet, &c->people));
    } else if (parts == &c->other && box->count == 1) {
        c->people = 0;
    } else if (parts == &c->other || (box->count > 1 && container_in_view(box) <= MAX_SURVEYED)) {
        TRY(choose_people(c, parts));
    }
    if (c->people == NO_PART) {
        return parts == &c->own ? FL_OK
                                : REFUSE(&box->bytes, 0,
                                         "no %s lists the graph's nodes; --groups-sheet takes %s",
                                         container_noun(box), container_list(box).text);
    }
    SET_FLAG(&c->load->settled, groups_sheet, "%s", flag_value(box, c->people).text);
    TRY(container_read(box, c->people, source->encoding, c->groups));
    return input_check_filled(c->groups);
}

/* Whatever was chosen unasked is said, with what was left. */
static fl_status note_choice(const chooser *c)
{
    const fl_source *source = c->load->source;
    const container *box = &c->own.box;
    const int32_t people = source->groups ? NO_PART : c->people;
    if (c->other.box.count > 1 && !source->groups_sheet) {
        TRY(NOTE(c->graph, "Took the groups from %s; --groups-sheet picks another.",
                 input_short_name(c->groups)));
    }
    if (box->count < 2 || (source->sheet && (source->groups_sheet || people == NO_PART))) {
        return FL_OK;
    }
    phrase left = {""};
    for (int32_t i = 0, surveyed = 0; i < box->count; i++) {
        const surveyed_part *part = surveyed < c->own.count && c->own.part[surveyed].index == i
                                        ? &c->own.part[surveyed++]
                                        : NULL;
        if (i != c->ties && i != people && (part ? !part->empty : box->is_workbook)) {
            phrase_list(&left, "%s%s", quoted(span_of(box->part[i].name)).text,
                        box->part[i].aside ? " (hidden)" : "");
        }
    }
    if (people == NO_PART && !left.text[0]) {
        return FL_OK;
    }
    return NOTE(c->graph, "Took the ties from the %s %s%s%s%s%s%s.", container_noun(box),
                quoted(span_of(box->part[c->ties].name)).text,
                people == NO_PART ? "" : " and the groups from ",
                people == NO_PART ? "" : quoted(span_of(box->part[people].name)).text,
                left.text[0] ? ", and left " : "", left.text,
                left.text[0] ? "; --sheet and --groups-sheet pick others" : "");
}

static fl_status open_both(chooser *c)
{
    const fl_source *source = c->load->source;
    TRY(open_file(c->load, c->graph, source->graph, &c->own));
    if (source->sheet && c->own.box.count == 0) {
        return REFUSE(c->graph, 0,
                      "--sheet is for a workbook or a zip archive, and this is neither");
    }
    TRY(c->own.box.count > 0 ? open_ties(c) : FL_OK);
    TRY(source->groups ? open_file(c->load, c->groups, source->groups, &c->other) : FL_OK);
    shelf *people = source->groups ? &c->other : &c->own;
    if (source->groups_sheet && people->box.count == 0) {
        return REFUSE(source->groups ? c->groups : c->graph, 0,
                      "--groups-sheet is for a workbook or a zip archive, and this is neither");
    }
    TRY(people->box.count > 0 ? open_people(c, people) : FL_OK);
    return note_choice(c);
}

fl_status open_inputs(loader *load, input *graph, input *groups)
{
    chooser c = {
        .load = load, .graph = graph, .groups = groups, .ties = NO_PART, .people = NO_PART};
    const fl_status status = open_both(&c);
    shelf_finish(&c.own);
    shelf_finish(&c.other);
    return status;
}
