#ifndef TUI_VIEWS_EXPLAIN_H
#define TUI_VIEWS_EXPLAIN_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

typedef struct {
    int phase;
    int32_t points_shown; /* of the growing hull */
    bool growing;
    double next_point_at;
} explain_state;

extern const view explain_view;
extern const query scatter_query; /* an fl_scatter */

static inline explain_state *own(const explorer *e)
{
    return view_state(e, &explain_view);
}

/* The methods search the main part. Bridges to it are scored apart. */
static inline int32_t people_inside(const explorer *e)
{
    return snapshot_people(&e->plan) - e->plan.census.counted;
}

typedef struct {
    const char *title;
    void (*tell)(const explorer *e, frame *f, rect *inside, const search_result *search);
    void (*show)(const explorer *e, frame *f, rect area, const search_result *search);
    bool grows; /* the hull, point by point */
} phase;

/* They end in one without a title. `search` may be NULL. */
const phase *phases_of(const search_result *search);

void show_funnel(const explorer *e, frame *f, rect area, const search_result *search);
void show_ranking(const explorer *e, frame *f, rect area, const search_result *search);
void show_update(const explorer *e, frame *f, rect area, const search_result *search);
void show_cloud(const explorer *e, frame *f, rect area, const search_result *search);
void show_growth(const explorer *e, frame *f, rect area, const search_result *search);
void show_farthest(const explorer *e, frame *f, rect area, const search_result *search);
void show_scatter(const explorer *e, frame *f, rect area, const search_result *search);

#endif
