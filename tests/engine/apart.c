#include "apart.h"

#include "base/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_part(FILE *out, int32_t first, int32_t size, random_stream *random)
{
    for (int32_t u = 1; u < size; u++) {
        const int32_t v = (int32_t)random_below(random, u);
        const int32_t other = (int32_t)random_below(random, u);
        fprintf(out, "p%d,p%d,%g\n", first + u, first + v, 0.2 + 3 * random_unit(random));
        if (other != v && random_unit(random) < 0.4) {
            fprintf(out, "p%d,p%d,%g\n", first + u, first + other, 0.2 + 3 * random_unit(random));
        }
    }
}

fl_network *make_apart(const char *folder, int32_t main_size, bool weighted, uint64_t seed)
{
    char graph[512];
    char groups[512];
    snprintf(graph, sizeof graph, "%s/ties.csv", folder);
    snprintf(groups, sizeof groups, "%s/people.csv", folder);
    random_stream random = random_start(seed, 0);
    FILE *out = fopen(graph, "we");
    assert_non_null(out);
    fputs("source,target,weight\n", out);
    int32_t count = 0;
    for (int part = 0; part < 6; part++) {
        const int32_t size = part == 1 ? main_size : 1 + (int32_t)random_below(&random, 4);
        write_part(out, count, size, &random);
        count += size;
    }
    fclose(out);
    out = fopen(groups, "we");
    assert_non_null(out);
    fputs("id,group\n", out);
    for (int32_t u = 0; u <= count; u++) {
        fprintf(out, "p%d,%.*s\n", u, u % 7 != 3, &"abc"[(u + u / 4) % (2 + (int)(seed % 2))]);
    }
    fclose(out);
    fl_network *network = NULL;
    must_succeed(
        fl_read_network(&(fl_source){.graph = graph, .groups = groups, .use_weights = weighted},
                        NULL, &network, &last_error));
    assert_in_range(fl_network_nodes(fl_network_whole(network)), main_size + 1, MOST_PEOPLE);
    return network;
}

/* Gauss and Jordan, on a matrix that is positive definite. */
static void invert(double matrix[MOST_PEOPLE][MOST_PEOPLE], int32_t n)
{
    for (int32_t k = 0; k < n; k++) {
        const double pivot = matrix[k][k];
        matrix[k][k] = 1;
        for (int32_t j = 0; j < n; j++) {
            matrix[k][j] /= pivot;
        }
        for (int32_t i = 0; i < n; i++) {
            const double factor = i == k ? 0 : matrix[i][k];
            matrix[i][k] = i == k ? matrix[i][k] : 0;
            for (int32_t j = 0; factor != 0 && j < n; j++) {
                matrix[i][j] -= factor * matrix[k][j];
            }
        }
    }
}

static void spread_label(const world *at, int32_t *part, fl_node u, int32_t label)
{
    part[u] = label;
    for (fl_node v = 0; v < at->nodes; v++) {
        if (at->weight[u][v] > 0 && part[v] < 0) {
            spread_label(at, part, v, label);
        }
    }
}

static void find_resistances(world *at)
{
    static double inverse[MOST_PEOPLE][MOST_PEOPLE];
    int32_t part[MOST_PEOPLE];
    memset(part, -1, sizeof part);
    for (fl_node u = 0; u < at->nodes; u++) {
        double degree = part[u] < 0; /* one node of each part is tied to the ground */
        if (part[u] < 0) {
            spread_label(at, part, u, u);
        }
        for (fl_node v = 0; v < at->nodes; v++) {
            inverse[u][v] = -at->weight[u][v];
            degree += at->weight[u][v];
        }
        inverse[u][u] = degree;
    }
    invert(inverse, at->nodes);
    for (fl_node u = 0; u < at->nodes; u++) {
        for (fl_node v = 0; v < at->nodes; v++) {
            at->r[u][v] =
                part[u] == part[v] ? inverse[u][u] + inverse[v][v] - 2 * inverse[u][v] : INFINITY;
        }
    }
}

void world_set(world *at, fl_pair pair, double weight)
{
    at->weight[pair.u][pair.v] = at->weight[pair.v][pair.u] = weight;
    find_resistances(at);
}

