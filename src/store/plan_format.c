#include "store/plan_format.h"

#include "base/random.h"
#include "graph/string_set.h"

#include <inttypes.h>

static fingerprint in_hex(uint64_t hash)
{
    fingerprint print;
    snprintf(print.text, sizeof print.text, "%016" PRIx64, hash);
    return print;
}

static uint64_t hash_name(uint64_t start, const fl_network *network, fl_node node)
{
    return span_hash(start, span_of(fl_network_name(network, node)));
}

fingerprint fingerprint_graph(const fl_network *network)
{
    return in_hex(fl_network_fingerprint(fl_network_main(network)));
}

fingerprint fingerprint_cut_off(const fl_network *network)
{
    const fl_network *whole = fl_network_whole(network);
    uint64_t sum = 0;
    for (fl_node u = fl_network_nodes(fl_network_main(whole)); u < fl_network_nodes(whole); u++) {
        const uint64_t own = hash_name(0, whole, u);
        const fl_neighbours around = fl_network_neighbours(whole, u);
        sum += own;
        for (int32_t i = 0; i < around.count; i++) {
            sum += hash_name(own, whole, around.nodes[i]);
        }
    }
    return in_hex(sum);
}

fingerprint fingerprint_labels(const fl_network *network, const fl_grouping *grouping)
{
    uint64_t sum = 0;
    for (fl_node node = 0; grouping && node < fl_network_nodes(network); node++) {
        const int8_t group = grouping->of_node[node];
        if (group != FL_NO_GROUP) {
            sum += hash_name(span_hash(0, span_of(grouping->label[group])), network, node);
        }
    }
    return in_hex(sum);
}

fingerprint fingerprint_candidates(const fl_plan *plan)
{
    const fl_network *network = fl_plan_network(plan);
    const fl_pair *pairs = fl_plan_candidates(plan);
    uint64_t sum = 0;
    for (int64_t i = 0; i < fl_plan_candidates_count(plan); i++) {
        sum += random_mix(hash_name(0, network, pairs[i].u) + hash_name(0, network, pairs[i].v));
    }
    return in_hex(sum);
}
