/* What was read, and how it is being solved. */
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

enum { INDENT = 10 };

static void write_notices(const explorer *e, page *p, const char *term, const fl_notices *notices)
{
    for (int32_t i = 0; i < notices->count; i++) {
        page_entry(p, INDENT, i ? "" : term, without_flags(e, notices->lines[i], true).text);
    }
    p->row += notices->count > 0;
}

static void write_page(const explorer *e, page *p)
{
    const fl_source *source = fl_network_source(e->plan.network);
    const search_result *search = latest(e, &search_query);
    page_entry(p, 0, "", reading_phrase(e).text);
    p->row++;
    write_notices(e, p, "Notices", &e->session.notices);
    write_notices(e, p, "Plan", &e->session.plan_notices);
    page_entry(p, INDENT, "Graph", source ? source->graph : "");
    page_entry(p, INDENT, "Labels", source && source->groups ? source->groups : "");
    page_entry(p, INDENT, "Saved as", e->session.plan_path.text);
    page_entry(p, INDENT, "Weights",
               fl_network_weighted(e->plan.network) ? "used, as conductances" : "not used");
    page_entry(p, INDENT, "Solver", e->plan.solver);
    page_entry(p, INDENT, "Method", search ? search->auto_reason : "");
    page_entry(p, INDENT, "Figures",
               e->plan.now.estimated
                   ? "Levels marked ≈ are estimates, and ± is half of a 95% interval. "
                     "Each edge's change in them is true."
                   : "computed exactly");
    for (int32_t i = 0; i < e->session.recovery_count; i++) {
        page_entry(
            p, INDENT, "Autosave",
            phrase_of("%s recovers %s", KEY_FOR(e, "recover"), e->session.recoveries[i].path).text);
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_page(e, f, area, write_page);
}

static const hint hints[] = {{"back", "cancel", NULL},
                             {"scroll", "up", "down"},
                             {"read otherwise", "import", NULL},
                             {"group column", "columns", NULL},
                             {0}};

const view input_view = {
    .name = "input",
    .title = "What was read",
    .key = "i",
    .about = "the files, and what was guessed or left out",
    .whole_page = true,
    .hints = hints,
    .draw = draw,
};