static void load(world *made, const fl_network *network)
{
    memset(made, 0, sizeof *made);
    made->nodes = fl_network_nodes(network);
    for (fl_node u = 0; u < made->nodes; u++) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        for (int32_t i = 0; i < around.count; i++) {
            made->weight[u][around.nodes[i]] = around.weights ? around.weights[i] : 1;
        }
    }
}

static int32_t part_size(const world *at, fl_node u)
{
    int32_t size = 0;
    for (fl_node v = 0; v < at->nodes; v++) {
        size += !at->left[v] && isfinite(at->r[u][v]);
    }
    return size;
}

double usual_distance(const fl_network *network)
{
    static world whole;
    load(&whole, fl_network_whole(network));
    find_resistances(&whole);
    double largest = 0;
    for (fl_node u = 0; u < whole.nodes; u++) {
        double sum = 0;
        for (fl_node v = 0; v < whole.nodes; v++) {
            sum += isfinite(whole.r[u][v]) ? whole.r[u][v] : 0;
        }
        largest = fmax(largest, sum / part_size(&whole, u));
    }
    return 1 + 2 * largest;
}

void world_of(world *made, const fl_plan *plan, int32_t done)
{
    load(made, fl_plan_network(plan));
    made->plan = plan;
    made->distance = fl_plan_settings(plan)->cut_off > 0 ? fl_plan_settings(plan)->cut_off
                                                         : usual_distance(fl_plan_network(plan));
    for (int32_t d = 0; d < done; d++) {
        const fl_decision *decision = fl_plan_decision(plan, d);
        const fl_node u = decision->pair.u;
        made->left[u] |= decision->kind == FL_LEAVE;
        for (fl_node v = 0; v < made->nodes; v++) {
            if (decision->kind == FL_LEAVE || (decision->kind == FL_END && decision->pair.v == v)) {
                made->weight[u][v] = made->weight[v][u] = 0;
            }
        }
    }
    find_resistances(made);
    for (fl_node u = 0; u < made->nodes; u++) {
        made->anchor = part_size(made, u) > part_size(made, made->anchor) ? u : made->anchor;
    }
    for (int32_t d = 0; d < done; d++) {
        const fl_decision *decision = fl_plan_decision(plan, d);
        const fl_pair pair = decision->pair;
        const bool adds = decision->kind == FL_ACCEPT || decision->kind == FL_LINK;
        if ((adds || decision->kind == FL_DROP) && !made->left[pair.u] && !made->left[pair.v]) {
            made->weight[pair.u][pair.v] = made->weight[pair.v][pair.u] = adds;
        }
    }
    find_resistances(made);
}

bool world_inside(const world *at, fl_node node)
{
    return isfinite(at->r[at->anchor][node]);
}

fl_figures world_figures(const world *at, const world *staying, double *each)
{
    const fl_grouping *grouping = fl_plan_grouping(at->plan);
    const fl_settings *settings = fl_plan_settings(at->plan);
    fl_figures found = {0};
    int32_t size[FL_MAX_GROUPS] = {0};
    int32_t people = 0;
    for (fl_node u = 0; u < at->nodes; u++) {
        double sum = 0;
        for (fl_node v = 0; !staying->left[u] && v < at->nodes; v++) {
            sum += staying->left[v] ? 0 : isfinite(at->r[u][v]) ? at->r[u][v] : at->distance;
        }
        if (each) {
            each[u] = sum;
        }
        people += !staying->left[u];
        found.R += sum / 2;
        if (!staying->left[u] && grouping->of_node[u] != FL_NO_GROUP) {
            found.I[grouping->of_node[u]] += sum;
            size[grouping->of_node[u]]++;
        }
    }
    found.R /= people;
    double squares = 0;
    double highest = -INFINITY;
    double lowest = INFINITY;
    for (int32_t g = 0; g < grouping->count; g++) {
        found.I[g] /= size[g];
        squares += found.I[g] * found.I[g];
        highest = fmax(highest, found.I[g]);
        lowest = fmin(lowest, found.I[g]);
    }
    found.U = found.I[fl_plan_disadvantaged(at->plan)] - found.I[fl_plan_advantaged(at->plan)];
    found.F = (1 - settings->lambda) * found.R +
              settings->lambda * (settings->objective == FL_GAP ? highest - lowest : squares);
    return found;
}
