/* Text into cells. Views write Unicode, and here it is spelled in ASCII where it has to be. */
#include "tui/terminal/frame.h"

#include "base/memory.h"
#include "frontend/text.h"

#include <stdarg.h>
#include <string.h>

enum { TEXT_SIZE = 4096 };

/* No spelling has more bytes than its glyph. */
static const struct {
    const char *glyph, *ascii;
} spellings[] = {
    {"─", "-"}, {"│", "|"}, {"╭", "+"}, {"╮", "+"},  {"╰", "+"},  {"╯", "+"},  {"├", "+"},
    {"┤", "+"}, {"└", "+"}, {"┬", "+"}, {"╱", "/"},  {"╲", "\\"}, {"━", "="},  {"╸", "-"},
    {"┃", "H"}, {"▁", "_"}, {"▂", "_"}, {"▃", "-"},  {"▄", "-"},  {"▅", "="},  {"▆", "="},
    {"▇", "#"}, {"█", "#"}, {"░", ":"}, {"▒", "%"},  {"▓", "@"},  {"▸", ">"},  {"●", "o"},
    {"▲", "^"}, {"■", "#"}, {"◆", "%"}, {"▼", "v"},  {"★", "*"},  {"○", "?"},  {"•", "*"},
    {"˙", "'"}, {"↑", "^"}, {"↓", "v"}, {"←", "<-"}, {"✓", "+"},  {"²", "^2"}, {"▀", "\""},
    {"›", ">"}, {"═", "="},
};

static const char *spelled(const frame *f, const char *text, char out[TEXT_SIZE])
{
    if (!f->ascii) {
        return text;
    }
    size_t length = 0;
    while (*text && length + 4 < TEXT_SIZE) {
        size_t i = (unsigned char)*text < 0x80 ? COUNT_OF(spellings) : 0;
        while (i < COUNT_OF(spellings) &&
               strncmp(text, spellings[i].glyph, strlen(spellings[i].glyph)) != 0) {
            i++;
        }
        if (i < COUNT_OF(spellings)) {
            length = (size_t)(stpcpy(out + length, spellings[i].ascii) - out);
            text += strlen(spellings[i].glyph);
        } else {
            out[length++] = *text++;
        }
    }
    out[length] = '\0';
    return out;
}

int width_of(const frame *f, const char *text)
{
    char buffer[TEXT_SIZE];
    return text_width(spelled(f, text, buffer), f->ascii);
}

pen pen_at(frame *f, rect area, int row)
{
    const int y = area.y + row;
    const bool shown = row >= 0 && row < area.h && y >= 0 && y < f->height && area.x >= 0;
    return (pen){f, area.x, y, shown ? MIN(area.x + area.w, f->width) : area.x};
}

pen pen_next(frame *f, rect *area)
{
    return pen_at(f, cut_top(area, 1), 0);
}

int pen_room(const pen *p)
{
    return MAX(p->end - p->x, 0);
}

pen pen_column(pen *p, int width)
{
    const pen column = {p->f, p->x, p->y, p->x + MAX(MIN(width, pen_room(p)), 0)};
    p->x = column.end;
    return column;
}

/* Writing over half of a wide character blanks its other half. */
static void set_cell(pen *p, ink colour, const char *text, int width)
{
    cell *here = &p->f->cells[p->y * p->f->width + p->x];
    if (!here->text[0] && p->x > 0) {
        memcpy(here[-1].text, " ", 2);
    }
    if (p->x + width < p->f->width && !here[width].text[0]) {
        memcpy(here[width].text, " ", 2);
    }
    here[width - 1] = here[0] = (cell){"", .ink = (uint16_t)colour};
    memcpy(here->text, text, strlen(text) + 1);
    p->x += width;
}

/* Terminals disagree on the width of joined and restyled emoji, so those marks are left out. */
static void add_mark(cell *base, const char *mark)
{
    const size_t length = strlen(base->text);
    if (length + strlen(mark) < sizeof base->text && strcmp(mark, "\u200d") != 0 &&
        strcmp(mark, "\ufe0f") != 0) {
        memcpy(base->text + length, mark, strlen(mark) + 1);
    }
}

void put(pen *p, ink colour, const char *text)
{
    if (pen_room(p) == 0) {
        return;
    }
    char buffer[TEXT_SIZE];
    char fitted[TEXT_SIZE];
    text_fit(spelled(p->f, text, buffer), pen_room(p), p->f->ascii, fitted, sizeof fitted);
    cell *base = NULL;
    for (const char *at = fitted; *at;) {
        char character[5] = {*at++};
        for (int i = 1; i < 4 && (*at & 0xc0) == 0x80; i++) {
            character[i] = *at++;
        }
        const int width = character[1] ? text_width(character, false) : 1;
        if (width > 0 && width <= pen_room(p)) {
            base = &p->f->cells[p->y * p->f->width + p->x];
            set_cell(p, colour, character, width);
        } else if (width == 0 && base) {
            add_mark(base, character);
        }
    }
}

void putf(pen *p, ink colour, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    put(p, colour, text);
}

bool put_whole(pen *p, ink colour, const char *text)
{
    const bool fits = width_of(p->f, text) <= pen_room(p);
    if (fits) {
        put(p, colour, text);
    }
    return fits;
}

void put_left(pen *p, ink colour, int width, const char *text)
{
    pen column = pen_column(p, width);
    put(&column, colour, text);
}

void put_right(pen *p, ink colour, int width, const char *text)
{
    pen column = pen_column(p, width);
    put_last(&column, colour, text);
}

void put_last(pen *p, ink colour, const char *text)
{
    const int width = width_of(p->f, text);
    pen last = {p->f, p->end - MIN(width, pen_room(p)), p->y, p->end};
    p->end = last.x;
    put(&last, colour, text);
}

void put_repeated(pen *p, ink colour, int count, const char *glyph)
{
    for (int i = 0; i < count && pen_room(p) > 0; i++) {
        put(p, colour, glyph);
    }
}

void frame_blank(frame *f, rect area)
{
    for (int row = 0; row < area.h; row++) {
        pen p = pen_at(f, area, row);
        put_repeated(&p, INK_TEXT, area.w, " ");
    }
    frame_hotspot(f, area, "%s", "");
}

void frame_glyph(frame *f, int x, int y, ink colour, const char *glyph)
{
    pen p = pen_at(f, (rect){x, y, 1, 1}, 0);
    put(&p, colour, glyph);
}

static const char *after_line(const char *text, size_t length)
{
    return text + length + (text[length] == ' ' || text[length] == '\n');
}

const char *put_wrapped(pen *p, ink colour, int width, const char *text)
{
    const size_t length = text_wrap(text, width, p->f->ascii);
    putf(p, colour, "%.*s", (int)length, text);
    return after_line(text, length);
}

void paragraph(frame *f, rect *area, ink colour, const char *text)
{
    while (*text && area->h > 1) {
        pen p = pen_next(f, area);
        text = put_wrapped(&p, colour, area->w, text);
    }
    if (*text) {
        pen last = pen_next(f, area);
        put(&last, colour, text);
    }
}

void paragraphf(frame *f, rect *area, ink colour, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    paragraph(f, area, colour, text);
}

int paragraph_rows(const frame *f, int width, const char *text)
{
    int rows = 0;
    for (; *text; rows++) {
        text = after_line(text, text_wrap(text, width, f->ascii));
    }
    return rows;
}
