/* What exports share with the copies that are saved beside a plan. */
#ifndef STORE_EXPORT_H
#define STORE_EXPORT_H

#include <fairlink/fairlink.h>

/* The pair's names as two CSV fields. */
void export_write_pair(FILE *out, const fl_network *network, fl_pair pair);

#endif
