/* Seeded graphs with people who are cut off, and their figures straight from the definition. It
 * shares no code with the engine. */
#ifndef TESTS_APART_H
#define TESTS_APART_H

#include "shapes.h"

enum { MOST_PEOPLE = 96 };

/* Writes an edge list and a label table into `folder`, and reads them. It has a main part of about
 * `main_size`, small parts, people with no tie and people without a label. */
fl_network *make_apart(const char *folder, int32_t main_size, bool weighted, uint64_t seed);

typedef struct {
    const fl_plan *plan;
    int32_t nodes;
    bool left[MOST_PEOPLE];
    double weight[MOST_PEOPLE][MOST_PEOPLE];
    double r[MOST_PEOPLE][MOST_PEOPLE]; /* infinite between parts */
    fl_node anchor;                     /* in the main part */
    double distance;
} world;

/* As the plan's first `done` decisions leave it. The main part is told before the plan's edges. */
void world_of(world *made, const fl_plan *plan, int32_t done);

/* Sets the pair's weight, and works out every resistance anew. */
void world_set(world *at, fl_pair pair, double weight);

bool world_inside(const world *at, fl_node node);

/* Over those who have not left in `staying`. `each` gets every node's resistance, unless NULL. */
fl_figures world_figures(const world *at, const world *staying, double *each);

/* The usual D of the network as loaded. */
double usual_distance(const fl_network *network);

#endif
