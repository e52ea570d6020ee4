#include "frontend/review.h"

#include "base/memory.h"
#include "frontend/number.h"

#include <math.h>

static void add_difference(phrase *whole, int64_t difference, const char *noun)
{
    if (difference != 0) {
        phrase_add(whole, " and ",
                   phrase_of("%s %s", difference > 0 ? "gained" : "lost",
                             number_of(llabs(difference), noun).text)
                       .text);
    }
}

phrase review_sentence(const fl_review *review)
{
    phrase besides = {""};
    add_difference(&besides, review->edges_after - review->edges_before - review->formed, "edge");
    add_difference(&besides, review->nodes_after - review->nodes_before, "node");
    return phrase_of("%s of %s formed%s%s.", number_count(review->formed).text,
                     number_of(review->planned, "planned edge").text,
                     besides.text[0] ? "; the graph also " : "", besides.text);
}

const char *review_caveat(const fl_review *review)
{
    return review->nodes_after == review->nodes_before
               ? ""
               : "R and U grow with the number of nodes, so what came is not like for like.";
}

number_text review_change(const fl_forecast *forecast, double change, bool estimated)
{
    number_text shown = {"?"};
    if (!isfinite(change)) {
        return shown;
    }
    change = fabs(change) < 1e-9 * fabs(forecast->before) ? 0 : change;
    const bool has_share = change != 0 && forecast->before > 1e-9 && forecast->before + change >= 0;
    snprintf(shown.text, sizeof shown.text, has_share ? "%s%.20s (%.20s)" : "%s%.20s%.0s",
             estimated ? "~" : "", number_change(change, 3).text,
             number_percent(change / forecast->before).text);
    return shown;
}

static void fill_figure(const void *context, int32_t row, table_cell *cells)
{
    const fl_review *review = context;
    const fl_forecast *figure = row == 0 ? &review->R : &review->U;
    table_set(&cells[0], row == 0 ? "R%.0s" : "U, %s", review->sides);
    table_set(&cells[1], "%s%s", review->estimated ? "~" : "",
              isfinite(figure->before) ? number_figure(figure->before, 4).text : "?");
    table_set(&cells[2], "%s", review_change(figure, figure->predicted, false).text);
    table_set(&cells[3], "%s", review_change(figure, figure->predicted_formed, false).text);
    table_set(&cells[4], "%s", review_change(figure, figure->came, review->estimated).text);
}

text_table review_table(const fl_review *review)
{
    static const table_column columns[] = {{"", false, 0},
                                           {"before", true, 1},
                                           {"predicted, all", true, 0},
                                           {"predicted, formed", true, 0},
                                           {"came", true, 0}};
    return (text_table){columns, COUNT_OF(columns), review->sides[0] ? 2 : 1, fill_figure, review};
}

void review_write_all(FILE *out, const fl_plan *plan, bool ascii)
{
    const fl_review *review = NULL;
    for (int32_t i = 0; (review = fl_plan_review(plan, i)); i++) {
        fprintf(out, "Newer data%s: %s\n",
                fl_plan_review(plan, 1) ? phrase_of(" %d", i + 1).text : "",
                review_sentence(review).text);
        const text_table figures = review_table(review);
        table_write(&figures, out, ascii);
        fprintf(out, "%s%s\n", review_caveat(review), *review_caveat(review) ? "\n" : "");
    }
}
