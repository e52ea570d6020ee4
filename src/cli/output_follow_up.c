/* JSON on what has become of a plan: its settled edges, and its reviews. */
#include "cli/output.h"

#include <stdlib.h>

static void write_forecast(json_writer *json, const char *figure, const fl_forecast *forecast)
{
    json_open(json, figure, '{', JSON_ON_ONE_LINE);
    json_put_number(json, "before", forecast->before);
    json_put_number(json, "predicted", forecast->predicted);
    json_put_number(json, "predicted_formed", forecast->predicted_formed);
    json_put_number(json, "came", forecast->came);
    json_close(json, '}');
}

static void write_review(json_writer *json, const fl_review *review)
{
    json_open(json, NULL, '{', JSON_ON_LINES);
    json_put_integer(json, "planned", review->planned);
    json_put_integer(json, "formed", review->formed);
    json_put_integer(json, "nodes_before", review->nodes_before);
    json_put_integer(json, "nodes_after", review->nodes_after);
    json_put_integer(json, "edges_before", review->edges_before);
    json_put_integer(json, "edges_after", review->edges_after);
    json_put_switch(json, "estimated", review->estimated);
    write_forecast(json, "R", &review->R);
    if (review->sides[0]) {
        json_put_text(json, "sides", review->sides);
        write_forecast(json, "U", &review->U);
    }
    json_close(json, '}');
}

static void write_settled(json_writer *json, const fl_plan *plan, const fl_introduction *item)
{
    const fl_pair ends = fl_plan_orient(plan, item->pair);
    json_open(json, NULL, '{', JSON_ON_ONE_LINE);
    json_put_text(json, "source", fl_network_name(fl_plan_network(plan), ends.u));
    json_put_text(json, "target", fl_network_name(fl_plan_network(plan), ends.v));
    json_put_text(json, "status", fl_edge_status_name((int32_t)item->status));
    if (item->decision->note) {
        json_put_text(json, "note", item->decision->note);
    }
    if (item->status_note) {
        json_put_text(json, "status_note", item->status_note);
    }
    json_close(json, '}');
}

void output_json_follow_up(json_writer *json, const fl_plan *plan)
{
    fl_introduction *list = NULL;
    int32_t count = 0;
    json->out_of_memory |= fl_plan_introductions(plan, &list, &count, NULL) != FL_OK;
    if (count > fl_plan_edge_count(plan)) {
        json_open(json, "settled", '[', JSON_ON_LINES);
        for (int32_t i = fl_plan_edge_count(plan); i < count; i++) {
            write_settled(json, plan, &list[i]);
        }
        json_close(json, ']');
    }
    free(list);
    if (fl_plan_review(plan, 0)) {
        json_open(json, "reviews", '[', JSON_ON_LINES);
        for (int32_t i = 0; fl_plan_review(plan, i); i++) {
            write_review(json, fl_plan_review(plan, i));
        }
        json_close(json, ']');
    }
}
