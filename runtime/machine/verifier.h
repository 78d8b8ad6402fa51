// verifier.h: checks the heap and the logs against the rules of docs/evaluation.md. Only the checking build calls it.
#ifndef CCURRY_RUNTIME_MACHINE_VERIFIER_H
#define CCURRY_RUNTIME_MACHINE_VERIFIER_H

// Between two steps of the machine, with a task running. It aborts the program at the first broken rule.
void verifier_run(void);

#endif
