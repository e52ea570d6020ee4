#include "cli/commands.h"

#include "base/error.h"
#include "cli/console.h"
#include "frontend/number.h"

#include <limits.h>
#include <stdlib.h>

static fl_status write_files(const fl_network *network, const char *stem, fl_error *error)
{
    char edges[PATH_MAX];
    char groups[PATH_MAX];
    snprintf(edges, sizeof edges, "%s.edges.csv", stem);
    if (snprintf(groups, sizeof groups, "%s.groups.csv", stem) >= PATH_MAX) {
        return FAIL(error, FL_INVALID, "the name after --output is too long");
    }
    const fl_grouping *grouping = fl_network_grouping(network, 0);
    TRY(fl_network_export(network, grouping, edges, groups, error));
    console_notice("Wrote %s and %s: %s, %s.", edges, groups,
                   number_of(fl_network_nodes(network), "node").text,
                   number_of(fl_network_edges(network), "edge").text);
    for (int32_t g = 0; g < grouping->count; g++) {
        console_notice("The %s has %s.", grouping->label[g],
                       number_of(grouping->size[g], "node").text);
    }
    return FL_OK;
}

static int run_generate(const request *asked)
{
    fl_error error;
    fl_settings settings = asked->launch.defaults;
    fl_generator generator = asked->generator;
    fl_network *network = NULL;
    fl_status status = launch_apply_flags(&asked->launch, &settings, &error);
    generator.seed = settings.seed;
    console_catch_signals();
    if (status == FL_OK) {
        status = fl_network_generate(&generator, console_progress(), &network, &error);
    }
    /* The generator has no input but its flags. */
    const int failure = status == FL_INVALID ? EXIT_USAGE : EXIT_FAILURE;
    if (status == FL_OK) {
        status = write_files(network, asked->output, &error);
    }
    fl_network_destroy(network);
    if (status != FL_OK) {
        console_error("%s", error.message);
        return failure;
    }
    return EXIT_SUCCESS;
}

static bool is_complete(const request *asked)
{
    return asked->generator.nodes && asked->output;
}

const command_info generate_command = {
    .name = "generate",
    .operands = "--nodes N --output STEM",
    .summary = "write a random graph with a minority",
    .example = "fairlink generate --nodes 1000 --minority 0.2 --output town",
    .takes = QUIET_OPTION | OUTPUT_OPTION,
    .is_complete = is_complete,
    .run = run_generate,
};
