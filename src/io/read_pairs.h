/* fl_read_pairs(), for a caller that can be cancelled. */
#ifndef IO_READ_PAIRS_H
#define IO_READ_PAIRS_H

#include <fairlink/read.h>

fl_status read_pair_list(const fl_network *network, const char *path, bool skip_unknown,
                         const fl_progress *progress, fl_pair_list *list, fl_error *error);

#endif
