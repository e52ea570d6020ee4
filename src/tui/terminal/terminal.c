#include "tui/terminal/terminal.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/memory.h"
#include "tui/terminal/input.h"
#include "tui/terminal/signals.h"
#include "tui/terminal/sixel.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <termios.h>
#include <unistd.h>

/* Under this mode the terminal puts pasted text between two marks. */
#define PASTE_MODE_ON "\033[?2004h"
#define PASTE_MODE_OFF "\033[?2004l"

/* Between these, a terminal that knows them shows nothing half drawn. */
#define HOLD_SCREEN "\033[?2026h"
#define RELEASE_SCREEN "\033[?2026l"

static struct {
    SCREEN *screen;
    FILE *in, *out;
    int out_descriptor;
    struct termios shell_modes;
    char farewell[256]; /* undoes what curses has set, without calling it */
    int held;           /* what was printed meanwhile */
    int saved[3];       /* the real standard output and error */
    atomic_bool taken;
    attr_t attributes[INK_COUNT];
    bool coloured, mouse;
    bool broken; /* a resize failed half way, and any call to curses could crash */
    bool asked;
    sixel_look pixels;
    rect painted;      /* the cells that have pixels on them now */
    uint64_t painting; /* its fingerprint; 0 if that must be painted anew */
} tty;

bool terminal_present(bool graph_on_stdin)
{
    return isatty(STDOUT_FILENO) ||
           (isatty(STDERR_FILENO) && (graph_on_stdin || isatty(STDIN_FILENO)));
}

bool terminal_wants_ascii(void)
{
    const char *name = getenv("TERM");
    return name && (strcmp(name, "linux") == 0 ||
                    (strncmp(name, "vt", 2) == 0 && name[2] >= '0' && name[2] <= '9'));
}

static void hold_output(void)
{
    fflush(NULL);
    tty.held = memfd_create("held", MFD_CLOEXEC);
    for (int stream = STDOUT_FILENO; tty.held >= 0 && stream <= STDERR_FILENO; stream++) {
        tty.saved[stream] = isatty(stream) ? dup(stream) : -1;
        if (tty.saved[stream] >= 0) {
            dup2(tty.held, stream);
        }
    }
}

static void release_output(void)
{
    if (tty.held < 0) {
        return;
    }
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        if (tty.saved[stream] >= 0) {
            dup2(tty.saved[stream], stream);
            close(tty.saved[stream]);
        }
    }
    char buffer[1024];
    lseek(tty.held, 0, SEEK_SET);
    for (ssize_t count; (count = read(tty.held, buffer, sizeof buffer)) > 0 &&
                        write(STDERR_FILENO, buffer, (size_t)count) > 0;) {
    }
    close(tty.held);
}

static void rescue(void)
{
    if (atomic_exchange(&tty.taken, false)) {
        if (write(tty.out_descriptor, tty.farewell, strlen(tty.farewell)) >= 0) {
            tcsetattr(tty.out_descriptor, TCSANOW, &tty.shell_modes);
        }
        release_output();
    }
}

static void prepare_farewell(void)
{
    static const char *const capabilities[] = {"sgr0", "op", "cnorm", "rmkx", "rmcup"};
    snprintf(tty.farewell, sizeof tty.farewell, PASTE_MODE_OFF "%s",
             tty.mouse ? "\033[?1006;1000l" : "");
    for (size_t i = 0; i < COUNT_OF(capabilities); i++) {
        const char *sequence = tigetstr(capabilities[i]);
        const size_t length = strlen(tty.farewell);
        if (sequence) { /* without its padding, which starts at a dollar */
            snprintf(tty.farewell + length, sizeof tty.farewell - length, "%.*s",
                     (int)strcspn(sequence, "$"), sequence);
        }
    }
}

static FILE *stream_on(int descriptor, const char *mode)
{
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, mode) : NULL;
    if (!stream && descriptor >= 0) {
        close(descriptor);
    }
    return stream;
}

static void close_streams(void)
{
    if (tty.in) {
        fclose(tty.in);
    }
    if (tty.out) {
        fclose(tty.out);
    }
}

