// terminal.h: reads lines: with editing, history and completion at a terminal, and plainly from elsewhere.
#ifndef DRIVER_REPL_TERMINAL_H
#define DRIVER_REPL_TERMINAL_H

#include "driver/repl/session.h"

typedef struct Terminal Terminal;

Terminal *terminal_open(Session *session);
void terminal_close(Terminal *terminal);
// Whether a person is typing.
bool terminal_is_interactive(const Terminal *terminal);

typedef enum { READ_LINE, READ_INTERRUPTED, READ_END } ReadResult;

// Appends one line, without its line break.
ReadResult terminal_read(Terminal *terminal, const char *prompt, Text *line);

#endif
