/* What the Spread view asks of the plan. */
#include "tui/views/spread/spread.h"

/* With fewer cells for each person in a panel, a map is only a crowd. */
enum { CELLS_FOR_A_PERSON = 4, ROWS_AROUND_PANELS = 14, ROWS_FOR_BOTH = 42, ROWS_OF_FIGURES = 12 };

static spread_subject subject_of(const snapshot *plan)
{
    return (spread_subject){plan->network, plan->grouping};
}

const void *spread_finding(const explorer *e, const query *q)
{
    const spread_subject *of = latest(e, q);
    return of && of->network == e->plan.network && of->grouping == e->plan.grouping ? of : NULL;
}

spread_display spread_shown(const explorer *e)
{
    const spread_display chosen = spread_own(e)->display;
    const int32_t nodes = fl_network_nodes(e->plan.network);
    if (chosen != SHOW_WHAT_FITS && (chosen != SHOW_MAP || nodes <= MOST_MAPPED)) {
        return chosen;
    }
    const int rows = e->screen.height - ROWS_AROUND_PANELS -
                     (e->screen.height >= ROWS_FOR_BOTH ? ROWS_OF_FIGURES : 0);
    const bool fits =
        nodes <= MOST_MAPPED && CELLS_FOR_A_PERSON * nodes <= (e->screen.width / 2 - 4) * rows;
    return fits ? SHOW_MAP : SHOW_LANES;
}

bool spread_shows_figures(const explorer *e)
{
    return spread_own(e)->display == SHOW_FIGURES || e->screen.height >= ROWS_FOR_BOTH;
}

fl_node spread_starter(const spread_state *state)
{
    return state->has_starter ? state->starter : FL_NO_NODE;
}

static bool ask_usual_chance(const explorer *e, void *question)
{
    (void)question;
    return e->news_chance < 0;
}

static fl_status find_usual_chance(workspace *w, const void *question, void *finding,
                                   fl_error *error)
{
    (void)question;
    fl_news *news = finding;
    *news = fl_news_default();
    return fl_plan_settle_news(w->opened.plan, news, error);
}

const query usual_chance_query = {0, sizeof(fl_news), ask_usual_chance,
                                  .answer = find_usual_chance};

double spread_chance(const explorer *e)
{
    const fl_news *usual = fresh(e, &usual_chance_query);
    return e->news_chance < 0 && usual ? usual->chance : e->news_chance;
}

typedef struct {
    fl_news news;
    int32_t draw;
} news_question;

static bool ask_news(const explorer *e, void *question)
{
    news_question *asked = question;
    asked->news.chance = spread_chance(e);
    asked->news.from = spread_starter(spread_own(e));
    return asked->news.chance >= 0;
}

/* ---- One draw ---- */

static bool ask_draw(const explorer *e, void *question)
{
    ((news_question *)question)->draw = spread_own(e)->draw;
    return spread_shown(e) != SHOW_FIGURES && ask_news(e, question);
}

/* Someone for whom the plan was made: the end of its first edge that has fewer ties. Without an
 * edge, whoever has the most. */
static fl_node usual_starter(const snapshot *plan)
{
    if (plan->edge_count > 0) {
        const fl_pair first = plan->edges[0].pair;
        const int32_t more = fl_network_neighbours(plan->network, first.u).count -
                             fl_network_neighbours(plan->network, first.v).count;
        return more > 0 ? first.v : first.u;
    }
    fl_node best = FL_NO_NODE;
    int32_t most = -1;
    for (fl_node u = 0; u < fl_network_nodes(plan->network); u++) {
        if (snapshot_counts(plan, u) && fl_network_neighbours(plan->network, u).count > most) {
            most = fl_network_neighbours(plan->network, u).count;
            best = u;
        }
    }
    return best;
}

static int by_lane_and_round(const void *first, const void *second)
{
    const seat *a = first;
    const seat *b = second;
    const int side = a->round[0] == b->round[0];
    return a->lane != b->lane
               ? a->lane - b->lane
               : (a->round[side] > b->round[side]) - (a->round[side] < b->round[side]);
}

