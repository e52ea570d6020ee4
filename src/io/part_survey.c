#include "io/part_survey.h"

#include "base/memory.h"
#include "base/path.h"
#include "io/formats/formats.h"
#include "io/read.h"

#include <string.h>

enum { SURVEYED_COLUMNS = 64, FEWEST_NUMBERS = 3 };

static const char TIE_WORDS[] = "edges|edge|edgelist|ties|tie|links|arcs|relations|relationships|"
                                "connections|kanten|liens|aristas|enlaces|arestas";
static const char PEOPLE_WORDS[] =
    "nodes|node|nodelist|vertices|vertex|people|persons|actors|attributes|attrs|atts|labels|groups|"
    "members|participants|respondents|demographics|elements|knoten|personen|noeuds|nodos|clu";

/* By its words, as in "office_edges.csv". "Edge attributes" are ties, and "tie groups" too. */
static part_naming naming_of(const char *name, bool has_extension)
{
    name = has_extension ? path_base(name) : name;
    int words = 0;
    bool ties = false;
    bool people = false;
    for (const char *at = name; *at;) {
        size_t length = is_letter(*at);
        while (length > 0 && is_letter(at[length]) &&
               !(at[length] <= 'Z' && at[length - 1] >= 'a')) {
            length++;
        }
        const span word = {at, length};
        ties |= length > 0 && span_among(word, TIE_WORDS);
        people |= length > 0 && span_among(word, PEOPLE_WORDS);
        words += is_digit(*at) || (length > 0 && !span_among(word, "list|csv|tsv|txt|gz"));
        at += MAX(length, 1);
    }
    return ties     ? (words == 1 ? NAMED_JUST_TIES : NAMED_TIES)
           : people ? NAMED_PEOPLE
                    : NAMED_NEITHER;
}

static int32_t filled_cells(const sample *s, int32_t column)
{
    int32_t filled = 0;
    for (int32_t row = 0; row < s->rows; row++) {
        filled += sample_cell(s, row, column).length > 0;
    }
    return filled;
}

/* Nearly, since rows may repeat, and titles stand above. */
static bool is_key(const sample *s, int32_t column)
{
    const int32_t filled = filled_cells(s, column);
    return 2 * filled > s->rows && 10 * sample_distinct(s, 0, column) >= 9 * filled;
}

/* Whether the keys come back in other cells: in the header of a matrix, or as a roster's friends.
 * A few small numbers may just be codes. */
static fl_status find_nominations(surveyed_part *part, int32_t key, fl_error *error)
{
    enum { ELSE, KEY, NAMED };
    const sample *s = part->first_rows;
    uint8_t *role = NEW_ZEROED(uint8_t, s->texts.count);
    if (!role) {
        return OUT_OF_MEMORY(error);
    }
    int32_t keys = 0;
    int32_t words = 0;
    int32_t numbers = 0;
    for (int32_t row = 0; row < s->rows; row++) {
        if (sample_cell(s, row, key).length > 0) {
            role[sample_key(s, row, key)] = KEY;
            keys++;
        }
    }
    for (int32_t row = 0; row < s->rows; row++) {
        for (int32_t column = 0; column < s->row[row].count; column++) {
            const int32_t text = sample_key(s, row, column);
            if (text != NO_STRING && text != sample_key(s, row, key) && role[text] == KEY) {
                role[text] = NAMED;
                *(looks_numeric(sample_cell(s, row, column)) ? &numbers : &words) += 1;
            }
        }
    }
    free(role);
    part->nominates |= 4 * words >= keys || (numbers > FEWEST_NUMBERS && 2 * numbers >= keys);
    return FL_OK;
}

static fl_status survey_text(surveyed_part *part)
{
    const format *found = NULL;
    TRY(format_by_content(&part->text, false, &found));
    part->announced = found->test && part->naming != NAMED_PEOPLE;
    if (found->test) {
        return FL_OK;
    }
    table rows = {0};
    const fl_status status = table_open(&rows, &part->text, false, &part->first_rows);
    table_finish(&rows);
    TRY(status);
    for (int32_t column = 0; column < MIN(part->first_rows->width, SURVEYED_COLUMNS); column++) {
        if (is_key(part->first_rows, column)) {
            part->keyed = true;
            TRY(find_nominations(part, column, part->text.error));
        }
    }
    return FL_OK;
}

