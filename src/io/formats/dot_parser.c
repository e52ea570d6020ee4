/* cgraph is fed whole pieces, checked first: a text that ended inside a quote or a comment would
 * leave its lexer there for the next file. */
#include "io/formats/dot_parser.h"

#include "base/memory.h"

#include <pthread.h>
#include <string.h>
#include <time.h>

enum { WAIT_NANOSECONDS = 10 * 1000 * 1000, OBJECTS_PER_CHECK = 1 << 16, OBJECT_BYTES = 1024 };

typedef struct {
    const input *in;
    size_t fed, checked, reported;
    int depth;
    int64_t objects;
    fl_status status;
} dot_feed;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* For the callback that takes no context; under the lock. */
static dot_feed *current;

static bool in_word(char c)
{
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || (c & 0x80);
}

const char *dot_piece_end(const char *text)
{
    const char *at = text + 1;
    if (text[0] == '#' || (text[0] == '/' && text[1] == '/')) {
        return text + strcspn(text, "\n");
    }
    if (text[0] == '/' && text[1] == '*') {
        at = strstr(text + 2, "*/");
        return at ? at + 2 : NULL;
    }
    if (text[0] == '"') {
        for (; *at && *at != '"'; at++) {
            at += at[0] == '\\' && at[1];
        }
        return *at ? at + 1 : NULL;
    }
    int open = text[0] == '<';
    for (; open > 0 && *at; at++) {
        open += (*at == '<') - (*at == '>');
    }
    while (in_word(text[0]) && in_word(*at)) {
        at++;
    }
    return open > 0 ? NULL : at;
}

/* Graphviz would make two nodes of 3rd or 1.2.3, with only a warning. */
static bool splits_in_two(span word)
{
    const size_t whole = strspn(word.text, "0123456789");
    const size_t number =
        word.text[whole] == '.' ? whole + 1 + strspn(word.text + whole + 1, "0123456789") : whole;
    return number > 0 ? number < word.length : span_has(word, '.');
}

static fl_status check_piece(dot_feed *feed)
{
    const input *in = feed->in;
    const char *start = in->data + feed->checked;
    const char first = *start;
    const char *end = dot_piece_end(start);
    if (!end) {
        return REFUSE(in, input_line_at(in, feed->checked),
                      "the %s that opens here is never closed",
                      first == '"'   ? "quote"
                      : first == '<' ? "<"
                                     : "comment");
    }
    const span piece = span_between(start, end);
    if (in_word(first) && piece.length > MAX_NAME_BYTES) {
        return loader_check_name(in, piece, input_line_at(in, feed->checked));
    }
    if (first == '@' || (in_word(first) && splits_in_two(piece))) {
        return REFUSE(in, input_line_at(in, feed->checked), "in DOT, text with %s needs quotes",
                      quoted(piece).text);
    }
    feed->depth += (first == '{') - (first == '}');
    if (feed->depth > MAX_NESTING) {
        return REFUSE(in, input_line_at(in, feed->checked),
                      "nesting is over the limit of %d levels", MAX_NESTING);
    }
    feed->checked += piece.length;
    return input_progress(in, feed->checked, &feed->reported);
}

static int read_some(void *context, char *buffer, int room)
{
    dot_feed *feed = context;
    while (feed->status == FL_OK && feed->checked < MIN(feed->fed + (size_t)room, feed->in->size)) {
        feed->status = check_piece(feed);
    }
    const size_t count = MIN(feed->checked - feed->fed, (size_t)room);
    memcpy(buffer, feed->in->data + feed->fed, count);
    feed->fed += count;
    return (int)count;
}

/* cgraph does not survive a failed allocation, and {a b c} -- {d e f} makes many edges of few
 * bytes. So memory is checked as objects are made, and after a failure no edge gets an id. */
static long give_id(void *state, int kind, char *name, IDTYPE *id, int create)
{
    const input *in = current->in;
    if (create && current->status == FL_OK && current->objects++ % OBJECTS_PER_CHECK == 0) {
        const double next = (double)MIN(in->size, OBJECTS_PER_CHECK) * OBJECT_BYTES;
        current->status = memory_check(next, in->name, "give the edges as CSV", in->error);
        if (current->status == FL_OK) {
            current->status = progress_report(in->progress, "reading",
                                              (double)current->fed / (double)in->size, in->error);
        }
    }
    return kind == AGEDGE && current->status != FL_OK ? 0
                                                      : AgIdDisc.map(state, kind, name, id, create);
}

/* cgraph says "syntax error in line 3 near 'x'". */
static fl_status refuse_syntax(const dot_feed *feed)
{
    char *said = aglasterr();
    const char *place = said ? strstr(said, "in line ") : NULL;
    const char *near = place ? strstr(place, " near '") : NULL;
    const int64_t line = place ? strtoll(place + strlen("in line "), NULL, 10) : 0;
    if (near) {
        near += strlen(" near '");
        const size_t length = strcspn(near, "\n");
        input_describe(feed->in, line, "not valid DOT: %s is out of place%s",
                       quoted((span){near, length - (length > 0)}).text,
                       span_starts(span_of(near), "--'")   ? "; a digraph's edges are ->"
                       : span_starts(span_of(near), "->'") ? "; a graph's edges are --"
                                                           : "");
    } else {
        input_describe(feed->in, line, "not valid DOT%s",
                       feed->depth > 0 ? ": a { is never closed; is the file cut short?" : "");
    }
    free(said);
    return FL_INVALID;
}

static fl_status parse_all(loader *load, dot_feed *feed, fl_status (*take)(loader *, Agraph_t *))
{
    Agiddisc_t ids = AgIdDisc;
    Agiodisc_t stream = AgIoDisc;
    Agdisc_t ways = AgDefaultDisc;
    ids.map = give_id;
    stream.afread = read_some;
    ways.id = &ids;
    ways.io = &stream;
    agsetfile(NULL);
    agreseterrors();
    int64_t graphs = 0;
    /* On to the end, so that nothing stays in the lexer's buffer. */
    for (Agraph_t *graph; (graph = agread(feed, &ways)); graphs++) {
        if (graphs == 0 && feed->status == FL_OK && agerrors() == 0) {
            feed->status = take(load, graph);
        }
        agclose(graph);
    }
    TRY(feed->status);
    if (agreseterrors() != 0) {
        return refuse_syntax(feed);
    }
    return loader_note_graphs(load, graphs);
}

fl_status dot_parse(loader *load, fl_status (*take)(loader *load, Agraph_t *graph))
{
    while (pthread_mutex_trylock(&lock) != 0) {
        TRY(progress_report(load->in->progress, "reading", -1, load->in->error));
        nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    }
    dot_feed feed = {.in = load->in};
    current = &feed;
    const agerrlevel_t printed = agseterr(AGMAX);
    const fl_status status = parse_all(load, &feed, take);
    agseterr(printed);
    current = NULL;
    pthread_mutex_unlock(&lock);
    return status;
}
