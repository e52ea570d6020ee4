/* Reading a command's arguments. Quotes keep spaces in a word, and in them a backslash keeps a
 * quote. */
#ifndef TUI_ARGUMENTS_H
#define TUI_ARGUMENTS_H

#include <fairlink/network.h>

enum { LINE_SIZE = 2048 };

typedef struct {
    char text[LINE_SIZE];
} word;

/* Takes the first word off, and the spaces after it. */
word word_take(const char **line);

/* All of the line, without its quotes if it is one quoted word. */
word word_whole(const char *line);
void unquote(char *line); /* in place, and so at any length */

/* The same, with the home folder for a leading "~/". */
word word_path(const char *line);

/* A path to read or write. It cannot be "-": the keys may come from standard input. */
fl_status parse_file(const char *line, word *path, fl_error *error);

/* Spelled so that word_take() gives the text back. */
word word_quoted(const char *text);

fl_status parse_node(const fl_network *network, const char *line, fl_node *node, fl_error *error);

/* Whether the line up to `end` is a node's name, with or without a comma after it. */
bool parse_leading_node(const fl_network *network, const char *line, const char *end,
                        fl_node *node);

/* Names with spaces need no quotes where only one split of the line makes sense. */
fl_status parse_pair(const fl_network *network, const char *line, fl_pair *pair, fl_error *error);

fl_status parse_integer(const char *line, int32_t least, int32_t most, int32_t *value,
                        fl_error *error);

/* Whether `part` is in `text`, in any case, with or without accents. */
bool name_contains(const char *text, const char *part);

#endif
