#include "io/tables/survey.h"

#include "base/memory.h"
#include "base/order.h"
#include "graph/draft.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 30000, MOST_CELLS = 400000, MOST_FAULTS = 50, LONGEST_CELL = 2000 };

static const char LIST_MARKS[] = "|;,\n/ ";

const column_profile *survey_column(const survey *seen, int32_t column)
{
    static const column_profile empty;
    return column >= 0 && column < seen->columns ? &seen->column[column] : &empty;
}

int32_t survey_shared(const survey *seen, int32_t a, int32_t b)
{
    return MIN(a, b) >= 0 && MAX(a, b) < seen->columns
               ? seen->shared[MIN(a, b) * seen->columns + MAX(a, b)]
               : 0;
}

static uint64_t *columns_of(const survey *seen, int32_t key)
{
    return &seen->seen_in[(size_t)key * (size_t)seen->words];
}

bool survey_has(const survey *seen, int32_t key, int32_t column)
{
    return key != NO_STRING && column >= 0 && column < seen->columns &&
           (columns_of(seen, key)[column / 64] >> (column % 64) & 1);
}

/* NO_STRING when memory runs out. */
static int32_t mark(survey *seen, span text, int32_t column)
{
    spelling room;
    const int32_t known = seen->texts.count;
    const size_t words = (size_t)seen->words;
    text.length = MIN(text.length, LONGEST_CELL);
    const int32_t key = string_set_add(&seen->texts, spell_whole(text, &room));
    if (key == NO_STRING || !array_reserve(&seen->seen_in, &seen->seen_capacity,
                                           ((size_t)key + 1) * words, sizeof *seen->seen_in)) {
        return NO_STRING;
    }
    if (key == known) {
        memset(columns_of(seen, key), 0, words * sizeof *seen->seen_in);
    }
    columns_of(seen, key)[column / 64] |= 1ULL << (column % 64);
    return key;
}

/* 2020-03-15, 15/3/20, 15.03.2020, 09:30, each perhaps with more after it. */
static bool is_date(span text)
{
    const size_t first = strspn(text.text, "0123456789");
    const char sign = text.text[first];
    if (first == 0 || first == 3 || first > 4 || !sign || !strchr("-/.:", sign)) {
        return false;
    }
    const size_t second = strspn(text.text + first + 1, "0123456789");
    const char *rest = text.text + first + 1 + second;
    if (sign == ':') {
        return first <= 2 && second == 2;
    }
    return second >= 1 && second <= 2 && rest[0] == sign && is_digit(rest[1]) &&
           (sign != '.' || !strchr(rest + 1, '.'));
}

static void count_cell(column_profile *column, span text)
{
    double number = 0.5;
    const bool numeric = span_number(text, &number) || looks_numeric(text);
    column->filled++;
    column->numbers += numeric;
    column->negatives += numeric && text.text[0] == '-';
    column->measures += numeric && (number != floor(number) || number < 0);
    column->zeros += numeric ? number == 0 : means_no_tie(text);
    column->ones += numeric ? number == 1 : span_among(text, "yes|y|true|t|x|ja|oui");
    column->years += number >= 1900 && number <= 2100;
    column->stamps += number >= 5e8 && number <= 3e9;
    column->dates += !numeric && is_date(text);
}

static fl_status keep_row(survey *seen, const edge_table *edges, int32_t *ending)
{
    const table *rows = &edges->rows;
    const size_t start = (size_t)seen->rows * (size_t)seen->columns;
    if (!array_reserve(&seen->key, &seen->key_capacity, start + (size_t)seen->columns,
                       sizeof *seen->key)) {
        return OUT_OF_MEMORY(edges->in->error);
    }
    int32_t end = 0;
    for (int32_t c = 0; c < seen->columns; c++) {
        const span text = span_trim(table_cell(rows, c));
        int32_t key = NO_STRING;
        seen->column[c].blanks += text.length == 0 && c < rows->count;
        if (!means_missing(text)) {
            key = mark(seen, text, c);
            if (key == NO_STRING) {
                return OUT_OF_MEMORY(edges->in->error);
            }
            count_cell(&seen->column[c], string_set_at(&seen->texts, key));
            end = c + 1;
        }
        seen->key[start + (size_t)c] = key;
    }
    seen->rows++;
    seen->overlong += end > edges->width;
    seen->irregular = seen->rows - MAX(seen->rows - 1 - seen->irregular, ending[end] + 1);
    ending[end]++;
    return FL_OK;
}