static fl_status start_curses(fl_error *error)
{
    tty.out_descriptor = dup(isatty(STDOUT_FILENO) ? STDOUT_FILENO : STDERR_FILENO);
    tty.out = stream_on(tty.out_descriptor, "w");
    tty.in = stream_on(isatty(STDIN_FILENO) ? dup(STDIN_FILENO) : open("/dev/tty", O_RDONLY), "r");
    if (!tty.in || !tty.out || tcgetattr(tty.out_descriptor, &tty.shell_modes) != 0) {
        return FAIL(error, FL_IO,
                    "cannot read keys from the terminal (%s); `fairlink suggest` "
                    "needs none",
                    strerror(errno));
    }
    tty.held = -1;
    tty.taken = true;
    signals_guard(rescue);
    errno = 0;
    tty.screen = newterm(NULL, tty.out, tty.in);
    if (!tty.screen && errno == ENOMEM) {
        return OUT_OF_MEMORY(error);
    }
    if (tty.screen && tigetstr("cup")) {
        return FL_OK;
    }
    if (tty.screen) {
        endwin();
        delscreen(tty.screen);
    }
    const char *name = getenv("TERM");
    return FAIL(error, FL_INVALID,
                "cannot draw on a terminal of the type '%s'; set TERM to one such as xterm, or "
                "use `fairlink suggest`",
                name ? name : "");
}

/* Otherwise Ctrl-S, which many press to save, would freeze the screen. */
static void stop_flow_control(void)
{
    struct termios modes;
    if (tcgetattr(tty.out_descriptor, &modes) == 0) {
        modes.c_iflag &= ~(tcflag_t)IXON;
        tcsetattr(tty.out_descriptor, TCSANOW, &modes);
        def_prog_mode();
    }
}

static void set_paste_mode(bool on)
{
    fputs(on ? PASTE_MODE_ON : PASTE_MODE_OFF, tty.out);
    fflush(tty.out);
}

fl_status terminal_open(bool mouse, fl_error *error)
{
    const fl_status status = start_curses(error);
    if (status != FL_OK) {
        tty.taken = false;
        close_streams();
        return status;
    }
    tty.mouse = mouse;
    prepare_farewell();
    hold_output();
    cbreak();
    noecho();
    nonl();
    stop_flow_control();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    idcok(stdscr, FALSE); /* cells that slide along a row would leave their pixels behind */
    set_paste_mode(true);
    if (!getenv("ESCDELAY")) {
        set_escdelay(ESCAPE_MS);
    }
    if (mouse) {
        mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
        mouseinterval(0);
    }
    const char *no_colour = getenv("NO_COLOR");
    tty.coloured = !(no_colour && *no_colour) && has_colors() && start_color() == OK &&
                   use_default_colors() == OK && COLOR_PAIRS > INK_COUNT;
    return FL_OK;
}

/* An answer that is on its way must not reach the shell, nor pixels stay where there is no second
 * screen to leave. */
static void give_back(void)
{
    input_await_answer();
    if (tty.painted.h > 0) {
        clear();
        refresh();
    }
    set_paste_mode(false);
    endwin();
}

void terminal_close(void)
{
    if (tty.broken) {
        rescue();
        return;
    }
    give_back();
    delscreen(tty.screen);
    fflush(NULL);
    tty.taken = false;
    release_output();
    close_streams();
}

void terminal_suspend(void)
{
    give_back();
    signals_obey(SIGTSTP);
    refresh();
}

int terminal_descriptor(void)
{
    return fileno(tty.in);
}

/* A border that is counted in makes cells seem too high in a low window, and never too low. */
static void measure_cell(struct winsize size)
{
    const int width = size.ws_xpixel / size.ws_col;
    const int height = size.ws_ypixel / size.ws_row;
    const bool in_doubt = width == tty.pixels.cell_width && size.ws_ypixel % size.ws_row != 0;
    tty.pixels.cell_height = in_doubt ? MIN(height, tty.pixels.cell_height) : height;
    tty.pixels.cell_width = width;
}

