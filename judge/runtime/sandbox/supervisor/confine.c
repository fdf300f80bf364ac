/* Start a program: traced, under Landlock and seccomp, and within its resource limits. */
#include "supervisor.h"

#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

static bool set_limit(pid_t pid, int resource, rlim_t soft, rlim_t hard) {
    struct rlimit limit;
    if (prlimit(pid, resource, NULL, &limit)) return false;
    if (hard < limit.rlim_max) limit.rlim_max = hard;
    limit.rlim_cur = soft < limit.rlim_max ? soft : limit.rlim_max;
    return !prlimit(pid, resource, &limit, NULL);
}

bool apply_limits(pid_t pid, const Request *request) {
    return set_limit(pid, RLIMIT_STACK, request->stack, RLIM_INFINITY) &&
           set_limit(pid, RLIMIT_FSIZE, request->files, request->files) &&
           set_limit(pid, RLIMIT_NOFILE, 1024, 1024) &&
           set_limit(pid, RLIMIT_SIGPENDING, 1024, 1024) &&
           /* The kernel pipes a crash to a reporter such as apport at any limit but 1, even 0. */
           set_limit(pid, RLIMIT_CORE, 1, 1);
}

/* Root keeps one capability, to ignore file modes, so that it can run a toolchain in another
 * user's home folder. Landlock still decides which files it reaches. */
static bool drop_capabilities(void) {
    struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
    struct __user_cap_data_struct held[2], kept[2] = {0};
    if (syscall(SYS_capget, &header, held)) return false;
    kept[0].permitted = kept[0].effective = held[0].permitted & 1 << CAP_DAC_OVERRIDE;
    return !syscall(SYS_capset, &header, kept);
}

/* In the child: confine it and exec. Returns only on failure, with the verb for the message. */
static const char *become(const Confinement *confinement, const Request *request, char **argv,
                          const int fds[3], int ruleset) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int i = 0; i < 3; i++)
        if (dup2(fds[i], i) < 0) return "redirect";
    if (chdir(request->cwd ? request->cwd : request->folder)) return "enter the folder of";
    if (setsid() < 0 || !apply_limits(0, request)) return "limit";
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || !drop_capabilities()) return "demote";
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) || ptrace(PTRACE_TRACEME, 0, 0, 0)) return "trace";
    allow_own_proc(ruleset, getpid());
    if (ruleset >= 0 && !enter_ruleset(ruleset)) return "confine";
    if (confinement->seccomp && !install_filter(request->pretend_chmod)) return "filter";
    execve(argv[0], argv, request->env);
    return "start";
}

/* Children inherit these options. With EXITKILL, the kernel kills them all if we die. */
bool set_tracing(pid_t id, bool stop_at_exit) {
    long options = PTRACE_O_EXITKILL | PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK |
                   PTRACE_O_TRACEVFORKDONE | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC |
                   PTRACE_O_TRACESECCOMP | (stop_at_exit ? PTRACE_O_TRACEEXIT : 0);
    return !ptrace(PTRACE_SETOPTIONS, id, 0, options);
}

/* A traced child stops with SIGTRAP after its exec. False if it did not get that far. */
static bool start_tracing(pid_t pid, int *status) {
    waitpid(pid, status, __WALL);
    if (WIFSTOPPED(*status) && WSTOPSIG(*status) == SIGTRAP && set_tracing(pid, false) &&
        !ptrace(PTRACE_CONT, pid, 0, 0))
        return true;
    if (WIFSTOPPED(*status)) kill(pid, SIGKILL), waitpid(pid, NULL, __WALL);
    return false;
}

pid_t spawn(const Confinement *confinement, const Request *request, char **argv, const int fds[3],
            int ruleset, Report *report) {
    static const char *volatile failed; /* The child can set it: vfork shares our memory. */
    failed = NULL;
    pid_t pid = vfork();
    if (pid == 0) {
        failed = become(confinement, request, argv, fds, ruleset);
        _exit(127);
    }
    if (pid < 0) return fail(report, "start", argv[0]), -1;
    int status;
    if (failed) fail(report, failed, argv[0]);
    if (start_tracing(pid, &status)) return pid;
    /* An exec ends in SIGSEGV when the program's static arrays are too large to map. */
    if (WIFSTOPPED(status) && WSTOPSIG(status) == SIGSEGV) report->exceeded = "memory";
    else errno = ESRCH, fail(report, "trace", argv[0]);
    return -1;
}

static bool landlock_blocks(void) {
    return enter_ruleset(empty_ruleset(landlock_abi())) && open("/", O_RDONLY) < 0;
}

static bool seccomp_blocks(void) {
    return install_filter(false) && socket(AF_UNIX, SOCK_STREAM, 0) < 0;
}

/* Confinement cannot be undone, so it is tried in a child. */
static bool holds_in_child(bool (*test)(void)) {
    int status;
    pid_t pid = fork();
    if (pid == 0) prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), _exit(!test());
    return waitpid(pid, &status, 0) == pid && status == 0;
}

void probe_confinement(Confinement *confinement, char **system_paths) {
    confinement->landlock_abi = holds_in_child(landlock_blocks) ? landlock_abi() : 0;
    confinement->seccomp = holds_in_child(seccomp_blocks);
    for (; *system_paths && confinement->system_count < 64; system_paths++) {
        int fd = open(*system_paths, O_PATH | O_CLOEXEC);
        if (fd >= 0) confinement->system_fds[confinement->system_count++] = fd;
    }
}
