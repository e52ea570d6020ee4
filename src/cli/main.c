#include "cli/commands.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/options.h"
#include "frontend/preferences.h"
#include "frontend/text.h"

#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static int dispatch(request *asked)
{
    const bool explores = asked->command == &explore_command;
    fl_use_threads(asked->launch.threads);
    /* Results that go to a file or a pipe keep their names, whatever the locale. */
    if (explores || isatty(STDOUT_FILENO)) {
        asked->launch.ascii = asked->launch.ascii || !text_locale_is_utf8();
    }
    console_configure(asked->launch.ascii || !text_locale_is_utf8(), asked->quiet);
    return asked->command->run(asked);
}

/* Parses again, now over the user's settings, so that flags win. */
static int run_with_preferences(int argc, char **argv)
{
    request asked = request_default();
    document *preferences = NULL;
    fl_error error;
    int status = EXIT_FAILURE;
    if (preferences_load(&asked.launch, &preferences, &error) == FL_OK &&
        request_parse(argc, argv, &asked, &error) == FL_OK) {
        status = dispatch(&asked);
    } else {
        console_error("%s", error.message);
    }
    document_destroy(preferences);
    return status;
}

int main(int argc, char **argv)
{
    /* Only characters follow the locale: numbers keep their point. */
    setlocale(LC_CTYPE, "");
    /* A file that passes the size limit is then a failed write, as on a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    console_configure(!text_locale_is_utf8(), false);

    request asked = request_default();
    fl_error error;
    int status = EXIT_SUCCESS;
    if (request_parse(argc, argv, &asked, &error) != FL_OK) {
        const char *command = asked.command->name;
        console_error("%s", error.message);
        fprintf(stderr, "Run `fairlink %s%s--help` for the options.\n", command,
                command[0] ? " " : "");
        status = EXIT_USAGE;
    } else if (asked.help) {
        help_print(asked.command);
    } else if (asked.version) {
        puts("fairlink " FAIRLINK_VERSION);
    } else {
        status = run_with_preferences(argc, argv);
    }
    return console_finish(status);
}
