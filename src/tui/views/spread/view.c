/* The Spread view's keys and timer. */
#include "tui/views/spread/spread.h"

#include "base/clock.h"
#include "base/decimal.h"

/* A draw of many rounds plays faster, so as to be over in about the second time. */
static const double round_seconds = 0.6, draw_seconds = 8;

static const char *const displays[] = {
    [SHOW_MAP] = "map", [SHOW_LANES] = "lanes", [SHOW_FIGURES] = "figures"};

static void draw(const explorer *e, frame *f, rect area)
{
    if (spread_shown(e) == SHOW_FIGURES) {
        draw_spread_figures(e, f, area);
        return;
    }
    if (spread_shows_figures(e)) {
        draw_spread_figures(e, f, cut_bottom(&area, MAX(area.h / 3, 12)));
    }
    draw_picture(e, f, area);
}

/* NULL unless it is on the screen. */
static const watched *draw_on_show(const explorer *e)
{
    const bool hidden = spread_shown(e) == SHOW_FIGURES ||
                        (spread_shown(e) == SHOW_MAP && !spread_finding(e, &spread_map_query));
    return hidden ? NULL : spread_finding(e, &watched_query);
}

static double tick(explorer *e)
{
    spread_state *state = spread_own(e);
    const watched *shown = e->plan.network && state->playing ? draw_on_show(e) : NULL;
    const double now = clock_seconds();
    if (shown && now >= state->next_round_at) {
        const int32_t last = MAX(last_round(shown), 1);
        const double pause = fmax(fmin(round_seconds, draw_seconds / last), 0.05);
        state->round +=
            state->next_round_at > 0 ? (int32_t)ceil(pause * last / draw_seconds - 1e-6) : 0;
        state->playing = state->round < last_round(shown);
        state->next_round_at = now + pause;
    }
    return shown && state->playing ? state->next_round_at : 0;
}

static void sideways(explorer *e, int step)
{
    spread_state *state = spread_own(e);
    const watched *shown = draw_on_show(e);
    if (!shown) {
        state->plots_shares = !state->plots_shares;
        return;
    }
    state->playing = false;
    state->round = MAX(MIN(MIN(state->round, last_round(shown)) + step, last_round(shown)), 0);
}

/* Steps of 0.05, and below 0.1 of the first digit. */
static double next_chance(double chance, int direction)
{
    const double near = chance * (1 + direction * 1e-9);
    const double unit = near >= 0.1 ? 0.05 : pow(10, floor(log10(fmax(near, 1e-12))));
    const double next = unit * (direction > 0 ? floor(near / unit) + 1 : ceil(near / unit) - 1);
    double tidy = chance;
    decimal_parse(decimal_rounded(chance == 0 && direction > 0 ? 0.01 : next, 2).text, &tidy);
    return fmin(fmax(tidy, 0), 1);
}

static void vertical(explorer *e, int step)
{
    const double chance = spread_chance(e);
    if (chance >= 0) {
        e->news_chance = next_chance(chance, step < 0 ? 1 : -1);
    }
}

static fl_status replay(explorer *e, fl_error *error)
{
    (void)error;
    spread_state *state = spread_own(e);
    state->display = state->display == SHOW_FIGURES ? SHOW_WHAT_FITS : state->display;
    state->playing = !e->headless;
    state->round = 0;
    state->next_round_at = 0;
    return FL_OK;
}

static fl_node starter(const explorer *e)
{
    const watched *shown = draw_on_show(e);
    return shown ? shown->telling.news.from : spread_starter(spread_own(e));
}

static void start_from(explorer *e, fl_node node)
{
    spread_state *state = spread_own(e);
    state->has_starter = node != FL_NO_NODE;
    state->starter = node;
    state->draw = 0;
}

static void reset(explorer *e)
{
    start_from(e, FL_NO_NODE);
}

static fl_status do_from(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    const bool anyone = *arguments ? strcmp(arguments, "anyone") == 0 &&
                                         fl_network_find(e->network, arguments) == FL_NO_NODE
                                   : e->acting == &spread_view;
    TRY(anyone ? FL_OK : node_argument(e, arguments, &node, error));
    start_from(e, node);
    lead_to_view(e, &spread_view);
    return FL_OK;
}

static fl_status do_chance(explorer *e, const char *arguments, fl_error *error)
{
    const bool usual = strcmp(arguments, "auto") == 0;
    double chance = 0;
    if (!usual && !(decimal_parse(arguments, &chance) && chance >= 0 && chance <= 1)) {
        return FAIL(error, FL_INVALID, "chance takes a number from 0 to 1, or auto");
    }
    e->news_chance = usual ? -1 : chance;
    say(e, INK_TEXT, "Spread, Compare and the report now use %s.",
        usual ? "the chance at which about half hear"
              : phrase_of("a chance of %s", decimal_exact(chance).text).text);
    return FL_OK;
}

