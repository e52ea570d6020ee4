/* A node's partners are counted within cells, the nodes that share some keys. Keys that must differ
 * are met by inclusion and exclusion: those in the block, less those that share one such key too,
 * plus those that share two, and so on. */
#include "search/rules/pairing.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

/* Pairs for each node, up to which listing a node's partners beats searching among all nodes. */
enum { LISTABLE = 1000 };

/* A cell's nodes are tallied by their ends, and by whether they are in the main part. */
enum { INSIDE = 4, SORTS = 8 };

typedef struct {
    const rule_set *rules;
    pairing *made;
    fl_node *open;
    int32_t count; /* of `open`. The arrays below follow its order */
    uint8_t *sort;
    int32_t *next;                   /* the next node with the same key */
    int32_t *first;                  /* for each key */
    size_t key_room;                 /* in `first` */
    int32_t *seen_with, *renumbered; /* for each cell */
    int32_t (*tally)[SORTS];
    int64_t *partners;
    fl_error *error;
} cell_count;

/* Splits cells by a rule's key. `split` may be `cell`. */
static fl_status split_cells(cell_count *work, const rule *by, const int32_t *cell, int32_t *split,
                             int32_t *cells)
{
    int32_t keys = 0;
    for (int32_t i = 0; i < work->count; i++) {
        work->next[i] = by->kind->key(&work->rules->context, by->state, work->open[i]);
        keys = MAX(keys, work->next[i] + 1);
    }
    if (!array_reserve(&work->first, &work->key_room, (size_t)keys + 1, sizeof(int32_t))) {
        return OUT_OF_MEMORY(work->error);
    }
    memset(work->first, -1, (size_t)keys * sizeof(int32_t));
    memset(work->seen_with, -1, (size_t)*cells * sizeof(int32_t));
    for (int32_t i = 0; i < work->count; i++) {
        const int32_t key = work->next[i];
        work->next[i] = work->first[key];
        work->first[key] = i;
    }
    *cells = 0;
    for (int32_t key = 0; key < keys; key++) {
        for (int32_t i = work->first[key]; i >= 0; i = work->next[i]) {
            if (work->seen_with[cell[i]] != key) {
                work->seen_with[cell[i]] = key;
                work->renumbered[cell[i]] = (*cells)++;
            }
            split[i] = work->renumbered[cell[i]];
        }
    }
    return FL_OK;
}

/* Adds `sign` times each node's partners in its own cell. Returns whether any has one. */
static bool add_cellmates(const cell_count *work, const int32_t *cell, int32_t cells, int sign)
{
    memset(work->tally, 0, (size_t)cells * sizeof *work->tally);
    for (int32_t i = 0; i < work->count; i++) {
        work->tally[cell[i]][work->sort[i]]++;
    }
    const bool bridging = work->rules->bridging;
    bool any = false;
    for (int32_t i = 0; i < work->count; i++) {
        const unsigned own = work->sort[i];
        const int32_t *by_ends = work->tally[cell[i]] + ((own & INSIDE) ^ (bridging ? INSIDE : 0));
        const int32_t mates = by_ends[EITHER_END] + (own & ONE_END ? by_ends[OTHER_END] : 0) +
                              (own & OTHER_END ? by_ends[ONE_END] : 0) -
                              (!bridging && (own & EITHER_END) == EITHER_END);
        work->partners[i] += (int64_t)sign * mates;
        any |= mates > 0;
    }
    return any;
}

/* The terms for these cells, and for all that the rules from `first` on split them into. */
static fl_status add_terms(cell_count *work, const int32_t *cell, int32_t cells, int32_t first,
                           int sign)
{
    if (!add_cellmates(work, cell, cells, sign)) {
        return FL_OK;
    }
    int32_t *split = NULL;
    fl_status status = FL_OK;
    for (int32_t r = first; status == FL_OK && r < work->rules->count; r++) {
        const rule *by = &work->rules->active[r];
        if (!by->kind->keys_differ) {
            continue;
        }
        int32_t finer = cells;
        split = split ? split : NEW_ARRAY(int32_t, work->count);
        status = split ? split_cells(work, by, cell, split, &finer) : OUT_OF_MEMORY(work->error);
        status = status == FL_OK ? add_terms(work, split, finer, r + 1, -sign) : status;
    }
    free(split);
    return status;
}

