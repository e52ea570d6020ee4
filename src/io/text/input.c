#include "io/text/input.h"

#include "base/memory.h"
#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { CHUNK = 4 << 20, FIRST_CHUNK = 64 << 10, PROGRESS_BYTES = 1 << 20, POLL_MILLISECONDS = 100 };

/* Past FREE_EXPANSION bytes, data may expand at most MAX_EXPANSION times. */
enum { FREE_EXPANSION = 256 << 20, MAX_EXPANSION = 200, GZIP_WINDOW = 16 + MAX_WBITS };
static const double MAX_TEXT_BYTES = 4e9;

void input_describe(const input *in, int64_t line, const char *format, ...)
{
    char cause[sizeof in->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line > 0 && !in->derived) {
        error_describe(in->error, FL_INVALID, "%s, line %lld: %s", in->name, (long long)line,
                       cause);
    } else {
        error_describe(in->error, FL_INVALID, "%s: %s", in->name, cause);
    }
}

const char *input_short_name(const input *in)
{
    return path_base(in->name);
}

bool input_has_extension(const input *in, const char *extensions)
{
    span name = span_of(input_short_name(in));
    if (name.length > 3 && span_is(span_after(name, name.length - 3), ".gz")) {
        name.length -= 3;
    }
    const char *dot = memrchr(name.text, '.', name.length);
    return dot && span_among(span_between(dot + 1, name.text + name.length), extensions);
}

int64_t input_line_at(const input *in, size_t offset)
{
    int64_t line = 1;
    for (size_t i = 0; i < offset && i < in->size; i++) {
        line += in->data[i] == '\n' || (in->data[i] == '\r' && in->data[i + 1] != '\n');
    }
    return line;
}

fl_status input_progress(const input *in, size_t offset, size_t *reported)
{
    if (offset < *reported + PROGRESS_BYTES) {
        return FL_OK;
    }
    *reported = offset;
    return progress_report(in->progress, "reading", (double)offset / (double)in->size, in->error);
}

fl_status input_make_room(input *in, size_t *capacity, size_t extra)
{
    const size_t needed = in->size + extra + 1;
    if ((double)in->size + (double)extra > MAX_TEXT_BYTES) {
        return REFUSE(in, 0, "the text is over the limit of 4 GB");
    }
    if (needed <= *capacity) {
        return FL_OK;
    }
    TRY(memory_check((double)MAX(extra, *capacity), in->name, "use a smaller file", in->error));
    if (!in->data) {
        in->data = NEW_ARRAY(char, needed);
        *capacity = needed;
    }
    return in->data && array_reserve(&in->data, capacity, needed, 1) ? FL_OK
                                                                     : OUT_OF_MEMORY(in->error);
}

static bool is_gzip(const void *bytes, size_t size)
{
    return size >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0;
}

bool input_is_zip(const input *in)
{
    return in->size >= 4 && memcmp(in->data, "PK\3\4", 4) == 0;
}

fl_status input_check_expansion(const input *in, const char *kind, double packed, double unpacked)
{
    if (unpacked > FREE_EXPANSION && unpacked > MAX_EXPANSION * packed) {
        return REFUSE(in, 0,
                      "the %s data expands past the limit of %d times its size; if that is right, "
                      "give it unpacked",
                      kind, MAX_EXPANSION);
    }
    return FL_OK;
}

/* Looks at the first chunk as soon as it is whole, so that nothing endless is read. */
static fl_status take_bytes(input *in, size_t count)
{
    const bool first = in->size < FIRST_CHUNK && in->size + count >= FIRST_CHUNK;
    in->size += count;
    in->data[in->size] = '\0';
    return first && !in->binary && !is_gzip(in->data, in->size) && !input_is_zip(in)
               ? input_check_kind(in)
               : FL_OK;
}

static fl_status read_bytes(input *in, int file, size_t expected)
{
    size_t capacity = 0;
    TRY(input_make_room(in, &capacity, expected + 1));
    for (;;) {
        TRY(progress_report(in->progress, "opening",
                            in->size < expected ? (double)in->size / (double)expected : -1,
                            in->error));
        /* A slow pipe must not keep a cancel waiting. */
        if (poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0) {
            continue;
        }
        TRY(input_make_room(in, &capacity, 1));
        const ssize_t count = read(file, in->data + in->size, MIN(capacity - in->size - 1, CHUNK));
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            return FAIL(in->error, FL_IO, "cannot read %s: %s", in->name, strerror(errno));
        }
        TRY(take_bytes(in, (size_t)MAX(count, 0)));
        if (count == 0) {
            return FL_OK;
        }
    }
}