static void seat_everyone(const snapshot *plan, watched *draw)
{
    const fl_telling *told = &draw->telling;
    int32_t count = 0;
    for (fl_node u = 0; u < fl_network_nodes(draw->of.network); u++) {
        if (snapshot_counts(plan, u) && u != told->news.from) {
            const int32_t group = snapshot_group(plan, u);
            const int32_t lane = group == FL_NO_GROUP ? UNLABELLED_LANE : group;
            draw->seats[count++] =
                (seat){{(uint32_t)told->before.round[u], (uint32_t)told->after.round[u]}, lane};
            draw->lane_start[lane + 1]++;
        }
    }
    for (int32_t lane = 0; lane <= UNLABELLED_LANE; lane++) {
        draw->lane_start[lane + 1] += draw->lane_start[lane];
    }
    qsort(draw->seats, (size_t)count, sizeof *draw->seats, by_lane_and_round);
}

static fl_status watch(workspace *w, const void *question, void *finding, fl_error *error)
{
    const news_question *asked = question;
    const fl_network *network = w->shown->network;
    watched *draw = finding;
    draw->of = subject_of(w->shown);
    draw->changed = snapshot_changed(w->shown);
    draw->seats = NEW_ARRAY(seat, fl_network_nodes(network));
    if (!draw->seats) {
        return OUT_OF_MEMORY(error);
    }
    fl_news news = asked->news;
    news.from = news.from == FL_NO_NODE ? usual_starter(w->shown) : news.from;
    TRY(fl_plan_tell(w->opened.plan, news, asked->draw - 1, &draw->telling, error));
    draw->few_gain = draw->telling.after.heard <= 2 * (int64_t)draw->telling.before.heard;
    seat_everyone(w->shown, draw);
    return FL_OK;
}

static void release_draw(void *finding)
{
    watched *draw = finding;
    fl_telling_finish(&draw->telling);
    free(draw->seats);
}

/* A new draw plays from its start; but not at every step of a run, or where no one watches. */
static void deliver_draw(explorer *e, const void *question, void *finding, const fl_error *error)
{
    (void)question;
    (void)finding;
    (void)error;
    spread_state *state = spread_own(e);
    state->playing = !e->headless && !e->run.active;
    state->round = state->playing ? 0 : INT32_MAX;
    state->next_round_at = 0;
}

const query watched_query = {sizeof(news_question), sizeof(watched),        ask_draw, watch,
                             release_draw,          .deliver = deliver_draw};

static bool ask_map(const explorer *e, void *question)
{
    *(spread_subject *)question = subject_of(&e->plan);
    return spread_shown(e) == SHOW_MAP;
}

static fl_status lay_out(workspace *w, const void *question, void *finding, fl_error *error)
{
    spread_map *map = finding;
    map->of = *(const spread_subject *)question;
    const fl_picture_scope scope = {MOST_MAPPED, 1.5F, .counted_only = true};
    return fl_plan_picture(w->opened.plan, &scope, &map->picture, error);
}

static void release_map(void *finding)
{
    fl_picture_finish(&((spread_map *)finding)->picture);
}

const query spread_map_query = {
    sizeof(spread_subject),  sizeof(spread_map), ask_map, lay_out, release_map,
    .outlasts_changes = true};

/* ---- Many draws ---- */

static fl_status measure(workspace *w, const void *question, void *finding, fl_error *error)
{
    spread_figures *found = finding;
    found->of = subject_of(w->shown);
    return fl_plan_spread(w->opened.plan, ((const news_question *)question)->news, &found->cascade,
                          error);
}

const query spread_figures_query = {sizeof(news_question), sizeof(spread_figures), ask_news,
                                    .answer = measure};

/* For the one whose news is on show, unless the figures are theirs anyway. */
static bool ask_starter(const explorer *e, void *question)
{
    const watched *draw = fresh(e, &watched_query);
    const bool needed = draw && !spread_own(e)->has_starter && ask_news(e, question);
    ((news_question *)question)->news.from = needed ? draw->telling.news.from : FL_NO_NODE;
    return needed;
}

const query starter_figures_query = {sizeof(news_question), sizeof(spread_figures), ask_starter,
                                     .answer = measure};

static bool ask_curve(const explorer *e, void *question)
{
    return spread_shows_figures(e) && ask_news(e, question);
}

static fl_status trace(workspace *w, const void *question, void *finding, fl_error *error)
{
    spread_plots *found = finding;
    found->of = subject_of(w->shown);
    return fl_plan_spread_curve(w->opened.plan, ((const news_question *)question)->news,
                                &found->curve, error);
}

const query spread_plots_query = {sizeof(news_question), sizeof(spread_plots), ask_curve,
                                  .answer = trace};