/* A fault in the part is kept in `as_ties`, and is no failure. */
static fl_status part_read(surveyed_part *part, const container *box, int32_t index,
                           const loader *load)
{
    fl_notices notices = {0};
    part->index = index;
    part->name = box->part[index].name;
    part->naming = naming_of(part->name, !box->is_workbook);
    part->text = (input){.binary = box->bytes.binary,
                         .progress = load->in->progress,
                         .notices = &notices,
                         .error = &part->as_ties.cause};
    fl_status status = container_read(box, index, load->source->encoding, &part->text);
    part->empty = status == FL_OK && input_check_filled(&part->text) != FL_OK;
    status = status == FL_OK && !part->empty ? survey_text(part) : status;
    part->readable = status == FL_OK && !part->empty;
    part->text.notices = NULL;
    fl_notices_finish(&notices);
    if (!part->readable) {
        sample_destroy(part->first_rows);
        part->first_rows = NULL;
    }
    return status == FL_OK || status == FL_INVALID
               ? FL_OK
               : FAIL(load->in->error, status, "%s", part->as_ties.cause.message);
}

static void part_finish(surveyed_part *part)
{
    input_finish(&part->text);
    sample_destroy(part->first_rows);
    fl_network_destroy(part->as_ties.network);
}

void shelf_finish(shelf *parts)
{
    for (int32_t i = 0; i < parts->count; i++) {
        part_finish(&parts->part[i]);
    }
    free(parts->part);
    container_finish(&parts->box);
}

fl_status shelf_survey(const loader *load, shelf *parts, int32_t but, const char *flag)
{
    const container *box = &parts->box;
    const int32_t in_view = container_in_view(box);
    if (parts->surveyed) {
        return FL_OK;
    }
    if ((in_view ? in_view : box->count) > MAX_SURVEYED) {
        return REFUSE(&box->bytes, 0, "its %s are too many to choose among; give %s one of %s",
                      number_of(box->count, container_noun(box)).text, flag,
                      container_list(box).text);
    }
    parts->surveyed = true;
    parts->part = NEW_ZEROED(surveyed_part, MAX_SURVEYED);
    if (!parts->part) {
        return OUT_OF_MEMORY(load->in->error);
    }
    for (int32_t i = 0; i < box->count; i++) {
        if (i != but && (!box->part[i].aside || in_view == 0)) {
            TRY(part_read(&parts->part[parts->count++], box, i, load));
        }
    }
    return FL_OK;
}

/* If the reader asks, `likeliest` gets its first offer. */
static fl_status read_once(fl_source source, input ties, input groups, trial *result,
                           flag_set *likeliest)
{
    fl_notices notices = {0};
    source.groups = groups.data ? groups.name : NULL;
    ties.notices = groups.notices = &notices;
    ties.error = groups.error = &result->cause;
    loader load = {.in = &ties, .source = &source};
    const fl_status status = read_inputs(&load, &ties, &groups, true, &result->network);
    if (status != FL_OK) {
        fl_network_destroy(result->network);
        result->network = NULL;
    }
    if (status == FL_INVALID && load.asked.count > 0 && likeliest) {
        result->asks = true;
        *likeliest = load.asked.offer[0].flags;
    }
    loader_finish(&load);
    fl_notices_finish(&notices);
    return status;
}

fl_status trial_run(const loader *load, const input *ties, const input *groups, trial *result)
{
    const input people = groups ? *groups : (input){0};
    fl_source source = *load->source;
    flag_set likeliest[2]; /* the ties may ask, and then the groups */
    fl_status status = FL_INVALID;
    *result = (trial){0};
    for (size_t round = 0; status == FL_INVALID && round <= COUNT_OF(likeliest); round++) {
        flag_set *next = round < COUNT_OF(likeliest) ? &likeliest[round] : NULL;
        if (next) {
            next->count = 0;
        }
        status = read_once(source, *ties, people, result, next);
        if (!next || next->count == 0) {
            break;
        }
        flag_set_apply(next, &source);
    }
    return status == FL_OK || status == FL_INVALID
               ? FL_OK
               : FAIL(load->in->error, status, "%s", result->cause.message);
}

bool part_describes(const surveyed_part *part, const fl_network *network)
{
    const sample *s = part->first_rows;
    for (int32_t column = 0; network && s && column < MIN(s->width, SURVEYED_COLUMNS); column++) {
        int32_t found = 0;
        for (int32_t row = 0; row < s->rows; row++) {
            found += fl_network_find(network, sample_cell(s, row, column).text) != FL_NO_NODE;
        }
        if (found >= 2 && 2 * found >= MIN(filled_cells(s, column), fl_network_nodes(network)) &&
            is_key(s, column)) {
            return true;
        }
    }
    return false;
}

bool part_holds_ties(const surveyed_part *part)
{
    const fl_network *network = part->as_ties.network;
    return part->announced ||
           (network && (part->keyed ? part->nominates
                                    : fl_network_edges(network) >= fl_network_nodes(network)));
}