static fl_status read_file(input *in, int file)
{
    struct stat facts;
    if (fstat(file, &facts) != 0) {
        return FAIL(in->error, FL_IO, "cannot read %s: %s", in->name, strerror(errno));
    }
    if (S_ISDIR(facts.st_mode)) {
        return FAIL(in->error, FL_IO, "%s is a folder; name a file inside it", in->name);
    }
    if (isatty(file)) {
        return FAIL(in->error, FL_IO, "%s is a terminal; pipe a file in, or name one", in->name);
    }
    return read_bytes(in, file, S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0);
}

/* Tapes and editors pad a file with NULs or a line end, which lose nothing. */
static fl_status check_after_gzip(const input *in, span rest)
{
    for (size_t i = 0; i < rest.length; i++) {
        if (rest.text[i] && !is_space(rest.text[i])) {
            return REFUSE(in, 0,
                          "%s after the end of the gzip data %s not gzipped; unpack the file with "
                          "gunzip, which leaves that out, and add what belongs",
                          number_of((int64_t)rest.length, "byte").text,
                          rest.length == 1 ? "is" : "are");
        }
    }
    return FL_OK;
}

static fl_status inflate_all(input *in, z_stream *stream)
{
    const double packed = stream->avail_in;
    size_t capacity = 0;
    for (;;) {
        TRY(progress_report(in->progress, "unpacking", 1 - stream->avail_in / packed, in->error));
        TRY(input_make_room(in, &capacity, FIRST_CHUNK));
        const size_t room = MIN(capacity - in->size - 1, CHUNK);
        stream->next_out = (Bytef *)in->data + in->size;
        stream->avail_out = (uInt)room;
        const int code = inflate(stream, Z_NO_FLUSH);
        if (code == Z_MEM_ERROR) {
            return OUT_OF_MEMORY(in->error);
        }
        if (code != Z_OK && code != Z_STREAM_END) {
            return REFUSE(in, 0, "the gzip data is %s; get the file again",
                          code == Z_BUF_ERROR ? "cut short" : "damaged");
        }
        TRY(take_bytes(in, room - stream->avail_out));
        TRY(input_check_expansion(in, "gzip", packed - stream->avail_in, (double)in->size));
        if (code == Z_STREAM_END) {
            /* Files joined with cat hold several members. */
            if (!is_gzip(stream->next_in, stream->avail_in)) {
                return check_after_gzip(in,
                                        (span){(const char *)stream->next_in, stream->avail_in});
            }
            inflateReset(stream);
        }
    }
}

fl_status input_gunzip(input *in)
{
    if (!is_gzip(in->data, in->size)) {
        return FL_OK;
    }
    char *packed = in->data;
    z_stream stream = {.next_in = (Bytef *)packed, .avail_in = (uInt)in->size};
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK) {
        return OUT_OF_MEMORY(in->error);
    }
    in->data = NULL;
    in->size = 0;
    in->gzipped = true;
    const fl_status status = inflate_all(in, &stream);
    inflateEnd(&stream);
    free(packed);
    return status;
}

fl_status input_read_bytes(input *in, const char *path)
{
    const bool piped = strcmp(path, "-") == 0;
    in->name = piped ? "standard input" : path;
    /* Opening a named pipe would otherwise wait for its writer, where nothing can cancel it. */
    const int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK;
    const int file = piped ? STDIN_FILENO : open(path, flags);
    if (file < 0) {
        return FAIL(in->error, FL_IO, "cannot open %s: %s", path, strerror(errno));
    }
    const fl_status status = read_file(in, file);
    if (!piped) {
        close(file);
    }
    TRY(status);
    return input_gunzip(in);
}

fl_status input_make_text(input *in, const char *encoding)
{
    if (in->binary) {
        return FL_OK;
    }
    TRY(input_check_kind(in));
    return input_decode(in, encoding);
}

fl_status input_check_filled(const input *in)
{
    return span_trim((span){in->data, in->size}).length > 0 ? FL_OK
                                                            : REFUSE(in, 0, "the file is empty");
}

fl_status input_read(input *in, const char *path, const char *encoding)
{
    TRY(input_read_bytes(in, path));
    TRY(input_make_text(in, encoding));
    return input_check_filled(in);
}

void input_finish(input *in)
{
    free(in->data);
    in->data = NULL;
    in->size = 0;
}
