#include "graph/quoted.h"

#include "base/memory.h"

enum { QUOTED_BYTES = 48 };

phrase quoted(span text)
{
    size_t length = MIN(text.length, QUOTED_BYTES);
    while (length > 0 && length < text.length && (text.text[length] & 0xc0) == 0x80) {
        length--;
    }
    return phrase_of("\"%.*s%s\"", (int)length, length ? text.text : "",
                     length < text.length ? "..." : "");
}