/* A long file is often sorted, so its rows are taken at even steps from end to end. */
static fl_status walk(survey *seen, edge_table *edges)
{
    table *rows = &edges->rows;
    const input *in = edges->in;
    int32_t ending[SURVEY_COLUMNS + 1] = {0};
    edge_table_rewind(edges);
    const size_t start = MIN(rows->lines.at, in->size);
    const size_t step = (in->size - start) / (size_t)MIN(MOST_ROWS, MOST_CELLS / seen->columns);
    size_t bytes = 0;
    seen->whole = true;
    for (int faults = 0; faults < MOST_FAULTS;) {
        const size_t due = start + ((size_t)seen->rows + 1) * step;
        if (due > rows->lines.at + 2 * step && step > 0) {
            rows->lines.at = MIN(due, in->size);
            rows->lines.at += strcspn(in->data + rows->lines.at, "\r\n");
            seen->whole = false;
        }
        const size_t before = rows->lines.at;
        const fl_status status = table_next(rows);
        faults += status == FL_INVALID;
        TRY(status == FL_INVALID ? FL_OK : status);
        if (status == FL_OK && (rows->count == 0 || seen->rows > 2 * MOST_CELLS / seen->columns)) {
            seen->whole &= rows->count == 0;
            break;
        }
        if (status == FL_OK && !header_repeats(&edges->header, rows)) {
            bytes += rows->lines.at - before;
            TRY(keep_row(seen, edges, ending));
        }
    }
    seen->all_rows =
        seen->whole ? seen->rows : share((double)(in->size - start), (double)bytes) * seen->rows;
    return FL_OK;
}

/* Whether most of what `separator` cuts out of the column's cells is a whole cell somewhere. */
static bool lists_names(const survey *seen, int32_t column, char separator)
{
    enum { ENOUGH = 2000 };
    int32_t lists = 0;
    int32_t named_lists = 0;
    int32_t names = 0;
    int32_t known = 0;
    for (int32_t r = 0; r < MIN(seen->rows, ENOUGH); r++) {
        const int32_t key = survey_key(seen, r, column);
        span rest = key == NO_STRING ? span_of("") : string_set_at(&seen->texts, key);
        if (!span_has(rest, separator)) {
            continue;
        }
        lists++;
        named_lists += column > 0 && survey_has(seen, key, 0);
        for (span name; take_listed_name(&rest, separator, &name); names++) {
            known += string_set_find(&seen->texts, name) != NO_STRING;
        }
    }
    /* One name with a space or a slash is too likely to be made of others by chance. */
    const bool enough =
        strchr("/ ", separator) ? 5 * lists > MIN(seen->rows, ENOUGH) && lists > 2 : lists > 0;
    return enough && 10 * named_lists < lists && 5 * known >= 3 * names && names > lists;
}

/* The names within a column's lists then count as its values. */
static fl_status find_lists(survey *seen, int32_t column, fl_error *error)
{
    column_profile *profile = &seen->column[column];
    /* Decimal commas and dates are made of small numbers too. */
    const bool plain =
        2 * profile->dates > profile->filled || (profile->numbers == profile->filled && column > 1);
    for (const char *separator = LIST_MARKS; *separator && !profile->split && !plain; separator++) {
        profile->split = (char)(lists_names(seen, column, *separator) ? *separator : '\0');
    }
    for (int32_t r = 0; profile->split && r < seen->rows; r++) {
        const int32_t key = survey_key(seen, r, column);
        if (!survey_has(seen, key, column)) {
            continue;
        }
        char copy[LONGEST_CELL];
        span rest = string_set_at(&seen->texts, key);
        rest.length = MIN(rest.length, sizeof copy);
        rest.text = memcpy(copy, rest.text, rest.length);
        columns_of(seen, key)[column / 64] &= ~(1ULL << (column % 64));
        for (span name; take_listed_name(&rest, profile->split, &name);) {
            if (mark(seen, name, column) == NO_STRING) {
                return OUT_OF_MEMORY(error);
            }
        }
    }
    return FL_OK;
}

static void count_shared(survey *seen)
{
    for (int32_t key = 0; key < seen->texts.count; key++) {
        int32_t having[SURVEY_COLUMNS];
        int32_t count = 0;
        for (int32_t word = 0; word < seen->words; word++) {
            for (uint64_t bits = columns_of(seen, key)[word]; bits; bits &= bits - 1) {
                having[count++] = 64 * word + __builtin_ctzll(bits);
            }
        }
        for (int32_t i = 0; i < count; i++) {
            seen->column[having[i]].distinct++;
            for (int32_t j = i; j < count; j++) {
                seen->shared[having[i] * seen->columns + having[j]]++;
            }
        }
    }
}

fl_status survey_take(survey *seen, edge_table *edges)
{
    const sample *s = edges->first_rows;
    *seen = (survey){.columns = MAX(edges->header.count, 2)};
    for (int32_t r = edges->first; r < s->rows; r++) {
        seen->columns = MAX(seen->columns, s->row[r].count);
    }
    seen->columns = MIN(seen->columns, SURVEY_COLUMNS);
    seen->words = (seen->columns + 63) / 64;
    seen->column = NEW_ZEROED(column_profile, seen->columns);
    seen->shared = NEW_ZEROED(int32_t, seen->columns * seen->columns);
    if (!seen->column || !seen->shared) {
        return OUT_OF_MEMORY(edges->in->error);
    }
    TRY(walk(seen, edges));
    for (int32_t c = 0; c < seen->columns; c++) {
        TRY(find_lists(seen, c, edges->in->error));
    }
    count_shared(seen);
    return FL_OK;
}

