#include "tui/core/source_copy.h"

#include <string.h>

void source_copy_from(source_copy *copy, const fl_source *source)
{
    snprintf(copy->graph.text, sizeof copy->graph.text, "%s", source->graph);
    snprintf(copy->groups.text, sizeof copy->groups.text, "%s",
             source->groups ? source->groups : "");
    copy->weights = source->use_weights || source->weight_column;
    for (int i = 0; fl_read_options()[i].name; i++) {
        const char *value = fl_source_get(source, &fl_read_options()[i]);
        copy->value[i] = phrase_of("%s", value ? value : "");
    }
}

fl_source source_of(const source_copy *copy)
{
    fl_source source = {.graph = copy->graph.text,
                        .groups = copy->groups.text[0] ? copy->groups.text : NULL,
                        .use_weights = copy->weights};
    for (int i = 0; fl_read_options()[i].name; i++) {
        const char *value = copy->value[i].text;
        fl_source_set(&source, &fl_read_options()[i], *value ? value : NULL);
    }
    return source;
}

int read_option_index(const char *name)
{
    for (int i = 0; fl_read_options()[i].name; i++) {
        if (strcmp(fl_read_options()[i].name, name) == 0) {
            return i;
        }
    }
    return -1;
}
