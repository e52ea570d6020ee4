#include "io/formats/relations.h"

#include "base/condition.h"
#include "base/memory.h"

#include <string.h>

static fl_status meets_conditions(const loader *load, span name, bool *wanted)
{
    *wanted = true;
    for (const char *line = load->source->where; line;) {
        condition rule;
        TRY(condition_parse(line, &rule, load->in->error));
        if (!span_is(span_of(rule.column), "relation")) {
            return REFUSE(load->in, 0, "here --where can test only the relation, as in relation=%s",
                          quoted(name).text);
        }
        *wanted &= condition_test(&rule, name.text, name.length) == CONDITION_HOLDS;
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    return FL_OK;
}

fl_status relations_admit(relation_set *relations, const loader *load, span name, bool apart,
                          bool *wanted)
{
    const int32_t known = relations->names.count;
    const int32_t number = string_set_add(&relations->names, name);
    if (number == NO_STRING || !array_reserve(&relations->wanted, &relations->capacity,
                                              (size_t)number + 1, sizeof *wanted)) {
        return OUT_OF_MEMORY(load->in->error);
    }
    if (number == known) {
        *wanted = number == 0 || !apart;
        TRY(load->source->where ? meets_conditions(load, name, wanted) : FL_OK);
        relations->wanted[number] = *wanted;
        relations->taken_count += *wanted;
        phrase_list(*wanted ? &relations->taken : &relations->left, "%s", quoted(name).text);
    }
    *wanted = relations->wanted[number];
    return FL_OK;
}

fl_status relations_note(const relation_set *relations, const loader *load)
{
    if (load->source->where && relations->taken_count == 0) {
        return REFUSE(load->in, 0, "--where keeps no relation; the file names %s",
                      relations->left.text[0] ? relations->left.text : "none");
    }
    if (relations->left.text[0]) {
        return NOTE(load->in, "Read %d of the file's %s, %s, and left out %s%s.",
                    relations->taken_count, number_of(relations->names.count, "relation").text,
                    relations->taken.text, relations->left.text,
                    load->source->where ? "" : "; --where relation=NAME picks others");
    }
    return relations->names.count > 1
               ? NOTE(load->in, "Took the ties of all %s together: %s.",
                      number_of(relations->names.count, "relation").text, relations->taken.text)
               : FL_OK;
}

void relations_finish(relation_set *relations)
{
    string_set_finish(&relations->names);
    free(relations->wanted);
}
