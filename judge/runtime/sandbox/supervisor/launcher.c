/* The other end of warm.c: take orders on standard input, and make a process for each.
 *
 * For compiled programs, a copy of the supervisor does this. It starts each anew, so all that they
 * inherit is the seccomp filter, which takes longer to install than a small program takes to run.
 * Python loads this file as a library: a loop of its own would write to dozens of pages, and pay
 * for a fault on each after every fork.
 */
#include "supervisor.h"

#include <sys/syscall.h>

static char text[ORDER_SIZE + 1], *words[ORDER_SIZE + 2];
static int fds[4], fd_count;

/* As order_for in warm.c wrote it. */
static bool next_order(int socket) {
    while (fd_count) close(fds[--fd_count]);
    ssize_t length = receive_with_fds(socket, text, ORDER_SIZE, fds, &fd_count);
    if (length <= 0 || fd_count < 3) return false;
    char **word = words;
    text[length] = 0;
    for (char *at = text; at <= text + length; at += strlen(at) + 1) *word++ = at;
    *word = NULL;
    return true;
}

/* In the child, before any of the program. Returns the environment, and ends `argv`. */
static char **enter(void) {
    char **folder = words + 1 + atoi(words[0]);
    if (fd_count > 3 && !enter_ruleset(fds[3])) _exit(127);
    for (int i = 0; i < 3; i++)
        if (dup2(fds[i], i) < 0) _exit(127);
    if (chdir(*folder)) _exit(127);
    signal(SIGCHLD, SIG_DFL);
    *folder = NULL;
    return folder + 1;
}

int serve_launches(void) {
    signal(SIGCHLD, SIG_IGN); /* The supervisor collects their status. */
    while (next_order(0)) {
        pid_t pid = vfork();
        if (pid == 0) execve(words[1], words + 1, enter()), _exit(127);
        if (pid < 0) return 1;
    }
    return 0;
}

/* Returns in each child: its arguments after the interpreter and then its folder, with a NUL
 * between each two, as `decode` gives them. */
void *serve_forks(int socket, void *(*decode)(const char *, ssize_t)) {
    signal(SIGCHLD, SIG_IGN);
    while (next_order(socket)) {
        pid_t pid = fork();
        if (pid < 0) break;
        if (pid > 0) continue;
        char *start = words[2], *end = strchr(words[1 + atoi(words[0])], 0);
        enter();
        if (syscall(CLOSE_RANGE, 3, ~0u, 0))
            for (int fd = 3; fd < 1024; fd++) close(fd);
        return decode(start, end - start);
    }
    _exit(0);
}
