#include "io/tables/column_names.h"

#include "base/memory.h"

#include <string.h>

enum { WORD_SIZE = 64, MAX_LOOKED_COLUMNS = 200 };

typedef struct {
    char text[WORD_SIZE];
    size_t length;
} bare_word;

/* Lower-case letters and digits only, so that "From Node-ID" is "fromnodeid". */
static bare_word bare(span name)
{
    bare_word word = {"", 0};
    for (size_t i = 0; i < name.length && word.length + 1 < WORD_SIZE; i++) {
        const char c = name.text[i];
        if (is_letter(c) || is_digit(c) || (c & 0x80)) {
            word.text[word.length++] = ascii_lower(c);
        }
    }
    return word;
}

static span span_in(const bare_word *word)
{
    return (span){word->text, word->length};
}

static const char NODE_WORDS[] =
    "id|ids|col|node|nodes|nodeid|name|nodename|label|vertex|vertexid|user|"
    "userid|username|key|uid|person|actor|member|account|screenname|respondent|student|pupil|"
    "employee|participant";

/* Whether the word is `stem`, perhaps with "id", "node" or the like before or after it. */
static bool has_stem(const bare_word *word, const char *stem, bool *exact)
{
    const size_t length = strlen(stem);
    *exact = span_is(span_in(word), stem);
    if (*exact || word->length <= length || length == 1) {
        return *exact;
    }
    const size_t rest = word->length - length;
    return (span_starts(span_in(word), stem) &&
            span_among((span){word->text + length, rest}, NODE_WORDS)) ||
           (strcmp(word->text + rest, stem) == 0 &&
            span_among((span){word->text, rest}, NODE_WORDS));
}

static int32_t find_stem(const bare_word *words, int32_t count, const char *stem)
{
    int32_t found = NO_COLUMN;
    for (int32_t c = 0; c < count; c++) {
        bool exact = false;
        if (has_stem(&words[c], stem, &exact) && (exact || found == NO_COLUMN)) {
            found = c;
        }
        if (exact) {
            break;
        }
    }
    return found;
}

/* As node_1 and node_2, or "Person A" and "Person B". */
static bool are_twins(const bare_word *a, const bare_word *b)
{
    if (a->length != b->length || a->length < 2 || !is_letter(a->text[0])) {
        return false;
    }
    int differences = 0;
    bool paired = false;
    for (size_t i = 0; i < a->length; i++) {
        const char pair[] = {a->text[i], b->text[i], '\0'};
        if (pair[0] != pair[1]) {
            differences++;
            paired = i > 0 && span_among(span_of(pair), "12|01|ab|xy|ij|uv") &&
                     !is_digit(a->text[i - 1]) && !is_digit(a->text[i + 1]);
        }
    }
    return differences == 1 && paired;
}

ends_naming find_end_columns(const span *cells, int32_t count, int32_t *source, int32_t *target)
{
    static const struct {
        const char *source, *target;
        ends_naming naming;
    } pairs[] = {
        {"source", "target", SURE_ENDS},
        {"from", "to", SURE_ENDS},
        {"src", "dst", SURE_ENDS},
        {"src", "dest", SURE_ENDS},
        {"src", "tgt", SURE_ENDS},
        {"src", "trg", SURE_ENDS},
        {"source", "destination", SURE_ENDS},
        {"source", "dest", SURE_ENDS},
        {"origin", "destination", SURE_ENDS},
        {"origin", "dest", SURE_ENDS},
        {"sender", "receiver", SURE_ENDS},
        {"sender", "recipient", SURE_ENDS},
        {"ego", "alter", SURE_ENDS},
        {"follower", "followee", SURE_ENDS},
        {"quelle", "ziel", SURE_ENDS},
        {"von", "nach", SURE_ENDS},
        {"source", "cible", SURE_ENDS},
        {"origen", "destino", SURE_ENDS},
        {"caller", "callee", SURE_ENDS},
        {"requester", "responder", LIKELY_ENDS},
        {"nominator", "nominee", SURE_ENDS},
        {"send", "receive", LIKELY_ENDS},
        {"head", "tail", LIKELY_ENDS},
        {"subject", "object", LIKELY_ENDS},
        {"parent", "child", LIKELY_ENDS},
        {"user", "friend", LIKELY_ENDS},
        {"person", "friend", LIKELY_ENDS},
        {"name", "friend", LIKELY_ENDS},
        {"startid", "endid", LIKELY_ENDS},
        {"startnode", "endnode", LIKELY_ENDS},
        {"u", "v", LIKELY_ENDS},
        {"i", "j", LIKELY_ENDS},
    };
    bare_word words[MAX_LOOKED_COLUMNS];
    count = MIN(count, MAX_LOOKED_COLUMNS);
    for (int32_t c = 0; c < count; c++) {
        words[c] = bare(cells[c]);
    }
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        *source = find_stem(words, count, pairs[i].source);
        *target = find_stem(words, count, pairs[i].target);
        if (*source != NO_COLUMN && *target != NO_COLUMN && *source != *target) {
            return pairs[i].naming;
        }
    }
    for (*source = 0; *source < count; ++*source) {
        for (*target = *source + 1; *target < count; ++*target) {
            const bare_word *word = &words[*source];
            if (are_twins(word, &words[*target]) &&
                !names_edge_fact((span){word->text, word->length - 1})) {
                return span_among((span){word->text, word->length - 1}, NODE_WORDS) ? LIKELY_ENDS
                                                                                    : TWIN_ENDS;
            }
        }
    }
    *source = *target = NO_COLUMN;
    return NOT_ENDS;
}

