#include "tui/core/arguments.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/utf8.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* `out` may be the line itself, but the rest of the line is then lost. */
static void take(const char **line, char *out, size_t size)
{
    const char *at = *line + strspn(*line, " \t");
    const bool quoted = *at == '"' || *at == '\'';
    const char quote[] = {*at, '\0'};
    size_t length = 0;
    for (at += quoted; *at && !strchr(quoted ? quote : " \t", *at); at++) {
        at += quoted && *at == '\\' && (at[1] == quote[0] || at[1] == '\\');
        if (length + 1 < size) {
            out[length++] = *at;
        }
    }
    at += quoted && *at;
    *line = at + strspn(at, " \t");
    out[length] = '\0';
}

word word_take(const char **line)
{
    word taken = {""};
    take(line, taken.text, sizeof taken.text);
    return taken;
}

void unquote(char *line)
{
    const char *rest = line;
    word_take(&rest);
    if (!*rest) {
        take(&(const char *){line}, line, strlen(line) + 1);
    }
}

word word_whole(const char *line)
{
    word whole = {""};
    snprintf(whole.text, sizeof whole.text, "%s", line);
    unquote(whole.text);
    return whole;
}

word word_path(const char *line)
{
    const word given = word_whole(line);
    const char *home = getenv("HOME");
    if (!home || strncmp(given.text, "~/", 2) != 0) {
        return given;
    }
    word path;
    snprintf(path.text, sizeof path.text, "%s%s", home, given.text + 1);
    return path;
}

fl_status parse_file(const char *line, word *path, fl_error *error)
{
    *path = word_path(line);
    return path->text[0] && strcmp(path->text, "-") != 0
               ? FL_OK
               : FAIL(error, FL_INVALID, "give a file's name");
}

word word_quoted(const char *text)
{
    word quoted = {"\""};
    if (*text && !strpbrk(text, " \t\"'")) {
        snprintf(quoted.text, sizeof quoted.text, "%s", text);
        return quoted;
    }
    size_t length = 1;
    for (; *text && length + 4 < sizeof quoted.text; text++) {
        if (*text == '"' || *text == '\\') {
            quoted.text[length++] = '\\';
        }
        quoted.text[length++] = *text;
    }
    quoted.text[length] = '"';
    return quoted;
}

static fl_status find_node(const fl_network *network, const char *name, fl_node *node,
                           fl_error *error)
{
    if (fl_network_ambiguous(network, name)) {
        return fl_network_lookup(network, name, node, error);
    }
    *node = fl_network_find(network, name);
    return *node != FL_NO_NODE ? FL_OK
                               : FAIL(error, FL_INVALID,
                                      "no single node is called '%.200s'; Tab completes names, and "
                                      "`find` searches them",
                                      name);
}

fl_status parse_node(const fl_network *network, const char *line, fl_node *node, fl_error *error)
{
    *node = fl_network_find(network, line);
    return *node != FL_NO_NODE ? FL_OK : find_node(network, word_whole(line).text, node, error);
}

bool parse_leading_node(const fl_network *network, const char *line, const char *end, fl_node *node)
{
    const int length = (int)(end - line);
    for (int comma = 0; comma <= (length > 0 && end[-1] == ','); comma++) {
        word name;
        snprintf(name.text, sizeof name.text, "%.*s", length - comma, line);
        if (parse_node(network, name.text, node, NULL) == FL_OK) {
            return true;
        }
    }
    return false;
}

fl_status parse_pair(const fl_network *network, const char *line, fl_pair *pair, fl_error *error)
{
    const char *rest = line;
    const word first = word_take(&rest);
    const word second = word_take(&rest);
    if (!*rest && second.text[0]) {
        const bool known =
            parse_leading_node(network, first.text, strchr(first.text, '\0'), &pair->u);
        TRY(known ? FL_OK : find_node(network, first.text, &pair->u, error));
        return find_node(network, second.text, &pair->v, error);
    }
    int splits = 0;
    for (const char *space = strchr(line, ' '); space; space = strchr(space + 1, ' ')) {
        fl_pair found;
        if (parse_leading_node(network, line, space, &found.u) &&
            parse_node(network, space + 1, &found.v, error) == FL_OK) {
            *pair = found;
            splits++;
        }
    }
    for (const char *space = strchr(line, ' '); space && !splits; space = strchr(space + 1, ' ')) {
        word before;
        snprintf(before.text, sizeof before.text, "%.*s",
                 (int)(space - line) - (space > line && space[-1] == ','), line);
        const word halves[] = {word_whole(before.text), word_whole(space + 1)};
        for (int i = 0; i < 2; i++) {
            if (fl_network_ambiguous(network, halves[i].text)) {
                return find_node(network, halves[i].text, &pair->u, error);
            }
        }
    }
    return splits == 1
               ? FL_OK
               : FAIL(error, FL_INVALID, "give two nodes, and put a name with spaces in quotes");
}

fl_status parse_integer(const char *line, int32_t least, int32_t most, int32_t *value,
                        fl_error *error)
{
    double number = 0;
    if (!decimal_parse(line, &number) || number != floor(number) || number < least ||
        number > most) {
        return FAIL(error, FL_INVALID, "'%.40s' is not a whole number from %d to %d", line, least,
                    most);
    }
    *value = (int32_t)number;
    return FL_OK;
}

static int32_t take_letter(const char **text)
{
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &code);
    *text += length > 0 ? length : 1;
    /* Only Latin letters lose their accents: in other scripts a mark may make another letter. */
    utf8proc_int32_t bare[4];
    if (length > 1 &&
        utf8proc_decompose_char(code, bare, 4, UTF8PROC_DECOMPOSE | UTF8PROC_STRIPMARK, NULL) ==
            1 &&
        bare[0] < 0x80) {
        code = bare[0];
    }
    code = utf8proc_tolower(code);
    /* A stroke is no accent to Unicode, but is left out in typing all the same. */
    static const utf8proc_int32_t stroked[][2] = {
        {L'ø', 'o'}, {L'ł', 'l'}, {L'đ', 'd'}, {L'ı', 'i'}};
    for (size_t i = 0; i < COUNT_OF(stroked); i++) {
        code = code == stroked[i][0] ? stroked[i][1] : code;
    }
    return length > 0 ? code : -1;
}

bool name_contains(const char *text, const char *part)
{
    if (!*part || (utf8_is_ascii(text, strlen(text)) && utf8_is_ascii(part, strlen(part)))) {
        return strcasestr(text, part) != NULL;
    }
    for (; *text; take_letter(&text)) {
        const char *a = text;
        const char *b = part;
        while (*a && take_letter(&a) == take_letter(&b)) {
            if (!*b) {
                return true;
            }
        }
    }
    return false;
}