static int32_t place_of(const pairing *pairs, fl_node u)
{
    const unsigned ends = pairs->ends[u];
    return PLACES * pairs->block[u] +
           (ends == ONE_END ? ONLY_ONE : (ends == OTHER_END ? ONLY_OTHER : BOTH));
}

static fl_status put_in_order(const cell_count *work, const int32_t *block)
{
    pairing *pairs = work->made;
    const int32_t places = PLACES * pairs->blocks;
    pairs->start = NEW_ZEROED(int32_t, places + 2);
    if (!pairs->start) {
        return OUT_OF_MEMORY(work->error);
    }
    int64_t total = 0;
    for (int32_t i = 0; i < work->count; i++) {
        const fl_node u = work->open[i];
        if (work->partners[i] > 0) {
            pairs->ends[u] = work->sort[i] & EITHER_END;
            pairs->block[u] = block[i];
            pairs->partners[u] = (int32_t)work->partners[i];
            pairs->start[place_of(pairs, u) + 2]++;
        }
    }
    for (int32_t place = 2; place < places + 2; place++) {
        pairs->start[place] += pairs->start[place - 1];
    }
    for (int32_t i = 0; i < work->count; i++) {
        if (work->partners[i] > 0) {
            pairs->order[pairs->start[place_of(pairs, work->open[i]) + 1]++] = work->open[i];
        }
    }
    for (int32_t i = 0; i < pairs->start[places]; i++) {
        int32_t span = 0;
        pairing_span(pairs, pairs->order[i], &span);
        total += span;
    }
    pairs->listable &= total <= (int64_t)LISTABLE * pairs->start[places];
    return FL_OK;
}

static fl_status count_partners(cell_count *work, int32_t *block)
{
    const rule_set *rules = work->rules;
    pairing *pairs = work->made;
    for (fl_node u = 0; u < pairs->nodes; u++) {
        const unsigned ends = rules_ends(rules, u);
        work->open[work->count] = u;
        work->sort[work->count] =
            (uint8_t)(ends | (classes_inside(rules->context.classes, u) ? INSIDE : 0));
        work->count += ends != 0;
    }
    pairs->blocks = 1;
    for (const rule *each = rules->active; each < rules->active + rules->count; each++) {
        if (each->kind->keys_differ) {
            pairs->unlike = each;
        } else if (each->kind->key) {
            TRY(split_cells(work, each, block, block, &pairs->blocks));
        }
        pairs->listable |= each->text && (each->kind->key || each->kind->ends);
    }
    TRY(add_terms(work, block, pairs->blocks, 0, 1));
    return put_in_order(work, block);
}

