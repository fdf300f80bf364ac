/* Keep interpreters that have already started, and have them fork runs.
 *
 * An interpreter is traced and filtered like a run, and its children inherit that. It runs only
 * our code (launcher.c, and judge/runtime/hosted/warm.py), whose child enters the Landlock ruleset
 * we send it before it touches the program.
 */
#include "supervisor.h"

#include <sys/socket.h>

typedef struct {
    pid_t pid;
    int socket;
    char *key; /* The stack limit and the command that it was started with. */
    size_t key_length;
    int64_t used; /* When last; the one unused longest makes way for a new one. */
} Interpreter;

static Interpreter interpreters[8];

static Interpreter *find(pid_t pid) {
    for (size_t i = 0; i < COUNT(interpreters); i++)
        if (interpreters[i].pid == pid) return &interpreters[i];
    return NULL;
}

bool is_warm(pid_t pid) { return find(pid); }

void retire_warm(pid_t pid) {
    Interpreter *interpreter = find(pid);
    close(interpreter->socket);
    free(interpreter->key);
    *interpreter = (Interpreter){0};
}

static void append(FILE *stream, char **words) {
    for (; *words; words++) fputc(0, stream), fputs(*words, stream);
}

/* With a NUL between each two. */
static char *join(const char *first, char **rest, size_t *length) {
    char *text;
    FILE *stream = open_memstream(&text, length);
    fputs(first, stream);
    append(stream, rest);
    fclose(stream);
    return text;
}

/* The number of arguments, those, the folder and the environment. */
static char *order_for(const Request *request, size_t *length) {
    char *text;
    FILE *stream = open_memstream(&text, length);
    int count = 0;
    while (request->argv[count]) count++;
    fprintf(stream, "%d", count);
    append(stream, request->argv);
    append(stream, (char *[]){(char *)(request->cwd ? request->cwd : request->folder), NULL});
    append(stream, request->env);
    fclose(stream);
    return text;
}

static Interpreter *interpreter_for(const Confinement *confinement, Tree *tree) {
    /* Exec sets aside the stack's address range, so a fork cannot be given a larger limit. */
    char stack[32];
    snprintf(stack, sizeof stack, "%lld", (long long)tree->request->stack);
    Interpreter wanted = {0}, *oldest = interpreters;
    wanted.key = join(stack, tree->request->warm, &wanted.key_length);
    for (Interpreter *known = interpreters; known < interpreters + COUNT(interpreters); known++) {
        if (known->key_length == wanted.key_length &&
            !memcmp(known->key, wanted.key, wanted.key_length))
            return free(wanted.key), known;
        if (known->used < oldest->used) oldest = known;
    }
    if (oldest->pid) {
        pid_t evicted = oldest->pid;
        retire_warm(evicted);
        kill(evicted, SIGKILL);
    }
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
        return fail(tree->report, "create", "a socket"), free(wanted.key), NULL;
    Request start = *tree->request;
    start.files = INT64_MAX; /* A hard limit can only fall: each run gets its own later. */
    /* The launcher is outside Landlock, so nothing meant for a program's loader may reach it. */
    static char *no_variables[] = {NULL};
    if (!strcmp(start.warm[0], "/proc/self/exe")) start.env = no_variables;
    int fds[3] = {ends[1], 2, 2};
    wanted.pid = spawn(confinement, &start, start.warm, fds, -1, tree->report);
    wanted.socket = ends[0];
    close(ends[1]);
    if (wanted.pid <= 0) return close(ends[0]), free(wanted.key), NULL;
    *oldest = wanted;
    return oldest;
}

bool request_fork(const Confinement *confinement, Tree *tree, const int fds[3]) {
    Interpreter *interpreter = interpreter_for(confinement, tree);
    if (!interpreter) return false;
    interpreter->used = now();
    tree->forker = tree->group = interpreter->pid;
    size_t length;
    char *order = order_for(tree->request, &length);
    int sent[] = {fds[0], fds[1], fds[2], tree->ruleset.fd};
    bool ok = send_with_fds(interpreter->socket, order, length, sent, sent[3] < 0 ? 3 : 4);
    free(order);
    return ok || fail(tree->report, "reach", "the warm interpreter");
}
