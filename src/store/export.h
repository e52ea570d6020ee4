/* What exports share with the copies that are saved beside a plan. */
#ifndef STORE_EXPORT_H
#define STORE_EXPORT_H

#include <fairlink/fairlink.h>

/* The pair's names as two CSV fields. */
void export_write_pair(FILE *out, const fl_network *network, fl_pair pair);

/* A comma, then a CSV field, which is empty for NULL. */
void export_write_field(FILE *out, const char *text);

/* The algorithm's name, or "manual" for a pair of the user's own. */
const char *export_chooser(const fl_decision *decision);

#endif
