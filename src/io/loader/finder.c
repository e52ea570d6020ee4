#include "io/loader/finder.h"

#include "base/memory.h"
#include "graph/draft.h"
#include "io/text/table.h"

enum { SHARED = -2 };

fl_status finder_for_names(finder *find, const string_set *names, const fl_progress *progress,
                           fl_error *error)
{
    find->strings = names;
    for (int32_t i = 0; i < names->count; i++) {
        TRY(progress_tick(progress, "indexing names", i, names->count, error));
        spelling room;
        const span name = string_set_at(names, i);
        const span key = spell_folded(name, &room);
        if (span_equal(key, name)) {
            continue;
        }
        const int32_t known = find->folded.count;
        const int32_t number = string_set_add(&find->folded, key);
        if (number == NO_STRING ||
            !array_reserve(&find->string_of, &find->capacity, (size_t)number + 1, sizeof number)) {
            return OUT_OF_MEMORY(error);
        }
        find->string_of[number] = number < known ? SHARED : i;
    }
    return FL_OK;
}

fl_status finder_for_values(finder *find, const attribute_column *column,
                            const fl_progress *progress, fl_error *error)
{
    find->node_of = attribute_owners(column, (int32_t)column->rows);
    if (!find->node_of) {
        return OUT_OF_MEMORY(error);
    }
    return finder_for_names(find, &column->values, progress, error);
}

static int32_t find_folded(const finder *find, span key, bool *loose)
{
    spelling room;
    spelling other_room;
    const span folded = spell_folded(key, &room);
    const int32_t plain = string_set_find(find->strings, folded);
    const int32_t changed = string_set_find(&find->folded, folded);
    const int32_t found = changed == NO_STRING ? plain
                          : plain == NO_STRING ? find->string_of[changed]
                                               : SHARED;
    if (found >= 0) {
        const span name = spell_name(string_set_at(find->strings, found), &room);
        *loose = !span_equal(spell_whole(name, &room),
                             spell_whole(spell_name(key, &other_room), &other_room));
    }
    return found;
}

match finder_match(const finder *find, span key)
{
    match found = {string_set_find(find->strings, key), false};
    if (found.node == NO_STRING && key.length > 0) {
        spelling room;
        found.node = string_set_find(find->strings, spell_name(key, &room));
        if (found.node == NO_STRING) {
            found.node = find_folded(find, key, &found.loose);
        }
        /* One of our own files, saved again by a spreadsheet, still has its guards. */
        if (found.node == NO_STRING && key.text[0] == '\'' && needs_guard(key)) {
            found.node = string_set_find(find->strings, span_after(key, 1));
        }
    }
    if (found.node >= 0 && find->node_of) {
        found.node = find->node_of[found.node];
    }
    found.node = MAX(found.node, FL_NO_NODE);
    return found;
}

void finder_finish(finder *find)
{
    free(find->node_of);
    string_set_finish(&find->folded);
    free(find->string_of);
    *find = (finder){0};
}