bool names_key(span name)
{
    const bare_word word = bare(name);
    const span last = span_after(name, name.length > 3 ? name.length - 3 : 0);
    return span_among(span_in(&word), NODE_WORDS) || span_among(last, "_id| id|.id");
}

bool names_groups(span name)
{
    return span_among(name, "group|groups|class|community|cluster|gender|sex|category|type|target|"
                            "party|faction|department|team|role|country|value");
}

bool names_row_number(span name)
{
    const bare_word word = bare(name);
    return span_among(span_in(&word), "|unnamed0|index|row|rowid|rownumber|no|nr|x|1");
}

/* The first word of the name that is among `words`, or else empty. A capital starts a new word. */
static span find_word(span name, const char *words)
{
    for (size_t start = 0, end = 0; start < name.length; start = MAX(end, start + 1)) {
        for (end = start; end < name.length && is_letter(name.text[end]); end++) {
            if (end > start && name.text[end] <= 'Z' && name.text[end - 1] > 'Z') {
                break;
            }
        }
        if (end > start && span_among((span){name.text + start, end - start}, words)) {
            return (span){name.text + start, end - start};
        }
    }
    return span_of("");
}

static bool has_word(span name, const char *words)
{
    return find_word(name, words).length > 0;
}

bool names_edge_fact(span name)
{
    const bare_word word = bare(name);
    return span_among(span_in(&word), "edge|edgeid|year|type|kind|"
                                      "relation|interaction|directed|step|gain|lat|lon|weight|wave|"
                                      "day|month|week|period|duration|sign|rating|score|rank") ||
           has_word(name, "time|timestamp|date|datetime");
}

bool names_tie(span name)
{
    return has_word(name, "tie|tied|link|linked|edge|connected|knows|nominated|weight") &&
           !names_relation(name) && !has_word(name, "id|index|number|no|key|time|strong|weak");
}

bool names_relation(span name)
{
    return has_word(name, "relation|relationship|type|kind|layer|network|interaction|reltype") &&
           !has_word(name, "source|target|from|to|ego|alter|node");
}

bool names_nominee(span name)
{
    return has_word(name, "friend|friends|nomination|nominee|nom|choice|pick|contact|peer|advisor|"
                          "adviser|advice|colleague|mate|fr|freund|ami|amigo|eleccion|wahl|keuze");
}

span thing_named(span name)
{
    return find_word(name, "group|event|club|movie|film|item|product|course|class|project|board|"
                           "company|firm|organization|organisation|org|paper|article|book|team|"
                           "committee|meeting|forum|thread|topic|tag|page|repo|venue|place|artist|"
                           "song|track|business|bill|invoice|order");
}

bool names_total(span name)
{
    const bare_word word = bare(name);
    return span_among(span_in(&word),
                      "total|totals|all|sum|sums|grandtotal|rowtotal|rowtotals|rowsum|rowsums|"
                      "columntotal|columntotals|coltotal|colsum|colsums|summe|gesamt|totale|totaal|"
                      "degree|indegree|outdegree");
}

/* The name without its numbers, be they written 2, 2nd or second. */
static bare_word series_stem(span name)
{
    static const char ORDINALS[] = "first|second|third|fourth|fifth|sixth|st|nd|rd|th";
    bare_word stem = {"", 0};
    for (size_t start = 0, end = 0; start < name.length; start = MAX(end, start + 1)) {
        end = start;
        while (end < name.length && (is_letter(name.text[end]) || (name.text[end] & 0x80))) {
            end++;
        }
        if (!span_among((span){name.text + start, end - start}, ORDINALS)) {
            for (size_t i = start; i < end && stem.length + 1 < WORD_SIZE; i++) {
                stem.text[stem.length++] = ascii_lower(name.text[i]);
            }
        }
    }
    return stem;
}

bool names_one_series(span a, span b)
{
    const bare_word first = series_stem(a);
    const bare_word second = series_stem(b);
    return a.length > 0 && b.length > 0 && span_equal(span_in(&first), span_in(&second));
}

int32_t twin_column(const table_header *header, int32_t column)
{
    static const char *const ends[] = {"source", "target",   "from", "to",  "ego", "alter",
                                       "sender", "receiver", "src",  "dst", "1",   "2"};
    const bare_word word = bare(header_cell(header, column));
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const char *at = strstr(word.text, ends[i]);
        if (!at) {
            continue;
        }
        const phrase twin = phrase_of("%.*s%s%s", (int)(at - word.text), word.text, ends[i ^ 1],
                                      at + strlen(ends[i]));
        for (int32_t c = 0; c < header->count; c++) {
            if (strcmp(bare(header->cell[c]).text, twin.text) == 0) {
                return c;
            }
        }
    }
    return NO_COLUMN;
}