bool terminal_measure(int *width, int *height)
{
    struct winsize size;
    if (ioctl(tty.out_descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
        tty.broken = resize_term(MIN(size.ws_row, MAX_SIDE), MIN(size.ws_col, MAX_SIDE)) == ERR;
        measure_cell(size);
    }
    if (tty.broken) {
        return false;
    }
    set_paste_mode(true); /* a shell turns it off while the program is stopped */
    clearok(curscr, TRUE);
    tty.painting = 0;
    tty.asked &= !input_answer()->has_sixel; /* the font may have changed */
    *width = MAX(COLS, 1);
    *height = MAX(LINES, 1);
    return true;
}

void terminal_use_theme(const theme *look)
{
    /* A terminal of direct colour does not number them as xterm does. */
    const int colours = tty.coloured ? (COLORS > 256 ? 8 : COLORS) : 0;
    const int background = background_for_terminal(look->background, colours);
    const int text = style_for_terminal(look->styles[INK_TEXT], colours).colour;
    const int contrast = background == COLOR_WHITE ? COLOR_BLACK : COLOR_WHITE;
    const int plain = text != COLOUR_OWN || background == COLOUR_OWN ? text : contrast;
    for (int role = 0; role < INK_COUNT; role++) {
        const style shown = style_for_terminal(look->styles[role], colours);
        tty.attributes[role] = (shown.bold ? A_BOLD : 0) | (shown.dim ? A_DIM : 0) |
                               (shown.underline ? A_UNDERLINE : 0) |
                               (shown.reverse ? A_REVERSE : 0);
        const int own = look->styles[role].colour;
        colour_to_rgb(!tty.coloured       ? COLOUR_OWN
                      : own != COLOUR_OWN ? own
                                          : look->styles[INK_TEXT].colour,
                      tty.pixels.rgb[role]);
        if (tty.coloured) {
            init_pair((short)(role + 1), (short)(shown.colour == COLOUR_OWN ? plain : shown.colour),
                      (short)background);
        }
    }
    clearok(curscr, TRUE);
    tty.painting = 0;
}

/* tmux and screen answer for themselves, whatever the terminal around them can show. What a
 * terminal tells of its cells comes before what was worked out from its size. */
bool terminal_has_pixels(void)
{
    if (input_answer()->cell_width > 0 && (input_answer()->cell_width != tty.pixels.cell_width ||
                                           input_answer()->cell_height != tty.pixels.cell_height)) {
        tty.pixels.cell_width = input_answer()->cell_width;
        tty.pixels.cell_height = input_answer()->cell_height;
        tty.painting = 0;
    }
    const int smaller = MIN(tty.pixels.cell_width, tty.pixels.cell_height);
    const int larger = MAX(tty.pixels.cell_width, tty.pixels.cell_height);
    if (smaller < 4 || larger > 200 || getenv("TMUX") || getenv("STY") ||
        strncmp(termname(), "tmux", 4) == 0 || strncmp(termname(), "screen", 6) == 0) {
        return false;
    }
    if (!tty.asked && input_answer()->asked_at == 0) {
        tty.asked = true;
        input_answer()->asked_at = clock_seconds();
        fputs(QUESTIONS, tty.out);
        fflush(tty.out);
    }
    return input_answer()->has_sixel;
}

static void show_cells(const frame *f, rect painted)
{
    erase();
    for (int y = 0; y < f->height; y++) {
        for (int x = 0; x < f->width; x++) {
            static const cell blank = {" ", .ink = INK_TEXT};
            const cell *here = &f->cells[y * f->width + x];
            here = here->ink & INK_PAINTED && rect_holds(painted, x, y) ? &blank : here;
            const int role = here->ink & INK_ROLE;
            const attr_t attributes = tty.attributes[role] | (here->ink & INK_BOLD ? A_BOLD : 0) |
                                      (here->ink & INK_UNDERLINE ? A_UNDERLINE : 0) |
                                      (here->ink & INK_REVERSE ? A_REVERSE : 0);
            wchar_t characters[CCHARW_MAX + 1] = {0};
            cchar_t shown;
            if (here->text[0] && mbstowcs(characters, here->text, CCHARW_MAX) != (size_t)-1 &&
                setcchar(&shown, characters, attributes, (short)(tty.coloured ? role + 1 : 0),
                         NULL) == OK) {
                mvadd_wch(y, x, &shown);
            }
        }
    }
    curs_set(f->caret_x >= 0);
    move(f->caret_x >= 0 ? f->caret_y : f->height - 1, MAX(f->caret_x, 0));
    refresh();
}

/* Only writing a cell again takes its pixels off, and curses must be told to. */
void terminal_show(const frame *f)
{
    const rect area = sixel_area(f);
    const uint64_t painting = sixel_fingerprint(f, area);
    const bool anew = painting != tty.painting && (area.h > 0 || tty.painted.h > 0);
    if (anew) {
        fputs(HOLD_SCREEN, tty.out);
        fflush(tty.out);
        wredrawln(stdscr, MIN(tty.painted.y, LINES - 1), tty.painted.h);
    }
    show_cells(f, area);
    if (anew) {
        if (area.h > 0) {
            sixel_write(tty.out, f, area, &tty.pixels);
        }
        fputs(RELEASE_SCREEN, tty.out);
        fflush(tty.out);
    }
    tty.painted = area;
    tty.painting = painting;
}
