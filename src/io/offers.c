/* Asking how a file is meant. Each offer is really read, so it gives just what its line says. */
#include "base/memory.h"
#include "io/read.h"

#include <string.h>

static const char LINE_START[] = "\n  --";

bool fl_error_asks(const fl_error *error)
{
    return error->status == FL_INVALID && strstr(error->message, LINE_START);
}

static void describe(const fl_network *network, bool groups, offer *tried)
{
    phrase gives = phrase_of("%s, %s", number_of(fl_network_nodes(network), "node").text,
                             number_of(fl_network_edges(network), "edge").text);
    const fl_grouping *grouping = NULL;
    if (groups && fl_network_choose_grouping(network, NULL, &grouping, NULL) == FL_OK && grouping) {
        phrase_list(&gives, "%s in %s",
                    number_count(fl_network_nodes(network) - grouping->unlabelled).text,
                    number_of(grouping->count, "group").text);
    }
    snprintf(tried->gives, sizeof tried->gives, "%s", gives.text);
}

/* A reading that gives a lone edge is not worth a line, unless it is the likeliest. */
static fl_status try_offer(const loader *asker, input graph, input groups, offer *tried,
                           fl_error *error)
{
    fl_notices notices = {0};
    fl_source source = *asker->source;
    source.groups = asker->asked.about_groups ? source.groups : NULL;
    groups.data = asker->asked.about_groups ? groups.data : NULL;
    flag_set_apply(&tried->flags, &source);
    graph.notices = groups.notices = &notices;
    graph.error = groups.error = error;
    loader load = {.in = &graph, .source = &source};
    fl_network *network = NULL;
    const fl_status status = read_inputs(&load, &graph, &groups, true, &network);
    if (status == FL_OK && (tried == asker->asked.offer || fl_network_edges(network) > 1)) {
        describe(network, groups.data != NULL, tried);
    }
    fl_network_destroy(network);
    loader_finish(&load);
    fl_notices_finish(&notices);
    return status;
}

static void list_offers(question *asked, fl_error *error)
{
    enum { WIDEST_ALIGNED = 76 };
    size_t width = 0;
    for (int i = 0; i < asked->count; i++) {
        width =
            MAX(width, MIN(strlen(flag_set_words(&asked->offer[i].flags).text), WIDEST_ALIGNED));
    }
    for (int i = 0; i < asked->count; i++) {
        const offer *listed = &asked->offer[i];
        const phrase line = phrase_of("%s\n  %-*s    %s%s%s", i ? "" : OFFERS_FOLLOW, (int)width,
                                      flag_set_words(&listed->flags).text, listed->gives,
                                      listed->meaning[0] ? ": " : "", listed->meaning);
        const size_t used = strlen(error->message);
        if (used + strlen(line.text) >= sizeof error->message) {
            break;
        }
        memcpy(error->message + used, line.text, strlen(line.text) + 1);
    }
}

fl_status read_offers(loader *load, const input *graph, const input *groups)
{
    question *asked = &load->asked;
    int kept = 0;
    for (int i = 0; i < asked->count; i++) {
        offer *next = &asked->offer[i];
        fl_error cause = {0};
        const fl_status status =
            next->gives[0] ? FL_OK : try_offer(load, *graph, *groups, next, &cause);
        if (status == FL_OK) {
            asked->offer[kept] = *next;
            kept += next->gives[0] != '\0';
        } else if (status != FL_INVALID) {
            return FAIL(graph->error, status, "%s", cause.message);
        } else if (i == 0) {
            /* What stops the likeliest reading is the likeliest cause. */
            *graph->error = cause;
        }
    }
    asked->count = kept;
    list_offers(asked, graph->error);
    return FL_INVALID;
}
