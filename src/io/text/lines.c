#include "io/text/lines.h"

#include <string.h>

fl_status lines_next(line_reader *lines)
{
    const input *in = lines->in;
    if (lines->at >= in->size) {
        lines->text = (span){0};
        return FL_OK;
    }
    const char *start = in->data + lines->at;
    const size_t length = strcspn(start, "\r\n");
    lines->text = (span){start, length};
    lines->number++;
    lines->at += length + 1 + (start[length] == '\r' && start[length + 1] == '\n');
    if (length > MAX_LINE_BYTES) {
        return REFUSE(in, lines->number, "the line is over the limit of %d MB",
                      MAX_LINE_BYTES >> 20);
    }
    return input_progress(in, lines->at - 1, &lines->reported);
}

fl_status lines_next_filled(line_reader *lines, const char *comment_marks)
{
    do {
        TRY(lines_next(lines));
        lines->text = span_trim(lines->text);
    } while (lines->text.text &&
             (lines->text.length == 0 || strchr(comment_marks, lines->text.text[0])));
    return FL_OK;
}

static bool separates(char c, const char *separators)
{
    return is_blank(c) || (*separators && strchr(separators, c));
}

bool take_word(span *rest, const char *separators, span *word)
{
    if (rest->length == 0) {
        return false;
    }
    const char *at = rest->text;
    const char *end = at + rest->length;
    while (at < end && separates(*at, separators)) {
        at++;
    }
    if (at == end) {
        *rest = (span){end, 0};
        return false;
    }
    const char *stop = at + 1;
    if (*at == '"') {
        while (stop < end &&
               !(*stop == '"' && (stop + 1 == end || separates(stop[1], separators)))) {
            stop++;
        }
        *word = span_between(at + 1, stop);
        stop += stop < end;
    } else {
        while (stop < end && !separates(*stop, separators)) {
            stop++;
        }
        *word = span_between(at, stop);
    }
    *rest = span_between(stop, end);
    return true;
}

bool take_count(span *rest, int64_t *count)
{
    span after = *rest;
    span word;
    if (!take_word(&after, "", &word) || !span_count(word, count)) {
        return false;
    }
    *rest = after;
    return true;
}

span first_content(const input *in, const char *comment_marks)
{
    const char *at = in->data + strspn(in->data, " \t\r\n");
    while (*at && strchr(comment_marks, *at)) {
        at += strcspn(at, "\r\n");
        at += strspn(at, " \t\r\n");
    }
    return span_between(at, in->data + in->size);
}
