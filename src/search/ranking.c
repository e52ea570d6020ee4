#include "search/ranking.h"

#include <math.h>

ranking ranking_start(int32_t wanted, double tie)
{
    return (ranking){.wanted = wanted, .tie = tie, .floor = -INFINITY};
}

static bool beats(const ranking *best, fl_pair pair, double score, const ranked_pair *other)
{
    if (fabs(score - other->score) > best->tie * fabs(other->score)) {
        return score > other->score;
    }
    return pair.u != other->pair.u ? pair.u < other->pair.u : pair.v < other->pair.v;
}

bool ranking_admits(const ranking *best, fl_pair pair, double score)
{
    return score >= best->floor &&
           (best->count < best->wanted || beats(best, pair, score, &best->items[best->count - 1]));
}

void ranking_offer(ranking *best, fl_pair pair, double score)
{
    if (!ranking_admits(best, pair, score)) {
        return;
    }
    for (int32_t i = 0; i < best->count; i++) {
        if (pair_equal(best->items[i].pair, pair)) {
            return;
        }
    }
    best->count += best->count < best->wanted;
    int32_t place = best->count - 1;
    for (; place > 0 && beats(best, pair, score, &best->items[place - 1]); place--) {
        best->items[place] = best->items[place - 1];
    }
    best->items[place] = (ranked_pair){pair, score};
    if (best->count == best->wanted) {
        const double last = best->items[best->count - 1].score;
        best->floor = last - best->tie * fabs(last);
    }
}

void ranking_merge(ranking *best, const ranking *other)
{
    for (int32_t i = 0; i < other->count; i++) {
        ranking_offer(best, other->items[i].pair, other->items[i].score);
    }
}

static bool worse(const double *key, fl_node a, fl_node b)
{
    return key[a] != key[b] ? key[a] < key[b] : a > b;
}

/* The heap has its worst node on top. */
static void sift_down(const double *key, fl_node *heap, int32_t size, int32_t at)
{
    const fl_node node = heap[at];
    for (int32_t child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
        child += child + 1 < size && worse(key, heap[child + 1], heap[child]);
        if (!worse(key, heap[child], node)) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = node;
}

int32_t top_nodes(const double *key, const fl_node *among, int32_t count, int32_t wanted,
                  fl_node *top)
{
    int32_t size = 0;
    int32_t next = 0;
    for (; next < count && size < wanted; next++) {
        top[size] = among ? among[next] : next;
        size += key[top[size]] > -INFINITY;
    }
    for (int32_t at = size / 2 - 1; at >= 0; at--) {
        sift_down(key, top, size, at);
    }
    for (; size > 0 && next < count; next++) {
        const fl_node node = among ? among[next] : next;
        if (key[node] >= key[top[0]] && worse(key, top[0], node)) {
            top[0] = node;
            sift_down(key, top, size, 0);
        }
    }
    for (int32_t last = size - 1; last > 0; last--) {
        const fl_node worst = top[0];
        top[0] = top[last];
        sift_down(key, top, last, 0);
        top[last] = worst;
    }
    return size;
}
