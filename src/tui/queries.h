/* What views ask of the plan. The worker answers one query at a time, the most needed first. An
 * answer is fresh while its question is still the one that would be asked. */
#ifndef TUI_QUERIES_H
#define TUI_QUERIES_H

#include "tui/snapshot.h"

typedef struct explorer explorer;
typedef struct bench bench;

/* In order of urgency. */
typedef enum {
    Q_SEARCH,
    Q_PARTNERS, /* of the node in focus */
    Q_PREVIEW,  /* of the highlighted pair */
    Q_HULL,
    Q_POINT, /* partners of the node under the Hull view's cursor */
    Q_RESISTANCE,
    Q_ORDER,
    Q_DRAWING,
    Q_SCATTER,
    Q_UPTAKE,
    Q_COMPARE,
    QUERY_COUNT
} query_id;

typedef unsigned query_set;
#define ONLY(query) (1U << (query))

enum { FILTER_SIZE = 128 };

typedef struct {
    unsigned version;
    fl_pair pair;
    int32_t option;
    char text[FILTER_SIZE];
} question;

typedef struct {
    fl_suggestion found;
    char auto_reason[256];
    double seconds;
} search_result;

/* Nodes that fall close together in the embedding's picture. */
typedef struct {
    float x, y;
    int32_t count;
} hull_dot;

typedef struct {
    fl_hull hull;
    fl_node *tour; /* its points, clockwise */
    hull_dot *dots;
    int32_t dot_count; /* bounded, however many nodes there are */
    float left, right, bottom, top;
} hull_picture;

enum { SPREAD_BINS = 240 };

typedef struct {
    int32_t bins[SPREAD_BINS]; /* by ratio, from the least resistance of all to the most */
    double median, worst;
} resistance_spread;

typedef struct {
    double *initial, *now;
    double least, most;
    double quartiles[3];
    resistance_spread spreads[FL_MAX_GROUPS]; /* of each group, or of all nodes without groups */
} resistances;

typedef enum { BY_NAME, BY_GROUP, BY_TIES, BY_BEFORE, BY_NOW, BY_CHANGE, SORT_COUNT } sort_order;
extern const char *const sort_names[SORT_COUNT];

typedef struct {
    fl_node *nodes;
    int32_t count;
} node_order;

enum { MAX_DRAWN_NODES = 150 };

/* A small graph whole, or the surroundings of a pair. */
typedef struct {
    bool whole;
    int32_t count;
    fl_node nodes[MAX_DRAWN_NODES];
    float x[MAX_DRAWN_NODES], y[MAX_DRAWN_NODES];
    bool joined[MAX_DRAWN_NODES][MAX_DRAWN_NODES]; /* as loaded, lower index first */
} drawing;

typedef struct {
    snapshot plan;
    double seconds;
    bool exhausted;
} run_progress;

typedef union {
    search_result search;
    fl_suggestion partners;
    fl_preview preview;
    hull_picture hull;
    resistances resistance;
    node_order order;
    drawing drawn;
    fl_scatter scatter;
    fl_uptake uptake;
    run_progress run;
} finding;

typedef struct {
    bool given;
    question asked;
    fl_error error; /* its status is FL_OK when there is a finding */
    finding found;
} answer;

typedef struct {
    /* False when there is nothing to ask now. */
    bool (*ask)(const explorer *e, question *asked);
    /* On the worker. `found` starts as zeros, and is released if this fails. */
    fl_status (*answer)(const explorer *e, bench *b, const question *asked, finding *found,
                        fl_error *error);
    void (*release)(finding *found);             /* may be NULL */
    void (*deliver)(explorer *e, answer *given); /* may be NULL */
} query;

extern const query search_query, partners_query, preview_query, hull_query, point_query,
    resistance_query, order_query, drawing_query, scatter_query, uptake_query, compare_query;

/* NULL unless it answers the present question. */
const finding *fresh(const explorer *e, query_id id);
const fl_error *refusal(const explorer *e, query_id id);

/* The last finding, which keeps a picture steady until the next one comes; or NULL. */
const finding *latest(const explorer *e, query_id id);

/* Whether there is nothing more to wait for. */
bool settled(const explorer *e, query_set wanted);

/* Has the worker answer the most urgent query of `first`, else of `then`, instead of any other. */
void queries_schedule(explorer *e, query_set first, query_set then);
void queries_collect(explorer *e);

/* Lets stopped and failed queries be asked again. */
void queries_resume(explorer *e);
void queries_forget(explorer *e);

/* Whether the Graph view shows every node, rather than the surroundings of a pair. */
bool drawn_whole(const explorer *e);

/* Whether the method is so slow here that the search waits to be confirmed. */
bool search_held(const explorer *e);

#endif