fl_status pairing_init(pairing *pairs, rule_set *rules, bool always, fl_error *error)
{
    const int32_t nodes = rules->context.graph.nodes;
    *pairs = (pairing){0};
    rules->pairs = NULL;
    for (int32_t r = 0; r < rules->count; r++) {
        always |= rules->active[r].kind->key || rules->active[r].kind->ends;
    }
    if (!always) {
        return FL_OK;
    }
    *pairs = (pairing){.nodes = nodes,
                       .ends = NEW_ZEROED(uint8_t, nodes),
                       .block = NEW_ARRAY(int32_t, nodes),
                       .partners = NEW_ZEROED(int32_t, nodes),
                       .order = NEW_ARRAY(fl_node, nodes)};
    cell_count work = {.rules = rules,
                       .made = pairs,
                       .open = NEW_ARRAY(fl_node, nodes),
                       .sort = NEW_ARRAY(uint8_t, nodes),
                       .next = NEW_ARRAY(int32_t, nodes),
                       .seen_with = NEW_ARRAY(int32_t, nodes),
                       .renumbered = NEW_ARRAY(int32_t, nodes),
                       .tally = array_alloc((size_t)nodes, sizeof *work.tally),
                       .partners = NEW_ZEROED(int64_t, nodes),
                       .error = error};
    int32_t *block = NEW_ZEROED(int32_t, nodes);
    const bool allocated = pairs->ends && pairs->block && pairs->partners && pairs->order &&
                           work.open && work.sort && work.next && work.seen_with &&
                           work.renumbered && work.tally && work.partners && block;
    const fl_status status = allocated ? count_partners(&work, block) : OUT_OF_MEMORY(error);
    free(block);
    free(work.open);
    free(work.sort);
    free(work.next);
    free(work.first);
    free(work.seen_with);
    free(work.renumbered);
    free(work.tally);
    free(work.partners);
    rules->pairs = pairs;
    if (status != FL_OK) {
        pairing_finish(pairs, rules);
    }
    return status;
}

void pairing_finish(pairing *pairs, rule_set *rules)
{
    free(pairs->ends);
    free(pairs->block);
    free(pairs->partners);
    free(pairs->order);
    free(pairs->start);
    *pairs = (pairing){0};
    rules->pairs = NULL;
}

const fl_node *pairing_span(const pairing *pairs, fl_node u, int32_t *count)
{
    const int32_t *start = pairs->start + (size_t)PLACES * (size_t)pairs->block[u];
    const int32_t first = start[pairs->ends[u] & OTHER_END ? ONLY_ONE : BOTH];
    *count = start[pairs->ends[u] & ONE_END ? PLACES : ONLY_OTHER] - first;
    return pairs->order + first;
}

/* The highest value, and the highest among those of another key. */
typedef struct {
    double first, second;
    int32_t key;
} two_best;

/* Without a rule whose keys must differ, a node is unlike only itself. */
static int32_t unlike_key(const rule_set *rules, fl_node u)
{
    const rule *by = rules->pairs->unlike;
    return by ? by->kind->key(&rules->context, by->state, u) : u;
}

static two_best find_two_best(const rule_set *rules, const double *value, const int32_t *start)
{
    two_best best = {-INFINITY, -INFINITY, -1};
    for (int32_t i = start[0]; i < start[1]; i++) {
        const fl_node u = rules->pairs->order[i];
        if (value[u] > best.second) {
            const int32_t key = unlike_key(rules, u);
            if (key != best.key) {
                best.second = MIN(best.first, value[u]);
            }
            best.key = value[u] > best.first ? key : best.key;
            best.first = MAX(best.first, value[u]);
        }
    }
    return best;
}

void pairing_best_partners(const rule_set *rules, const double *value, double *best)
{
    const pairing *pairs = rules->pairs;
    for (fl_node u = 0; u < pairs->nodes; u++) {
        best[u] = -INFINITY;
    }
    for (int32_t b = 0; b < pairs->blocks; b++) {
        const int32_t *start = pairs->start + (size_t)PLACES * (size_t)b;
        two_best of_place[PLACES];
        for (int place = 0; place < PLACES; place++) {
            of_place[place] = find_two_best(rules, value, start + place);
        }
        for (int32_t i = start[0]; i < start[PLACES]; i++) {
            const fl_node u = pairs->order[i];
            const int32_t key = unlike_key(rules, u);
            const int last = pairs->ends[u] & ONE_END ? ONLY_OTHER : BOTH;
            for (int place = pairs->ends[u] & OTHER_END ? ONLY_ONE : BOTH; place <= last; place++) {
                const two_best *found = &of_place[place];
                best[u] = MAX(best[u], key == found->key ? found->second : found->first);
            }
        }
    }
}
