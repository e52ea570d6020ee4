/* Reads a graph and its groups and prints the number of edges, so that reading is timed alone. */
#include <fairlink/read.h>

#include <inttypes.h>
#include <stdio.h>

int main(int count, char **arguments)
{
    if (count != 3) {
        fputs("usage: load EDGES GROUPS\n", stderr);
        return 2;
    }
    const fl_source source = {.graph = arguments[1], .groups = arguments[2]};
    fl_network *network = NULL;
    fl_error error;
    if (fl_read_network(&source, NULL, &network, &error) != FL_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("%" PRId64 "\n", fl_network_edges(network));
    fl_network_destroy(network);
    return 0;
}
