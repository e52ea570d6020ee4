/* What could finish the last word of the `:` line. */
#include "tui/keyboard/keyboard.h"

#include "base/memory.h"

#include <glob.h>
#include <string.h>

enum { NODES_PER_SCAN = 50000 };

static void add(completion *c, const char *text, fl_node node)
{
    for (int i = 0; i < c->count; i++) {
        if (strcmp(c->matches[i].text, text) == 0) {
            return;
        }
    }
    if (c->count < MAX_COMPLETIONS) {
        c->nodes[c->count] = node;
        snprintf(c->matches[c->count++].text, LINE_SIZE, "%s", text);
    }
}

void completion_offer(completion *c, const char *text)
{
    if (strncasecmp(text, c->stem.text, strlen(c->stem.text)) == 0) {
        add(c, word_quoted(text).text, FL_NO_NODE);
    }
}

void completion_offer_each(completion *c, const char *words)
{
    while (*words) {
        completion_offer(c, word_take(&words).text);
    }
}

/* The cut off can be named whether or not they count. */
static const fl_network *everybody(const explorer *e)
{
    return e->network ? fl_network_whole(e->network) : NULL;
}

static void add_node(const explorer *e, completion *c, fl_node node)
{
    const char *shown = fl_network_display_name(everybody(e), node);
    const bool unique = fl_network_find(everybody(e), shown) == node;
    add(c, word_quoted(unique ? shown : fl_network_name(everybody(e), node)).text, node);
}

static void offer_files(completion *c)
{
    word pattern = {""};
    size_t length = 0;
    for (const char *at = c->stem.text; *at && length + 4 < LINE_SIZE; at++) {
        if (strchr("*?[\\", *at)) {
            pattern.text[length++] = '\\';
        }
        pattern.text[length++] = *at;
    }
    pattern.text[length] = '*';
    glob_t found;
    if (glob(pattern.text, GLOB_MARK | GLOB_TILDE, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc && c->count < MAX_COMPLETIONS; i++) {
            add(c, word_quoted(found.gl_pathv[i]).text, FL_NO_NODE);
        }
        globfree(&found);
    }
}

/* `before` is "" for a command's first word, and "set " for a setting. */
static void offer_commands(const explorer *e, completion *c, const char *before)
{
    for (const action *row = e->actions.rows; row->name; row++) {
        const char *name = row->name + strlen(before);
        if (strncmp(row->name, before, strlen(before)) == 0) {
            completion_offer(c, word_take(&name).text);
        }
    }
    for (int32_t i = 0; *before && fl_setting_at(i); i++) {
        completion_offer(c, fl_setting_at(i)->name);
    }
}

/* The last word of the arguments, which is empty after a space outside quotes. */
static const char *last_word(const char *arguments)
{
    const char *last = arguments;
    for (const char *rest = arguments; *rest;) {
        last = rest;
        word_take(&rest);
    }
    word extended;
    snprintf(extended.text, sizeof extended.text, "%sx", last);
    const char *rest = extended.text;
    word_take(&rest);
    return *rest && (*last == '"' || *last == '\'' || strchr(last, ' ')) &&
                   last[strlen(last) - 1] == ' '
               ? last + strlen(last)
               : last;
}

/* Of two names, which may have spaces and no quotes: the second, if the first is whole. */
static const char *last_name(const fl_network *network, const char *arguments)
{
    const char *last = arguments;
    for (const char *space = strchr(arguments, ' '); network && space;
         space = strchr(space + 1, ' ')) {
        fl_node node = FL_NO_NODE;
        if (parse_leading_node(network, arguments, space, &node)) {
            last = space + 1;
        }
    }
    return last;
}

void completion_start(explorer *e)
{
    completion *c = &e->prompt.offers;
    const char *line = e->prompt.line;
    c->count = 0;
    c->chosen = -1;
    c->next_node = FL_NO_NODE;
    if (strlen(line) + 1 >= LINE_SIZE) {
        return;
    }
    const char *arguments = line;
    const action *row = action_find(&e->actions, line, &arguments);
    const bool named = row && arguments > line + strlen(row->name);
    const char *last = !named                      ? last_word(line)
                       : row->takes == TAKES_NODE  ? arguments
                       : row->takes == TAKES_NODES ? last_name(everybody(e), arguments)
                                                   : last_word(line);
    c->start = (size_t)(last - line);
    c->stem = word_whole(last);
    if (c->start == 0 || (c->start == 4 && strncmp(line, "set ", 4) == 0)) {
        offer_commands(e, c, c->start ? "set " : "");
    } else if (named && row->takes == TAKES_FILE) {
        offer_files(c);
    } else if (named && (row->takes == TAKES_NODE || row->takes == TAKES_NODES) && e->network) {
        const fl_node exact = fl_network_find(everybody(e), c->stem.text);
        if (exact != FL_NO_NODE) {
            add_node(e, c, exact);
        }
        c->next_node = 0;
        c->anywhere = false;
    } else if (named && row->complete) {
        row->complete(e, c);
    }
}

static bool fits(const completion *c, const char *name)
{
    return c->anywhere ? name_contains(name, c->stem.text)
                       : strncasecmp(name, c->stem.text, strlen(c->stem.text)) == 0;
}

bool completion_continue(explorer *e)
{
    completion *c = &e->prompt.offers;
    if (!e->prompt.open || c->next_node == FL_NO_NODE) {
        return false;
    }
    const int32_t nodes = fl_network_nodes(everybody(e));
    const int32_t end = c->next_node + MIN(nodes - c->next_node, NODES_PER_SCAN);
    for (; c->next_node < end && c->count < MAX_COMPLETIONS; c->next_node++) {
        if (fits(c, fl_network_display_name(everybody(e), c->next_node)) ||
            fits(c, fl_network_name(everybody(e), c->next_node))) {
            add_node(e, c, c->next_node);
        }
    }
    if (c->next_node == nodes || c->count == MAX_COMPLETIONS) {
        c->next_node = c->count == 0 && !c->anywhere ? 0 : FL_NO_NODE;
        c->anywhere = true;
    }
    return true;
}