static fl_status do_draw(explorer *e, const char *arguments, fl_error *error)
{
    spread_state *state = spread_own(e);
    int32_t number = *arguments ? 0 : state->draw % FL_MAX_TRIALS + 1;
    if (*arguments && strcmp(arguments, "typical") != 0) {
        TRY(parse_integer(arguments, 1, FL_MAX_TRIALS, &number, error));
    }
    state->draw = number;
    state->display = state->display == SHOW_FIGURES ? SHOW_WHAT_FITS : state->display;
    lead_to_view(e, &spread_view);
    return FL_OK;
}

static spread_display next_display(const explorer *e)
{
    const bool mappable = fl_network_nodes(e->plan.network) <= MOST_MAPPED;
    const spread_display now = spread_shown(e);
    if (now == SHOW_FIGURES) {
        return mappable ? SHOW_MAP : SHOW_LANES;
    }
    return now == SHOW_MAP ? SHOW_LANES : SHOW_FIGURES;
}

static fl_status do_spread(explorer *e, const char *arguments, fl_error *error)
{
    spread_display wanted = e->acting == &spread_view ? next_display(e) : spread_own(e)->display;
    if (*arguments) {
        wanted = SHOW_FIGURES;
        while (wanted != SHOW_WHAT_FITS && strcmp(arguments, displays[wanted]) != 0) {
            wanted--;
        }
        if (wanted == SHOW_WHAT_FITS) {
            return FAIL(error, FL_INVALID, "spread takes map, lanes or figures");
        }
        if (wanted == SHOW_MAP && fl_network_nodes(e->plan.network) > MOST_MAPPED) {
            return FAIL(error, FL_INVALID, "only a graph of up to %s can be drawn as a map",
                        number_of(MOST_MAPPED, "node").text);
        }
    }
    spread_own(e)->display = wanted;
    lead_to_view(e, &spread_view);
    return FL_OK;
}

static void complete_display(const explorer *e, completion *c)
{
    (void)e;
    completion_offer_each(c, "map lanes figures");
}

static fl_status export_curve(workspace *w, const export_request *asked, fl_error *error)
{
    const fl_news news = {asked->news_chance, spread_starter(asked->state), 0};
    fl_spread_curve *curve = NEW_ARRAY(fl_spread_curve, 1);
    fl_status status =
        curve ? fl_plan_spread_curve(w->opened.plan, news, curve, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = fl_export_spread(w->opened.plan, curve, asked->path.text, error);
    }
    free(curve);
    return status;
}

static const exporter curve_exporter = {"spread.svg", "the plots", export_curve};

#define PICTURE_HINTS(next)                                                               \
    {                                                                                     \
        {"replay", "choose", NULL}, {"round", "left", "right"}, {"chance", "up", "down"}, \
            {"from", "from", NULL}, {next, "spread", NULL}, {"draw", "draw", NULL},       \
            {"run", "run", NULL}, {"accept", "accept", NULL}, {"undo", "undo", NULL},     \
        {                                                                                 \
            0                                                                             \
        }                                                                                 \
    }

static const hint map_hints[] = PICTURE_HINTS("lanes");
static const hint lanes_hints[] = PICTURE_HINTS("figures");
static const hint figures_hints[] = {
    {"watch", "spread", NULL},      {"chance", "up", "down"},
    {"plot", "left", "right"},      {"from", "from", NULL},
    {"export SVG", "export", NULL}, {"run", "run", NULL},
    {"undo", "undo", NULL},         {0},
};

static const hint *hints_now(const explorer *e)
{
    const spread_display shown = e->plan.network ? spread_shown(e) : SHOW_MAP;
    return shown == SHOW_FIGURES ? figures_hints : shown == SHOW_LANES ? lanes_hints : NULL;
}

static const action actions[] = {
    {"spread", "[map | lanes | figures]", "v", "in Spread, change how it is shown", do_spread,
     .flags = IN_TURN | QUIET, .complete = complete_display, .only_in = &spread_view,
     .after = "find"},
    {"from", "[NODE]", "f ...", "in Spread, start the news with a node, or with anyone", do_from,
     .flags = AFTER_CURSOR | QUIET, .takes = TAKES_NODE, .only_in = &spread_view},
    {"draw", "[N | typical]", "n", "in Spread, watch another draw of the news", do_draw,
     .flags = IN_TURN | QUIET, .only_in = &spread_view},
    {"chance", "P | auto", "",
     "the chance that a tie passes news on, in Spread, Compare and the report", do_chance,
     .flags = IN_TURN | QUIET},
    {0},
};

const view spread_view = {
    .name = "spread",
    .title = "Spread",
    .key = "8",
    .about = "who hears news, without and with the plan",
    .prominence = 3,
    .tab = true,
    .state_size = sizeof(spread_state),
    .actions = actions,
    .needs = {&usual_chance_query, &spread_map_query, &watched_query},
    .extras = {&starter_figures_query, &spread_figures_query, &spread_plots_query},
    .picture = &curve_exporter,
    .hints = map_hints,
    .hints_now = hints_now,
    .draw = draw,
    .vertical = vertical,
    .sideways = sideways,
    .node = starter,
    .visit = start_from,
    .choose = replay,
    .tick = tick,
    .reset = reset,
};
