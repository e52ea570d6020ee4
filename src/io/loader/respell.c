/* One node for all spellings of its name. The work is done once a name, not once an edge. */
#include "base/memory.h"
#include "io/loader/loader.h"

#include <string.h>

static const char PHASE[] = "checking names";

typedef struct {
    bool typed, whole_numbers;
    int32_t changed, numbers;
    fl_node example; /* of the numbers */
} spelling_rules;

static span respelled(span name, const spelling_rules *rules, spelling *room)
{
    const span tidy = rules->typed ? spell_typed(name, room) : spell_composed(name, room);
    name = tidy.length > 0 ? tidy : name;
    return rules->whole_numbers ? spell_whole(name, room) : name;
}

/* A spreadsheet shows a long id as 1.45E+18, and saves it so. */
static bool is_rounded_id(span name)
{
    const char *exponent = strstr(name.text, "E+");
    int64_t digits = 0;
    return exponent && name.length > 4 && is_digit(name.text[0]) &&
           (name.text[1] == '.' || name.text[1] == ',') &&
           strspn(name.text + 2, "0123456789") == (size_t)(exponent - name.text - 2) &&
           span_count(span_of(exponent + 2), &digits) && digits > exponent - name.text - 2;
}

/* Among names such as 1.1 and 1.2, 2.0 is no whole number in disguise. */
static fl_status survey(const loader *load, spelling_rules *rules)
{
    const string_set *names = &load->graph.names;
    bool fractions = false;
    for (fl_node u = 0; u < names->count; u++) {
        TRY(progress_tick(load->in->progress, PHASE, u, names->count, load->in->error));
        const span name = string_set_at(names, u);
        spelling room;
        double number = 0;
        if (!span_equal(respelled(name, rules, &room), name)) {
            rules->changed++;
        }
        if (!strpbrk(name.text, ".,+")) {
            continue;
        }
        if (!span_equal(spell_whole(name, &room), name)) {
            rules->example = rules->numbers++ ? rules->example : u;
        } else if (is_rounded_id(name)) {
            const char *at = strstr(load->in->data, name.text);
            return REFUSE(load->in, at ? input_line_at(load->in, (size_t)(at - load->in->data)) : 0,
                          "%s is an id that a spreadsheet has rounded, so nodes may have run "
                          "together; export the ids again, as text",
                          quoted(name).text);
        } else {
            fractions |= span_number(name, &number);
        }
    }
    rules->whole_numbers = rules->typed && rules->numbers > 0 && !fractions;
    return FL_OK;
}

static fl_status merge(loader *load, const spelling_rules *rules, string_set *merged,
                       fl_node *place)
{
    draft *graph = &load->graph;
    const input *in = load->in;
    for (fl_node u = 0; u < graph->names.count; u++) {
        TRY(progress_tick(in->progress, PHASE, u, graph->names.count, in->error));
        spelling room;
        place[u] = string_set_add(merged, respelled(string_set_at(&graph->names, u), rules, &room));
        if (place[u] == NO_STRING) {
            return OUT_OF_MEMORY(in->error);
        }
    }
    for (int64_t i = 0; i < graph->edges.count; i++) {
        fl_pair *pair = &graph->edges.pair[i];
        *pair = (fl_pair){place[pair->u], place[pair->v]};
    }
    for (int32_t i = 0; i < graph->attributes.names.count; i++) {
        TRY(attribute_reorder(&graph->attributes.column[i], place, graph->names.count, in->error));
    }
    const int32_t gone = graph->names.count - merged->count;
    load->ordered &= gone == 0;
    if (rules->whole_numbers) {
        TRY(NOTE(in, "Read %s as whole numbers: %s is the node %s.",
                 number_of(rules->numbers, "name").text,
                 quoted(string_set_at(&graph->names, rules->example)).text,
                 quoted(string_set_at(merged, place[rules->example])).text));
    }
    if (gone > 0 && rules->changed > 0) {
        TRY(NOTE(in,
                 "Merged %s with others that differ only in padding or in how accents are stored.",
                 number_of(MIN(gone, rules->changed), "name").text));
    }
    return FL_OK;
}

/* Names that differ only in case stay apart, as they may be ids, but that is worth saying. */
static fl_status note_case(const loader *load, string_set *folded)
{
    const string_set *names = &load->graph.names;
    int32_t twins = 0;
    fl_node example = 0;
    for (fl_node u = 0; u < names->count; u++) {
        TRY(progress_tick(load->in->progress, PHASE, u, names->count, load->in->error));
        const span name = string_set_at(names, u);
        spelling room;
        const span key = is_digit(name.text[0]) ? name : spell_folded(name, &room);
        if (span_equal(key, name)) {
            continue;
        }
        const int32_t known = folded->count;
        const int32_t number = string_set_add(folded, key);
        if (number == NO_STRING) {
            return OUT_OF_MEMORY(load->in->error);
        }
        if (number < known || string_set_find(names, key) != NO_STRING) {
            example = twins++ ? example : u;
        }
    }
    if (twins == 0) {
        return FL_OK;
    }
    return NOTE(load->in,
                "Kept apart %s that others match but for case, spacing or a full stop, such as %s.",
                number_of(twins, "name").text, quoted(string_set_at(names, example)).text);
}

fl_status loader_respell(loader *load, bool typed)
{
    spelling_rules rules = {.typed = typed};
    TRY(survey(load, &rules));
    fl_status status = FL_OK;
    string_set spare = {0};
    if (rules.changed > 0 || rules.whole_numbers) {
        string_set merged = {0};
        fl_node *place = NEW_ARRAY(fl_node, load->graph.names.count);
        status = place ? merge(load, &rules, &merged, place) : OUT_OF_MEMORY(load->in->error);
        free(place);
        string_set_finish(&load->graph.names);
        load->graph.names = merged;
    }
    status = status == FL_OK ? note_case(load, &spare) : status;
    string_set_finish(&spare);
    return status;
}
