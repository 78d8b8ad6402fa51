// process.h: running other programs.
#ifndef DRIVER_SYSTEM_PROCESS_H
#define DRIVER_SYSTEM_PROCESS_H

#include "driver/system/words.h"

#include <sys/types.h>

// The processors that this process may use.
size_t processor_count(void);
// The words as `exec` takes them.
char *const *process_vector(Arena *arena, Words words);

// As `fork`, after flushing the output. The child is killed if this process ends first.
pid_t process_fork_dependent(void);
// Waits for a child. Gives its exit status, or 128 plus the number of the signal that ended it, as a shell does.
// That number, or 0, also goes to `signal_number` unless this is NULL.
int process_wait(pid_t child, int *signal_number);
// Signals a child and its descendants, as far as /proc tells of them. gcc passes no signal on to its own.
void process_signal_tree(Arena *arena, pid_t child, int signal_number);
// Runs a command that is looked up in PATH, in `folder` unless that is NULL, and gives what process_wait does.
int process_run(Arena *arena, Words command, const char *folder);
// The same with more variables in its environment, each as NAME=VALUE.
int process_run_with(Arena *arena, Words command, const char *folder, Words settings);

#endif
