/* Start a program under Landlock, without capabilities, and within its resource limits. */
#include "supervisor.h"

#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>

/* Landlock's interface is spelt out because the headers are often older than the kernel. */
enum { CREATE_RULESET = 444, ADD_RULE = 445, RESTRICT_SELF = 446, PATH_BENEATH = 1 };
enum {
    EXECUTE = 1 << 0, WRITE_FILE = 1 << 1, READ_FILE = 1 << 2, READ_DIR = 1 << 3,
    REMOVE_DIR = 1 << 4, REMOVE_FILE = 1 << 5, MAKE_DIR = 1 << 7, MAKE_REG = 1 << 8,
    REFER = 1 << 13, TRUNCATE = 1 << 14,
    READ = EXECUTE | READ_FILE | READ_DIR,
    /* No symlinks or pipes: the judge reads these folders afterwards. */
    OWN = READ | WRITE_FILE | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_REG | REFER | TRUNCATE,
    FOR_FILES = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE,
};

static uint64_t known_rights(int abi) { return (1 << (abi >= 3 ? 15 : abi == 2 ? 14 : 13)) - 1; }

static bool allow_fd(int ruleset, int fd, uint64_t rights) {
    struct __attribute__((packed)) {
        uint64_t rights;
        int32_t fd;
    } rule = {rights, fd};
    if (!syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0)) return true;
    rule.rights &= FOR_FILES;
    return errno == EINVAL && !syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0);
}

static bool allow_path(int ruleset, const char *path, uint64_t rights) {
    int fd = open(path, O_PATH | O_CLOEXEC);
    if (fd < 0) return false;
    bool ok = allow_fd(ruleset, fd, rights);
    close(fd);
    return ok;
}

void allow_own_proc(int ruleset, pid_t pid) {
    char path[32];
    snprintf(path, sizeof path, "/proc/%d", pid);
    if (ruleset >= 0) allow_path(ruleset, path, READ_FILE | READ_DIR);
}

static int new_ruleset(int abi) {
    uint64_t handled[] = {known_rights(abi), abi >= 4 ? 3 : 0, abi >= 6 ? 3 : 0}; /* TCP; signals */
    return syscall(CREATE_RULESET, handled, sizeof handled, 0);
}

int make_ruleset(const Confinement *confinement, const Request *request, int input, Report *report) {
    int abi = confinement->landlock_abi;
    if (!abi) return -1;
    int ruleset = new_ruleset(abi);
    if (ruleset < 0) return fail(report, "create", "a Landlock ruleset"), -1;
    for (int i = 0; i < confinement->system_count; i++)
        allow_fd(ruleset, confinement->system_fds[i], READ);
    allow_path(ruleset, "/dev/null", READ_FILE | WRITE_FILE);
    if (request->input_path) allow_fd(ruleset, input, READ_FILE); /* For /dev/stdin. */
    for (char **path = request->readable; *path; path++)
        if (!allow_path(ruleset, *path, READ)) fail(report, "open", *path);
    if (!allow_path(ruleset, request->folder, OWN & known_rights(abi)))
        fail(report, "use the scratch folder", request->folder);
    return ruleset;
}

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
           set_limit(pid, RLIMIT_CORE, 1, 1); /* 1, unlike 0, also stops a piped crash reporter. */
}

/* Root keeps only its way past file modes, which Landlock overrules, so that it can still run
 * a toolchain that another user owns. */
static bool drop_capabilities(void) {
    struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
    struct __user_cap_data_struct held[2], kept[2] = {0};
    if (syscall(SYS_capget, &header, held)) return false;
    kept[0].permitted = kept[0].effective = held[0].permitted & 1 << CAP_DAC_OVERRIDE;
    return !syscall(SYS_capset, &header, kept);
}

/* Returns only on failure, with what could not be done. */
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
    if (ruleset >= 0 && syscall(RESTRICT_SELF, ruleset, 0)) return "confine";
    if (confinement->seccomp && !install_filter(request->pretend_chmod)) return "filter";
    execve(argv[0], argv, request->env);
    return "start";
}

pid_t spawn(const Confinement *confinement, const Request *request, char **argv, const int fds[3],
            int ruleset, Report *report) {
    static const char *volatile failed; /* Shared with the child until it execs. */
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
    /* The kernel gives up like this on static arrays too large to map. */
    if (WIFSTOPPED(status) && WSTOPSIG(status) == SIGSEGV) report->exceeded = "memory";
    else errno = ESRCH, fail(report, "trace", argv[0]);
    return -1;
}

static bool works_in_child(int landlock_abi) {
    int status;
    pid_t pid = fork();
    if (pid == 0) {
        prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
        if (!landlock_abi) _exit(!install_filter(false) || syscall(SYS_socket, 1, 1, 0) >= 0);
        _exit(syscall(RESTRICT_SELF, new_ruleset(landlock_abi), 0) || open("/", O_RDONLY) >= 0);
    }
    return waitpid(pid, &status, 0) == pid && status == 0;
}

void probe_confinement(Confinement *confinement, char **system_paths) {
    int abi = syscall(CREATE_RULESET, NULL, 0, 1);
    confinement->landlock_abi = abi > 0 && works_in_child(abi) ? abi : 0;
    confinement->seccomp = works_in_child(0);
    for (; *system_paths && confinement->system_count < 64; system_paths++) {
        int fd = open(*system_paths, O_PATH | O_CLOEXEC);
        if (fd >= 0) confinement->system_fds[confinement->system_count++] = fd;
    }
}
