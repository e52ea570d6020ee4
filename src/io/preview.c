/* Reading a source for show: its first rows, what it gives, and the other readings that fit. */
#include "base/memory.h"
#include "io/read.h"

#include <string.h>

typedef struct {
    fl_import shown; /* first, so that a pointer to it is a pointer to the whole */
    glimpse table;
    question asked;
    const char *cell[GLIMPSE_ROWS * GLIMPSE_COLUMNS];
    fl_reading offers[MAX_OFFERS];
    phrase words[MAX_OFFERS];
} preview_parts;

static phrase words_for(const offer *listed)
{
    phrase words = {""};
    for (int i = 0; i < listed->flags.count; i++) {
        const char *name = flag_set_name(&listed->flags, i);
        const char *tail = strstr(name, "-column");
        phrase_list(&words, "%.*s %s", tail ? (int)(tail - name) : (int)strlen(name), name,
                    listed->flags.flag[i].value);
    }
    return listed->meaning[0] ? phrase_of("%s: %s", words.text, listed->meaning) : words;
}

static void show(preview_parts *parts, const fl_source *source)
{
    fl_import *shown = &parts->shown;
    const glimpse *table = &parts->table;
    shown->rows = table->rows;
    shown->columns = table->columns;
    shown->has_header = table->has_header;
    shown->cell = parts->cell;
    shown->role = table->role;
    for (int32_t i = 0; i < table->rows * table->columns; i++) {
        parts->cell[i] = string_set_at(&table->texts, table->cell[i]).text;
    }
    shown->reading = *source;
    flag_set_apply(&table->chosen, &shown->reading);
    shown->offers = parts->offers;
    shown->offer_count = parts->asked.count;
    for (int i = 0; i < parts->asked.count; i++) {
        parts->words[i] = words_for(&parts->asked.offer[i]);
        parts->offers[i] = (fl_reading){*source, parts->words[i].text, parts->asked.offer[i].gives};
        flag_set_apply(&parts->asked.offer[i].flags, &parts->offers[i].source);
    }
    char *listing = strstr(shown->problem.message, OFFERS_FOLLOW);
    if (listing) {
        *listing = '\0';
    }
}

static fl_status look(preview_parts *parts, const fl_source *source, const fl_progress *progress,
                      fl_error *error)
{
    fl_import *shown = &parts->shown;
    fl_network *network = NULL;
    fl_status status =
        read_source(source, progress, &parts->table, &parts->asked, &network, &shown->problem);
    if (status == FL_OK) {
        shown->nodes = fl_network_nodes(network);
        shown->edges = fl_network_edges(network);
        status = fl_network_notices(network, NULL, &shown->notices, &shown->problem);
        fl_network_destroy(network);
    }
    if (status != FL_OK && status != FL_INVALID) {
        return FAIL(error, status, "%s", shown->problem.message);
    }
    if (parts->table.failed) {
        return OUT_OF_MEMORY(error);
    }
    show(parts, source);
    return FL_OK;
}

fl_status fl_import_create(const fl_source *source, const fl_progress *progress, fl_import **import,
                           fl_error *error)
{
    preview_parts *parts = calloc(1, sizeof *parts);
    const fl_status status = parts ? look(parts, source, progress, error) : OUT_OF_MEMORY(error);
    *import = (fl_import *)parts;
    if (status != FL_OK) {
        fl_import_destroy(*import);
        *import = NULL;
    }
    return status;
}

void fl_import_destroy(fl_import *import)
{
    if (import) {
        string_set_finish(&((preview_parts *)import)->table.texts);
        fl_notices_finish(&import->notices);
        free(import);
    }
}
