/* Serve runs until the judge hangs up.  Usage: supervisor FOLDER SYSTEM_PATH... | launch */
#include "supervisor.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>

enum { PIPE_SIZE = 1 << 20, SMALL_READ = 4096, MAX_WALL_FACTOR = 10 };
static const int64_t TICK = 10 * MS, WARM_START_LIMIT = 120000 * MS;

typedef struct {
    Confinement confinement;
    int child_events;
    Stream output, errors;
} Supervisor;

static void enforce_limits(Tree *tree) {
    const Request *request = tree->request;
    int64_t elapsed = now() - tree->started;
    if (!tree->main) { /* A warm interpreter has yet to fork it. */
        errno = ETIMEDOUT;
        if (elapsed > WARM_START_LIMIT) fail(tree->report, "start", request->warm[0]);
        return;
    }
    sample_memory(tree);
    if (tree->report->memory > request->memory) stop_tree(tree, "memory");
    if (tree_cpu(tree) > request->cpu) stop_tree(tree, "cpu");
    if (!files_within_limit(tree)) stop_tree(tree, "files");
    /* Time spent queueing for a core does not count, until the run has taken ten wall limits. */
    if (elapsed > request->wall &&
        (elapsed - tree_waiting(tree) > request->wall || elapsed > MAX_WALL_FACTOR * request->wall))
        stop_tree(tree, "wall");
}

static void watch(Supervisor *self, Tree *tree) {
    int64_t next_tick = now() + TICK;
    bool nap = false;
    while (!tree->main_ended && !tree->stopping && !tree->report->error[0]) {
        struct pollfd watched[] = {
            {self->child_events, POLLIN, 0},
            {CONTROL, POLLIN, 0},
            {self->output.fd, POLLIN, 0},
            {self->errors.fd, POLLIN, 0},
        };
        /* A program that flushes every line would pay for waking us each time. So after a small
         * read, ignore its pipes for a millisecond. */
        poll(watched, nap ? 2 : 4, nap ? 1 : TICK / MS);
        if (watched[0].revents) {
            struct signalfd_siginfo ignored;
            if (read(self->child_events, &ignored, sizeof ignored) > 0) handle_events(tree);
        }
        if (watched[1].revents) stop_tree(tree, "cancelled");
        size_t pumped = watched[2].revents ? pump_output(&self->output, tree) : 0;
        if (watched[3].revents) pumped += pump_errors(&self->errors);
        nap = pumped && pumped < SMALL_READ;
        if (now() >= next_tick && !tree->main_ended) {
            enforce_limits(tree);
            next_tick = now() + TICK;
        }
    }
}

static int open_stream(Stream *stream, Report *report) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC)) return fail(report, "create", "a pipe"), -1;
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_SIZE);
    stream->fd = ends[0];
    return ends[1];
}

static bool start(Supervisor *self, Tree *tree) {
    const Request *request = tree->request;
    Report *report = tree->report;
    int fds[3];
    fds[0] = request->input_path ? open(request->input_path, O_RDONLY | O_CLOEXEC)
                                 : fcntl(request->input_fd, F_DUPFD_CLOEXEC, 3);
    if (fds[0] < 0) fail(report, "open", request->input_path ? request->input_path : "the input");
    fds[1] = request->output_fd < 0 ? open_stream(&self->output, report)
                                    : fcntl(request->output_fd, F_DUPFD_CLOEXEC, 3);
    fds[2] = open_stream(&self->errors, report);
    if (!report->error[0])
        tree->ruleset = make_ruleset(&self->confinement, request, fds[0], report);
    tree->started = now();
    if (!report->error[0] && request->warm[0]) {
        request_fork(&self->confinement, tree, fds);
    } else if (!report->error[0]) {
        int ruleset = tree->ruleset.fd;
        pid_t pid = spawn(&self->confinement, request, request->argv, fds, ruleset, report);
        if (pid > 0) tree->group = pid, adopt_main(tree, pid);
    }
    for (int i = 0; i < 3; i++) close(fds[i]);
    /* Close our copy of the pipe, so that its reader sees the end when the run closes stdout. The
     * number stays taken, since free_request closes it. */
    if (request->output_fd >= 0) dup3(2, request->output_fd, O_CLOEXEC);
    return !report->error[0] && !report->exceeded;
}

static void serve(Supervisor *self, const Request *request) {
    static char errors[2 * STDERR_HALF + 64];
    Report report = {0};
    Tree tree = {.request = request, .report = &report, .ruleset = {-1}};
    tree.filtered = self->confinement.seccomp;
    Stream *streams[] = {&self->output, &self->errors};
    for (int i = 0; i < 2; i++) streams[i]->fd = streams[i]->spill_fd = -1, streams[i]->total = 0;

    if (start(self, &tree)) watch(self, &tree);
    finish_tree(&tree);
    while (pump_output(&self->output, &tree)) {}
    while (pump_errors(&self->errors)) {}
    /* A run that ends between two ticks is held to the same limits. */
    if (report.memory > request->memory) stop_tree(&tree, "memory");
    if (report.cpu > request->cpu) stop_tree(&tree, "cpu");
    if (!files_within_limit(&tree)) stop_tree(&tree, "files");
    if (scratch_is_full(request->folder))
        errno = ENOSPC, fail(&report, "write to", request->folder);

    send_report(&report, &self->output, errors, kept_errors(&self->errors, errors));
    for (int i = 0; i < 2; i++) close(streams[i]->fd), close(streams[i]->spill_fd);
    free_ruleset(&tree.ruleset);
}

/* Tracing can be forbidden in several ways, so find out by doing it. */
static bool tracing_works(const Confinement *confinement) {
    Request request = {.env = (char *[]){NULL}, .folder = "/", .stack = 8 << 20, .files = 1};
    Report report = {0};
    Tree tree = {.request = &request, .report = &report, .ruleset = {-1}};
    int fds[3] = {2, 2, 2};
    pid_t pid = spawn(confinement, &request, (char *[]){"/proc/self/exe", NULL}, fds, -1, &report);
    if (pid <= 0) return false;
    tree.group = pid;
    adopt_main(&tree, pid);
    finish_tree(&tree);
    return true;
}

int main(int argc, char **argv) {
    static Supervisor self;
    char scratch[4096];
    if (argc < 2) return 0;
    if (!strcmp(argv[1], "launch")) return serve_launches();
    snprintf(scratch, sizeof scratch, "%s/scratch", argv[1]);

    for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGCHLD);
    self.child_events = signalfd(-1, &blocked, SFD_CLOEXEC | SFD_NONBLOCK);
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    umask(077);
    struct rlimit files; /* A ruleset holds a descriptor for each of its paths. */
    if (!getrlimit(RLIMIT_NOFILE, &files))
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max});

    probe_confinement(&self.confinement, argv + 2);
    bool tracing = tracing_works(&self.confinement);
    int32_t hello[] = {tracing, self.confinement.landlock_abi, self.confinement.seccomp};
    write_all(CONTROL, hello, sizeof hello);

    Request request;
    Received received;
    make_scratch(scratch);
    while (tracing && (received = receive_request(&request)) != GOT_EOF) {
        if (received == GOT_CANCEL) continue;
        if (!request.folder) request.folder = scratch;
        serve(&self, &request);
        /* Reuse the scratch folder if its times show no use. Without seccomp a run could have set
         * them back. */
        if (request.folder == scratch && !(self.confinement.seccomp && is_untouched(scratch))) {
            if (!remove_tree(scratch)) break;
            make_scratch(scratch);
        }
        free_request(&request);
    }
    remove_tree(argv[1]);
    return 0;
}
