#include "io/formats/relations.h"

#include "base/memory.h"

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
        relations->wanted[number] = *wanted;
        relations->taken_count += *wanted;
        phrase_list(*wanted ? &relations->taken : &relations->left, "%s", quoted(name).text);
    }
    *wanted = relations->wanted[number];
    return FL_OK;
}

fl_status relations_note(const relation_set *relations, const loader *load)
{
    if (relations->left.text[0]) {
        return NOTE(load->in, "Read %d of the file's %s, %s, and left out %s.",
                    relations->taken_count, number_of(relations->names.count, "relation").text,
                    relations->taken.text, relations->left.text);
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