void survey_finish(survey *seen)
{
    string_set_finish(&seen->texts);
    free(seen->key);
    free(seen->seen_in);
    free(seen->column);
    free(seen->shared);
    *seen = (survey){0};
}

double survey_agreement(const survey *seen, int32_t a, int32_t b, bool zeros)
{
    const int32_t zero = zeros ? NO_STRING : string_set_find(&seen->texts, span_of("0"));
    int32_t both = 0;
    int32_t same = 0;
    for (int32_t r = 0; survey_shared(seen, a, b) > 0 && r < seen->rows; r++) {
        const int32_t x = survey_key(seen, r, a);
        const int32_t y = survey_key(seen, r, b);
        if (x != NO_STRING && y != NO_STRING && x != zero && y != zero) {
            both++;
            same += x == y;
        }
    }
    return share(same, both);
}

/* How many pairs there could be within the parts that the pairs make. */
static double room_for_pairs(const edge_list *pairs, int32_t *part, int32_t *size, int32_t keys,
                             fl_error *error)
{
    double room = 0;
    if (edge_list_components(pairs, keys, part, NULL, error) != FL_OK) {
        return -1;
    }
    for (int32_t key = 0; key < keys; key++) {
        room += size[part[key]]++;
    }
    return room;
}

static void judge_yield(const survey *seen, int32_t a, int32_t b, const edge_list *pairs,
                        double room, pair_yield *yield)
{
    int32_t most = 0;
    for (int64_t i = 0, run = 0; i < pairs->count; i++) {
        run = i > 0 && compare_uint64s(&pairs->pair[i], &pairs->pair[i - 1]) == 0 ? run + 1 : 1;
        yield->pairs += run == 1;
        most = MAX(most, (int32_t)run);
    }
    const double both = survey_shared(seen, a, b);
    const double sources = survey_column(seen, a)->distinct;
    const double targets = survey_column(seen, b)->distinct;
    yield->nodes = (int32_t)(sources + targets - both);
    /* Those who answered may be fewer than, or other than, those whom they were asked about. */
    room = MIN(room, sources * targets - both * (both + 1) / 2);
    /* A log of contacts also reaches every pair in the end, but some far more often than others. */
    const bool even = most <= 1.5 * share((double)pairs->count, yield->pairs) + 1;
    yield->every_pair = seen->whole
                            ? even && yield->pairs >= 0.9 * room && MIN(sources, targets) > 2 &&
                                  yield->pairs >= 1.5 * yield->nodes
                            : seen->all_rows >= 0.9 * room && most <= 8;
}

fl_status survey_yield(const survey *seen, int32_t a, int32_t b, pair_yield *yield, fl_error *error)
{
    *yield = (pair_yield){0};
    edge_list pairs = {.pair = NEW_ARRAY(fl_pair, seen->rows)};
    int32_t *part = NEW_ARRAY(int32_t, seen->texts.count);
    int32_t *size = NEW_ZEROED(int32_t, seen->texts.count);
    double room = -1;
    if (pairs.pair && part && size) {
        for (int32_t r = 0; r < seen->rows; r++) {
            const int32_t x = survey_key(seen, r, a);
            const int32_t y = survey_key(seen, r, b);
            if (x != NO_STRING && y != NO_STRING && x != y) {
                pairs.pair[pairs.count++] = (fl_pair){MIN(x, y), MAX(x, y)};
            }
        }
        qsort(pairs.pair, (size_t)pairs.count, sizeof *pairs.pair, compare_uint64s);
        const double nodes = survey_column(seen, a)->distinct + survey_column(seen, b)->distinct;
        room = seen->whole ? room_for_pairs(&pairs, part, size, seen->texts.count, error)
                           : nodes * nodes;
    }
    if (room >= 0) {
        judge_yield(seen, a, b, &pairs, room, yield);
    }
    free(pairs.pair);
    free(part);
    free(size);
    return room >= 0 ? FL_OK : OUT_OF_MEMORY(error);
}

bool survey_describes(const survey *seen, const int32_t *ends, const int32_t *values, int count,
                      int32_t *room)
{
    enum { LEAST_CONFIRMED = 3 };
    int32_t confirmed = 0;
    int32_t r = 0;
    bool agrees = true;
    for (; agrees && r < seen->rows; r++) {
        for (int i = 0; i < count; i++) {
            const int32_t name = survey_key(seen, r, ends[i]);
            const int32_t value = survey_key(seen, r, values[i]) + 1;
            if (name != NO_STRING && value > 0) {
                agrees &= room[name] == 0 || room[name] == value;
                confirmed += room[name] == value;
                room[name] = value;
            }
        }
    }
    while (r-- > 0) {
        for (int i = 0; i < count; i++) {
            room[MAX(survey_key(seen, r, ends[i]), 0)] = 0;
        }
    }
    return agrees && confirmed >= LEAST_CONFIRMED;
}
