/* What the plan predicted, beside what newer data showed. */
#include "tui/views/history/history.h"

#include "frontend/review.h"

enum { LABEL = 2, CELL = 19, BAND_ROWS = 5, LEAST_LIST = 8 };

static void put_forecast(pen p, const char *name, const fl_forecast *figure, bool estimated)
{
    const int width = MIN(CELL, (pen_room(&p) - LABEL) / 3);
    put_left(&p, INK_TITLE, LABEL, name);
    put_right(&p, INK_DIM, width, review_change(figure, figure->predicted, false).text);
    put_right(&p, INK_TEXT, width, review_change(figure, figure->predicted_formed, false).text);
    put_right(&p, unfairness_ink(figure->before, figure->came) | INK_BOLD, width,
              review_change(figure, figure->came, estimated).text);
}

static pen next_line(page *p)
{
    return pen_at(p->f, p->area, p->row++);
}

static void write_table(page *p, const fl_review *review)
{
    pen heading = next_line(p);
    const int width = MIN(CELL, (p->area.w - LABEL) / 3);
    pen_column(&heading, LABEL);
    put_right(&heading, INK_DIM, width, "predicted, all");
    put_right(&heading, INK_DIM, width, "predicted, formed");
    put_right(&heading, INK_DIM, width, "came");
    put_forecast(next_line(p), "R", &review->R, review->estimated);
    if (review->sides[0]) {
        put_forecast(next_line(p), "U", &review->U, review->estimated);
    }
}

void draw_latest_review(const explorer *e, frame *f, rect *inside)
{
    const snapshot *plan = &e->plan;
    if (plan->review_count == 0 || inside->h < BAND_ROWS + LEAST_LIST ||
        narrowing_phrase(e).text[0]) {
        return;
    }
    const fl_review *review = &plan->reviews[plan->review_count - 1];
    page band = {f, *inside, 0};
    page_heading(&band, review_sentence(review).text);
    write_table(&band, review);
    frame_hotspot(f, cut_top(inside, band.row), "view review");
    panel_rule(f, inside, "Decisions");
}

static void write_reviews(const explorer *e, page *p)
{
    for (int32_t i = e->plan.review_count - 1; i >= 0; i--) {
        const fl_review *review = &e->plan.reviews[i];
        page_heading(p, phrase_of("Newer data %d", i + 1).text);
        page_entry(p, 0, "", review_sentence(review).text);
        write_table(p, review);
        page_entry(p, 0, "", review->sides[0] ? phrase_of("U is %s.", review->sides).text : "");
        page_entry(p, 0, "", review_caveat(review));
        p->row++;
    }
    page_entry(p, 0, "",
               e->plan.review_count > 0
                   ? "What came is the whole change between the two graphs, whatever its cause."
                   : "Save the plan, and open it again once its graph's file has newer data. This "
                     "page then sets what the plan predicted beside what came.");
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_page(e, f, area, write_reviews);
}

static const hint hints[] = {{"back", "cancel", NULL}, {"scroll", "up", "down"}, {0}};

const view review_view = {
    .name = "review",
    .title = "Predicted, and what came",
    .key = "F",
    .whole_page = true,
    .hints = hints,
    .draw = draw,
};
