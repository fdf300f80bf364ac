/* The Landlock ruleset of a run: the only files that it may read, and the folder it may change. */
#include "supervisor.h"

/* Landlock's interface is spelt out because the headers are often older than the kernel. */
enum { CREATE_RULESET = 444, ADD_RULE = 445, RESTRICT_SELF = 446, PATH_BENEATH = 1, VERSION = 1 };
enum {
    EXECUTE = 1 << 0, WRITE_FILE = 1 << 1, READ_FILE = 1 << 2, READ_DIR = 1 << 3,
    REMOVE_DIR = 1 << 4, REMOVE_FILE = 1 << 5, MAKE_DIR = 1 << 7, MAKE_REG = 1 << 8,
    REFER = 1 << 13, TRUNCATE = 1 << 14,
    READ = EXECUTE | READ_FILE | READ_DIR,
    /* No symlinks or named pipes, which could mislead or block the judge as it reads the folder. */
    OWN = READ | WRITE_FILE | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_REG | REFER | TRUNCATE,
    FOR_FILES = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE,
};
enum { TCP_BIND_AND_CONNECT = 3, ABSTRACT_SOCKETS_AND_SIGNALS = 3 };

/* The kernel's, unless the tests ask for an older one. */
int landlock_abi(void) {
    int abi = syscall(CREATE_RULESET, NULL, 0, VERSION);
    const char *cap = getenv("JUDGE_LANDLOCK_ABI");
    return cap && atoi(cap) > 0 && atoi(cap) < abi ? atoi(cap) : abi;
}

static uint64_t known_rights(int abi) {
    return (REFER - 1) | (abi >= 2 ? REFER : 0) | (abi >= 3 ? TRUNCATE : 0);
}

int empty_ruleset(int abi) {
    uint64_t denied[] = {known_rights(abi), abi >= 4 ? TCP_BIND_AND_CONNECT : 0,
                         abi >= 6 ? ABSTRACT_SOCKETS_AND_SIGNALS : 0};
    return syscall(CREATE_RULESET, denied, sizeof denied, 0);
}

static bool allow_fd(int ruleset, int fd, uint64_t rights) {
    struct __attribute__((packed)) {
        uint64_t rights;
        int32_t fd;
    } rule = {rights, fd};
    if (!syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0)) return true;
    rule.rights &= FOR_FILES; /* EINVAL: it is a file, and some of the rights were a folder's. */
    return errno == EINVAL && !syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0);
}

/* The path stays open as long as the ruleset. A rule is tied to an inode, and on WSL2's Windows
 * drives (9p) a path that nobody holds gets a new inode each time that it is looked up. */
static bool allow_path(Ruleset *ruleset, const char *path, uint64_t rights) {
    int fd = open(path, O_PATH | O_CLOEXEC);
    if (fd < 0) return false;
    ruleset->path_fds[ruleset->path_count++] = fd;
    return allow_fd(ruleset->fd, fd, rights);
}

void allow_own_proc(int ruleset, pid_t pid) {
    if (ruleset < 0) return;
    char path[32];
    snprintf(path, sizeof path, "/proc/%d", pid);
    int fd = open(path, O_PATH | O_CLOEXEC);
    allow_fd(ruleset, fd, READ_FILE | READ_DIR);
    close(fd);
}

Ruleset make_ruleset(const Confinement *confinement, const Request *request, int input,
                     Report *report) {
    int abi = confinement->landlock_abi, paths = 2; /* /dev/null and the scratch folder. */
    if (!abi) return (Ruleset){-1};
    for (char **path = request->readable; *path; path++) paths++;
    Ruleset ruleset = {empty_ruleset(abi), calloc(paths, sizeof(int))};
    if (ruleset.fd < 0) return fail(report, "create", "a Landlock ruleset"), ruleset;
    for (int i = 0; i < confinement->system_count; i++)
        allow_fd(ruleset.fd, confinement->system_fds[i], READ);
    allow_path(&ruleset, "/dev/null", READ_FILE | WRITE_FILE);
    if (request->input_path) allow_fd(ruleset.fd, input, READ_FILE); /* To open /dev/stdin. */
    for (char **path = request->readable; *path; path++)
        if (!allow_path(&ruleset, *path, READ)) fail(report, "open", *path);
    if (!allow_path(&ruleset, request->folder, OWN & known_rights(abi)))
        fail(report, "use the scratch folder", request->folder);
    return ruleset;
}

bool enter_ruleset(int ruleset) { return !syscall(RESTRICT_SELF, ruleset, 0); }

void free_ruleset(Ruleset *ruleset) {
    close(ruleset->fd);
    while (ruleset->path_count) close(ruleset->path_fds[--ruleset->path_count]);
    free(ruleset->path_fds);
}
