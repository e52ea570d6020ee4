/* Telling a text's encoding, and converting it to UTF-8. */
#include "base/memory.h"
#include "io/text/input.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

enum { LOOK_BYTES = 4096, DECLARATION_BYTES = 200, CHUNK = 8 << 20, ENCODING_NAME_SIZE = 41 };

static const char UTF8_MARK[] = "\xef\xbb\xbf";
static const char WINDOWS[] = "Windows-1252";

static bool starts_with(const input *in, const char *bytes, size_t length)
{
    return in->size >= length && memcmp(in->data, bytes, length) == 0;
}

const char *input_wide_encoding(const input *in)
{
    if (starts_with(in, "\xff\xfe\0\0", 4)) {
        return "UTF-32LE";
    }
    if (starts_with(in, "\0\0\xfe\xff", 4)) {
        return "UTF-32BE";
    }
    /* Without a mark, separators and line ends show which half of each unit is the high one. */
    size_t narrow[2] = {0, 0};
    const size_t size = MIN(in->size, LOOK_BYTES);
    for (size_t i = 0; i + 1 < size; i += 2) {
        for (size_t low = 0; low < 2; low++) {
            const char c = in->data[i + low];
            narrow[low] += in->data[i + !low] == '\0' && (is_space(c) || (c > ' ' && c < 0x7f));
        }
    }
    const size_t most = MAX(narrow[0], narrow[1]);
    const bool unmarked = 20 * most > size && most > 1 && 4 * MIN(narrow[0], narrow[1]) < most;
    if (starts_with(in, "\xfe\xff", 2)) {
        return "UTF-16BE";
    }
    if (starts_with(in, "\xff\xfe", 2)) {
        return "UTF-16LE";
    }
    return !unmarked ? NULL : narrow[0] == most ? "UTF-16LE" : "UTF-16BE";
}

typedef struct {
    size_t valid, invalid; /* sequences beyond ASCII */
    size_t first_invalid;
} utf8_census;

static fl_status take_census(const input *in, utf8_census *census)
{
    size_t reported = 0;
    for (size_t at = 0; at < in->size;) {
        uint64_t word = UINT64_MAX;
        if (at + sizeof word <= in->size) {
            memcpy(&word, in->data + at, sizeof word);
        }
        if (!(word & 0x8080808080808080U)) {
            at += sizeof word;
            continue;
        }
        utf8proc_int32_t point = 0;
        const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)in->data + at,
                                                         (utf8proc_ssize_t)(in->size - at), &point);
        census->valid += length > 1;
        if (length < 1 && census->invalid++ == 0) {
            census->first_invalid = at;
        }
        at += (size_t)MAX(length, 1);
        if (at > reported + CHUNK) {
            reported = at;
            TRY(progress_report(in->progress, "decoding", (double)at / (double)in->size,
                                in->error));
        }
    }
    return FL_OK;
}

static fl_status run_converter(const input *in, iconv_t converter, const char *encoding, input *out)
{
    size_t capacity = 0;
    char *from = in->data;
    const char *end = in->data + in->size;
    do {
        TRY(progress_report(in->progress, "decoding",
                            (double)(from - in->data) / (double)(in->size + 1), in->error));
        size_t left = MIN((size_t)(end - from), CHUNK);
        const bool last = from + left == end;
        size_t room = 4 * left + 16;
        if (!array_reserve(&out->data, &capacity, out->size + room + 1, 1)) {
            return OUT_OF_MEMORY(in->error);
        }
        char *to = out->data + out->size;
        const bool failed = iconv(converter, &from, &left, &to, &room) == (size_t)-1 &&
                            (errno == EILSEQ || (errno == EINVAL && last));
        if (from == end) {
            iconv(converter, NULL, NULL, &to, &room);
        }
        *to = '\0';
        out->size = (size_t)(to - out->data);
        if (failed) {
            return REFUSE(in, input_line_at(out, out->size),
                          "the text is not valid %s; name its encoding with --encoding, or save it "
                          "as UTF-8",
                          encoding);
        }
    } while (from < end);
    return FL_OK;
}

static fl_status convert(input *in, const char *encoding)
{
    TRY(memory_check(2.0 * (double)in->size, in->name, "save it as UTF-8", in->error));
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1 && errno == ENOMEM) {
        return OUT_OF_MEMORY(in->error);
    }
    if ((intptr_t)converter == -1) {
        return REFUSE(in, 0, "the encoding %s is unknown; `iconv -l` lists those for --encoding",
                      quoted(span_of(encoding)).text);
    }
    input out = {0};
    const fl_status status = run_converter(in, converter, encoding, &out);
    iconv_close(converter);
    free(in->data);
    in->data = out.data;
    in->size = out.size;
    return status;
}

/* The encoding that an XML declaration names, unless it is a Unicode one. */
static bool declared_encoding(const input *in, char name[ENCODING_NAME_SIZE])
{
    const char *key = starts_with(in, "<?xml", 5)
                          ? memmem(in->data, MIN(in->size, DECLARATION_BYTES), "encoding", 8)
                          : NULL;
    if (!key) {
        return false;
    }
    const char *value = key + 8 + strspn(key + 8, " =\"'");
    const size_t length = MIN(strcspn(value, "\"'"), ENCODING_NAME_SIZE - 1);
    memcpy(name, value, length);
    name[length] = '\0';
    return length > 0 && !span_starts(span_of(name), "utf");
}

static fl_status decode_narrow(input *in, const char *encoding)
{
    utf8_census census = {0};
    TRY(take_census(in, &census));
    /* One flag serves two files, so text that shows itself to be UTF-8 stays so. */
    const bool marked = starts_with(in, UTF8_MARK, 3);
    if (encoding && !marked && (census.invalid > 0 || census.valid == 0)) {
        in->encoding = encoding;
        return convert(in, encoding);
    }
    if (census.invalid == 0) {
        return FL_OK;
    }
    char declared[ENCODING_NAME_SIZE];
    if (declared_encoding(in, declared)) {
        return convert(in, declared);
    }
    const int64_t line = input_line_at(in, census.first_invalid);
    if (marked || 4 * census.valid >= census.invalid) {
        return REFUSE(in, line,
                      "this line is not UTF-8, though others seem to be; save the whole file as "
                      "UTF-8, or name its encoding with --encoding");
    }
    in->encoding = WINDOWS;
    TRY(convert(in, WINDOWS));
    return NOTE(in,
                "Read %s as %s, since line %lld is not UTF-8. If names look wrong, use --encoding.",
                input_short_name(in), WINDOWS, (long long)line);
}

fl_status input_decode(input *in, const char *encoding)
{
    in->encoding = input_wide_encoding(in);
    TRY(in->encoding ? convert(in, in->encoding) : decode_narrow(in, encoding));
    size_t marks = 0;
    while (strncmp(in->data + marks, UTF8_MARK, 3) == 0) {
        marks += 3;
    }
    if (marks > 0) {
        in->size -= marks;
        memmove(in->data, in->data + marks, in->size + 1);
    }
    /* DOS programs end a file with Ctrl-Z. */
    if (in->size > 0 && in->data[in->size - 1] == '\x1a') {
        in->data[--in->size] = '\0';
    }
    const size_t length = strlen(in->data);
    if (length < in->size) {
        return REFUSE(in, input_line_at(in, length),
                      "a NUL byte: the file is damaged, or not text");
    }
    return FL_OK;
}
