#include "frontend/text.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <langinfo.h>
#include <string.h>
#include <utf8proc.h>
#include <wchar.h>

enum { GLYPH_SIZE = 16, REPLACEMENT = 0xfffd, MAX_DECOMPOSED = 8 };

/* One character of the source, as it is shown. */
typedef struct {
    char bytes[GLYPH_SIZE];
    size_t consumed;
    int width;
} glyph;

bool text_locale_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

/* Negative if the character must not reach a terminal. */
static int code_width(int32_t code)
{
    const utf8proc_category_t category = utf8proc_category(code);
    if (utf8_turns_direction(code) || category == UTF8PROC_CATEGORY_CC ||
        category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP) {
        return -1;
    }
    /* curses counts by wcwidth(), which knows only ASCII in other locales. */
    return text_locale_is_utf8() ? wcwidth((wchar_t)code) : utf8proc_charwidth(code);
}

static void spell_in_ascii(int32_t code, char out[GLYPH_SIZE])
{
    static const struct {
        const char *character, *spelling;
    } spellings[] = {
        {"ß", "ss"}, {"æ", "ae"},  {"Æ", "AE"}, {"œ", "oe"},     {"Œ", "OE"},      {"ø", "o"},
        {"Ø", "O"},  {"ł", "l"},   {"Ł", "L"},  {"đ", "d"},      {"Đ", "D"},       {"ı", "i"},
        {"‘", "'"},  {"’", "'"},   {"“", "\""}, {"”", "\""},     {"–", "-"},       {"—", "-"},
        {"−", "-"},  {"×", "x"},   {"≈", "~"},  {"±", "+-"},     {"→", "->"},      {"≤", "<="},
        {"≥", ">="}, {"…", "..."}, {"Δ", "d"},  {"λ", "lambda"}, {"ε", "epsilon"}, {"·", "."},
    };
    char character[GLYPH_SIZE] = "";
    utf8proc_encode_char(code, (utf8proc_uint8_t *)character);
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (strcmp(character, spellings[i].character) == 0) {
            snprintf(out, GLYPH_SIZE, "%s", spellings[i].spelling);
            return;
        }
    }
    utf8proc_int32_t parts[MAX_DECOMPOSED];
    const utf8proc_ssize_t count =
        utf8proc_decompose_char(code, parts, MAX_DECOMPOSED,
                                UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK, NULL);
    /* All of its parts or none: half of "½" would be another number. */
    bool plain = count >= 0 && count <= MAX_DECOMPOSED;
    for (utf8proc_ssize_t i = 0; plain && i < count; i++) {
        plain = parts[i] >= ' ' && parts[i] <= '~';
        out[i] = (char)parts[i];
    }
    if (!plain) {
        snprintf(out, GLYPH_SIZE, "?");
    }
}

static glyph next_glyph(const char *text, bool ascii)
{
    glyph shown = {.consumed = 1, .width = 1};
    if (*text >= ' ' && *text <= '~') {
        shown.bytes[0] = *text;
        return shown;
    }
    if (*text == '\t' || *text == '\n' || *text == '\r') {
        shown.bytes[0] = ' ';
        return shown;
    }
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)strnlen(text, 4), &code);
    shown.consumed = length > 0 ? (size_t)length : 1;
    shown.width = length > 0 ? code_width(code) : -1;
    if (shown.width < 0) {
        code = REPLACEMENT;
        shown.width = 1;
    }
    if (ascii) {
        spell_in_ascii(code, shown.bytes);
        shown.width = (int)strlen(shown.bytes);
    } else {
        utf8proc_encode_char(code, (utf8proc_uint8_t *)shown.bytes);
    }
    return shown;
}

int text_width(const char *text, bool ascii)
{
    int width = 0;
    while (*text) {
        const glyph shown = next_glyph(text, ascii);
        width += shown.width;
        text += shown.consumed;
    }
    return width;
}

int text_fit(const char *text, int width, bool ascii, char *out, size_t size)
{
    const char *ellipsis = ascii ? "~" : "…";
    if (size == 0) {
        return 0;
    }
    size_t length = 0;
    size_t clipped_length = 0; /* the last place with room for the ellipsis */
    int used = 0;
    int clipped_used = -1;
    while (*text) {
        if (used < width && length + strlen(ellipsis) < size) {
            clipped_length = length;
            clipped_used = used;
        }
        const glyph shown = next_glyph(text, ascii);
        const size_t bytes = strlen(shown.bytes);
        if (used + shown.width > width || length + bytes >= size) {
            snprintf(out + clipped_length, size - clipped_length, "%s",
                     clipped_used < 0 ? "" : ellipsis);
            return clipped_used + 1;
        }
        memcpy(out + length, shown.bytes, bytes);
        length += bytes;
        used += shown.width;
        text += shown.consumed;
    }
    out[length] = '\0';
    return used;
}

void text_write(FILE *out, const char *text, bool ascii)
{
    while (*text) {
        const glyph shown = next_glyph(text, ascii);
        fputs(shown.bytes, out);
        text += shown.consumed;
    }
}

size_t text_wrap(const char *text, int width, bool ascii)
{
    size_t length = 0;
    size_t last_space = 0;
    int used = 0;
    while (text[length] && text[length] != '\n') {
        if (text[length] == ' ') {
            last_space = length;
        }
        const glyph shown = next_glyph(text + length, ascii);
        used += shown.width;
        if (used > width && length > 0) {
            return last_space > 0 ? last_space : length;
        }
        length += shown.consumed;
    }
    return length;
}
