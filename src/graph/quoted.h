/* Users' text in a message. */
#ifndef GRAPH_QUOTED_H
#define GRAPH_QUOTED_H

#include "base/phrase.h"
#include "graph/string_set.h"

/* In double quotes, and cut short if long. */
phrase quoted(span text);

#endif
