#include "io/loader/question.h"

#include "graph/spelling.h"

#include <stdarg.h>
#include <string.h>

void flag_set_put(flag_set *set, size_t offset, const char *format, ...)
{
    int i = 0;
    while (i < set->count && set->flag[i].offset != offset) {
        i++;
    }
    if (i < MAX_FLAGS) {
        va_list values;
        va_start(values, format);
        vsnprintf(set->flag[i].value, sizeof set->flag[i].value, format, values);
        va_end(values);
        set->flag[i].offset = offset;
        set->count += i == set->count;
    }
}

static const fl_read_option *option_at(size_t offset)
{
    const fl_read_option *option = fl_read_options();
    while (option[1].name && option->offset != offset) {
        option++;
    }
    return option;
}

const char *flag_set_name(const flag_set *set, int index)
{
    return option_at(set->flag[index].offset)->name;
}

void flag_set_apply(const flag_set *set, fl_source *source)
{
    for (int i = 0; i < set->count; i++) {
        fl_source_set(source, option_at(set->flag[i].offset), set->flag[i].value);
    }
}

static void add_quoted(phrase *words, const char *value)
{
    bool plain = true;
    for (const char *at = value; *at; at++) {
        plain &= is_letter(*at) || is_digit(*at) || strchr("_.,-=/:+", *at);
    }
    phrase_add(words, " ", plain ? "" : "'");
    for (const char *at = value; *at; at++) {
        phrase_add(words, "", *at == '\'' ? "'\\''" : (char[]){*at, '\0'});
    }
    phrase_add(words, "", plain ? "" : "'");
}

phrase flag_set_words(const flag_set *set)
{
    phrase words = {""};
    for (int i = 0; i < set->count; i++) {
        phrase_add(&words, " ", phrase_of("--%s", flag_set_name(set, i)).text);
        add_quoted(&words, set->flag[i].value);
    }
    return words;
}

offer *question_offer(question *asked)
{
    offer *added = &asked->offer[asked->count];
    asked->count += asked->count < MAX_OFFERS;
    *added = (offer){.flags.count = 0};
    return added;
}
