/* From a key or a click to a command: the prompt, a menu and a lesson each have first refusal. */
#include "tui/actions.h"
#include "tui/explorer.h"

#include <string.h>

void offer(explorer *e, const char *line)
{
    const size_t length = strlen(line);
    const size_t tail = strlen(UNFINISHED);
    if (length > tail && strcmp(line + length - tail, UNFINISHED) == 0) {
        word start;
        snprintf(start.text, sizeof start.text, "%.*s", (int)(length - tail), line);
        if (strcmp(start.text, "note ") == 0) {
            snprintf(start.text, sizeof start.text, "note %s", present_note(e).text);
        }
        prompt_open(e, start.text);
        e->prompt.blind = !decisions_settled(e);
    } else {
        submit(e, line, false);
    }
}

void press(explorer *e, keypress pressed)
{
    static const int wheel_keys[] = {PRESS_UP, PRESS_DOWN};
    const bool wheel = pressed.key == PRESS_WHEEL_UP || pressed.key == PRESS_WHEEL_DOWN;
    const int key = wheel ? wheel_keys[pressed.key - PRESS_WHEEL_UP] : pressed.key;
    if (key == PRESS_NONE) {
        return;
    }
    e->message[0] = '\0';
    if (e->prompt.open) {
        prompt_press(e, key);
        return;
    }
    const bool in_menu = e->menu.title && (e->view != VIEW_HELP || e->plan.network);
    if (in_menu ? menu_press(e, (keypress){key, pressed.x, pressed.y}) : script_press(e, key)) {
        return;
    }
    const char *line = key == PRESS_CLICK ? frame_command_at(&e->screen, pressed.x, pressed.y)
                                          : keymap_command(&e->keys, key);
    if (line && line[0] != MENU_CLICK[0]) {
        offer(e, line);
    } else if (key != PRESS_CLICK && name_of_key(key).text[0]) {
        say(e, INK_DIM, "%s does nothing here; %s lists the keys.", name_of_key(key).text,
            KEY_FOR(e, "help"));
    }
}
