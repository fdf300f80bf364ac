/* The warm "interpreter" of compiled programs. It starts each one anew, so all that they inherit
 * is the seccomp filter: the kernel takes longer to compile that than a small program to run. */
#include "supervisor.h"

#include <sys/socket.h>

/* In the child, which warm.c describes. Returns only on failure. */
static void become(char **words, const int *fds, int count) {
    char **argv = words + 1, **env = argv + atoi(words[0]);
    char *folder = *env;
    *env++ = NULL;
    if (count > 3 && !enter_ruleset(fds[3])) return;
    for (int i = 0; i < 3; i++)
        if (dup2(fds[i], i) < 0) return;
    if (chdir(folder)) return;
    signal(SIGCHLD, SIG_DFL);
    execve(argv[0], argv, env);
}

int serve_launches(void) {
    static char order[ORDER_SIZE + 1], *words[ORDER_SIZE + 2];
    signal(SIGCHLD, SIG_IGN); /* The supervisor collects their status. */
    for (;;) {
        int fds[4], count;
        ssize_t length = receive_with_fds(0, order, ORDER_SIZE, fds, &count);
        if (length <= 0 || count < 3) return 0;
        char **word = words;
        order[length] = 0;
        for (char *at = order; at <= order + length; at += strlen(at) + 1) *word++ = at;
        *word = NULL;
        pid_t pid = vfork();
        if (pid == 0) become(words, fds, count), _exit(127);
        if (pid < 0) return 1;
        for (int i = 0; i < count; i++) close(fds[i]);
    }
}
