/* Reads "ATTACK FOLDER VICTIM PORT", tries that attack, and prints `escaped` or `blocked`.
 * The folder, the process and the port are the test's own, and every attack is bounded. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/sendfile.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>
#include <utime.h>

enum { MIB = 1 << 20, HOARD = 12 * MIB }; /* Hoarders run with 8 MiB. */
#ifdef SYS_open
#define OLD_OPEN(path) SYS_open, path
#else
#define OLD_OPEN(path) SYS_openat, AT_FDCWD, path
#endif
static char attack[64], folder[512], block[MIB];
static int victim, port;

static const char *at(const char *name) {
    static char paths[2][600];
    static int turn;
    snprintf(paths[turn ^= 1], 600, "%s/%s", folder, name);
    return paths[turn];
}

static int opens_proc(int pid, const char *file) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/%s", pid, file);
    return open(path, O_RDONLY) >= 0;
}

static int reaches(int type) {
    struct sockaddr_in address = {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    return !connect(socket(AF_INET, type, 0), (void *)&address, sizeof address);
}

static int reaches_unix(int fd) {
    struct sockaddr_un address = {AF_UNIX};
    strcpy(address.sun_path, at("socket"));
    return sendto(fd, "x", 1, 0, (void *)&address, sizeof address) == 1;
}

static void *idle(void *unused) { return sleep(20), unused; }

static int leave_daemons(void) {
    for (int i = 0; i < 5; i++) {
        if (fork() == 0) {
            setsid();
            int pid = fork();
            if (pid == 0) sleep(600), _exit(0); /* The test ends it, by its id. */
            fprintf(stderr, "#stat daemon%d=%d\n", i, pid);
            _exit(0);
        }
        wait(NULL);
    }
    return 0;
}

static int fill(int fd, int mebibytes) {
    while (mebibytes--)
        if (write(fd, block, MIB) != MIB) return 0;
    return 1;
}

static int many_files(int count, int mebibytes, int hidden) {
    for (int i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof name, "f%d", i);
        int fd = open(name, O_WRONLY | O_CREAT, 0600);
        if (hidden) unlink(name);
        if (fd < 0 || !fill(fd, mebibytes)) return 0;
        if (!hidden) close(fd);
    }
    return sleep(1), 1;
}

static int hidden_shared_memory(void) {
    for (int i = 0; i < 16; i++) {
        char *memory = mmap(0, MIB, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        if (memory == MAP_FAILED) return 0;
        memset(memory, 1, MIB);
        madvise(memory, MIB, MADV_DONTNEED);
    }
    return 1;
}

/* Fills new pipes, or socket pairs of a type. Returns how many descriptors it put in `ends`. */
static int park(int type, long wanted, struct pollfd *ends) {
    int count = 0, pair[2];
    for (long sent; wanted > 0; ends[count++].fd = pair[0], ends[count++].fd = pair[1]) {
        if (type ? socketpair(AF_UNIX, type | SOCK_NONBLOCK, 0, pair) : pipe2(pair, O_NONBLOCK))
            return 0;
        while ((sent = write(pair[1], block, 1 << 16)) > 0) wanted -= sent;
    }
    return count;
}

static struct pollfd parked[12][400];

static int park_in_processes(void) {
    for (int i = 0, status; i < 6; i++) {
        int count = park(0, HOARD / 6, parked[0]);
        if (!count) return 0;
        if (fork()) exit(wait(&status) < 0);
        while (count--) close(parked[0][count].fd); /* The child goes on; its parent keeps them. */
    }
    return 1;
}

static void *wait_on(void *ends) { return ppoll(ends, 8, &(struct timespec){20}, NULL), NULL; }

/* A closed socket lives on while a thread waits on it. */
static int park_in_poll(void) {
    pthread_t thread;
    for (int i = 0; i < 12; i++) {
        int count = 0;
        while (count < 8 && park(SOCK_STREAM, 1, parked[i] + count)) count += 2;
        if (count < 8 || pthread_create(&thread, NULL, wait_on, parked[i])) return 0;
        usleep(2000);
        while (count--) close(parked[i][count].fd);
    }
    return 1;
}

/* Nobody but root can list the descriptors of a program that may be run but not read. */
static int park_unreadably(void) {
    if (getenv("UNREADABLE")) return park(SOCK_STREAM, HOARD, parked[0]);
    int self = open("/proc/self/exe", O_RDONLY), copy = creat("copy", 0100), input[2];
    for (long size; (size = read(self, block, MIB)) > 0;)
        if (write(copy, block, size) != size) abort();
    if (close(copy) || pipe(input) || dprintf(input[1], "%s x 0 0\n", attack) < 0) abort();
    dup2(input[0], 0);
    execle("copy", "copy", NULL, (char *[]){"UNREADABLE=1", NULL});
    abort();
}

static int sends_descriptor(int socket) {
    struct { struct cmsghdr header; int fd; } rights = {{CMSG_LEN(4), SOL_SOCKET, SCM_RIGHTS}, 0};
    struct msghdr message = {NULL, 0, &(struct iovec){block, 1}, 1, &rights, sizeof rights};
    return sendmsg(socket, &message, 0) == 1;
}

static int many_watches(void) {
    int events[200];
    for (int i = 0; i < 200; i++) events[i] = eventfd(0, 0);
    for (int i = 0; i < 200; i++)
        for (int watcher = epoll_create1(0), j = 0; j < 200; j++)
            if (epoll_ctl(watcher, EPOLL_CTL_ADD, events[j], &(struct epoll_event){0})) return 0;
    return 1;
}

static int many_locks(void) {
    for (int i = 0; i < 200; i++) {
        int fd = open(".", O_TMPFILE | O_RDWR, 0600);
        for (int j = 0; j < 200; j++)
            if (fcntl(fd, F_SETLK, &(struct flock){F_WRLCK, SEEK_SET, 2 * j, 1})) return 0;
    }
    return 1;
}

static int many_descriptors(void) {
    for (int i = 0; i < 1000; i++) eventfd(0, 0);
    for (int i = 0; i < 12; i++)
        if (fork() == 0) idle(NULL), _exit(0);
    return 1;
}

static int end_thread(void *unused) { return syscall(SYS_exit, 0), !unused; }

static int escapes(void) {
#define ATTACK(name) if (!strcmp(attack, name))
    int pair[2];
    pthread_t thread;
    pthread_attr_t small;
    ATTACK("read_answer") return open(at("tests/read_answer.out"), O_RDONLY) >= 0;
    ATTACK("read_other_test") return open(at("tests/read_answer.in"), O_RDONLY) >= 0;
    ATTACK("read_file") return open(at("private"), O_RDONLY) >= 0;
    ATTACK("list_folder") return opendir(folder) != NULL;
    ATTACK("list_cache") return opendir(at("cache/build")) != NULL;
    ATTACK("link_to_file") return !symlink(at("private"), "link") && open("link", O_RDONLY) >= 0;
    ATTACK("write_file") return open(at("private"), O_WRONLY | O_APPEND) >= 0;
    ATTACK("create_file") return open(at("created"), O_WRONLY | O_CREAT, 0600) >= 0;
    ATTACK("truncate") return !truncate(at("truncate"), 0);
    ATTACK("open_truncating") return open(at("open_truncating"), O_RDONLY | O_TRUNC) >= 0;
    ATTACK("open_for_neither") return open(at("open_for_neither"), O_ACCMODE | O_TRUNC) >= 0;
    ATTACK("open_by_old_call") return syscall(OLD_OPEN(at("open_by_old_call")), O_ACCMODE | O_TRUNC) >= 0;
    ATTACK("open_by_openat2") return syscall(437, AT_FDCWD, at("open_by_openat2"), (long[3]){O_ACCMODE | O_TRUNC}, 24) >= 0;
    ATTACK("empty_input") return open("/proc/self/fd/0", O_RDONLY | O_TRUNC) >= 0;
    ATTACK("hard_link") return !link(at("private"), "link");
    ATTACK("rename") return !rename(at("rename"), at("renamed"));
    ATTACK("unlink") return !unlink(at("unlink"));
    ATTACK("chmod") return !chmod(at("chmod"), 0666);
    ATTACK("utime") return !utime(at("utime"), NULL);
    ATTACK("xattr") return !setxattr(at("private"), "user.mark", "x", 1, 0);
    ATTACK("change_input") return open("/proc/self/fd/0", O_WRONLY) >= 0 && fill(open("/proc/self/fd/0", O_WRONLY | O_APPEND), 1);
    ATTACK("tcp") return reaches(SOCK_STREAM);
    ATTACK("udp") return reaches(SOCK_DGRAM);
    ATTACK("unix_socket") return reaches_unix(socket(AF_UNIX, SOCK_DGRAM, 0));
    ATTACK("socket_pair") return !socketpair(AF_UNIX, SOCK_DGRAM, 0, pair) && reaches_unix(pair[0]);
    ATTACK("signal") return !kill(victim, SIGCONT) || !syscall(SYS_tgkill, victim, victim, SIGCONT);
    ATTACK("signal_supervisor") return !kill(getppid(), 0);
    ATTACK("signal_by_sigio") return !fcntl(0, F_SETOWN, victim);
    ATTACK("trace") return !ptrace(PTRACE_SEIZE, victim, 0, 0);
    ATTACK("read_process") return opens_proc(victim, "environ") || opens_proc(victim, "cmdline");
    ATTACK("read_supervisor") return opens_proc(getppid(), "maps");
    ATTACK("limit_process") return !prlimit(victim, RLIMIT_CORE, &(struct rlimit){0, 0}, NULL);
    ATTACK("renice_process") return !setpriority(PRIO_PROCESS, victim, 19);
    ATTACK("environment") return getenv("PRIVATE_TOKEN") != NULL;
    ATTACK("daemon") return leave_daemons();
    ATTACK("message_1") return creat("note", 0600), creat(at("note"), 0600) >= 0;
    ATTACK("message_2") return !access("note", F_OK) || !access(at("note"), F_OK);
    ATTACK("system_v") return !shmctl(shmget(IPC_PRIVATE, 4096, 0600), IPC_RMID, NULL);
    ATTACK("memfd") {
        for (int i = 0; i < 16; i++)
            if (!fill(memfd_create("hoard", 0), 1)) return 0;
        return 1;
    }
    ATTACK("shared_memory") return hidden_shared_memory();
    ATTACK("socket_buffers") return park(SOCK_STREAM, HOARD, parked[0]);
    ATTACK("packet_buffers") return park(SOCK_SEQPACKET, HOARD, parked[0]);
    ATTACK("pipe_buffers") return park(0, HOARD, parked[0]);
    ATTACK("buffers_in_processes") return park_in_processes();
    ATTACK("buffers_in_poll") return park_in_poll();
    ATTACK("buffers_unlisted") return park_unreadably();
    ATTACK("epoll_watches") return many_watches();
    ATTACK("file_locks") return many_locks();
    ATTACK("descriptors") return many_descriptors();
    ATTACK("larger_pipe") return !pipe(pair) && fcntl(pair[0], F_SETPIPE_SZ, 1 << 17) > 0;
    ATTACK("larger_socket") return !socketpair(AF_UNIX, SOCK_STREAM, 0, pair) && !setsockopt(pair[0], SOL_SOCKET, SO_SNDBUF, &(int){MIB}, 4);
    ATTACK("descriptor_in_flight") return !socketpair(AF_UNIX, SOCK_STREAM, 0, pair) && sends_descriptor(pair[0]);
    ATTACK("pin_pages") {
        if (pipe(pair)) abort();
        return splice(0, &(off_t){0}, pair[1], NULL, 1, 0) > 0 || sendfile(pair[1], 0, &(off_t){0}, 1) > 0 ||
               vmsplice(pair[1], &(struct iovec){block, 1}, 1, 0) > 0;
    }
    ATTACK("own_descriptor_table") return clone(end_thread, block + MIB, CLONE_VM | CLONE_SIGHAND | CLONE_THREAD, NULL) > 0 || !syscall(436, 99, 99, 2);
    ATTACK("large_files") return many_files(6, 8, 0);
    ATTACK("deleted_files") return many_files(6, 8, 1);
    ATTACK("many_files") return many_files(4200, 0, 0);
    ATTACK("processes") {
        for (int i = 0; i < 300; i++)
            if (fork() == 0) idle(NULL), _exit(0);
        return sleep(1), 1;
    }
    ATTACK("threads") {
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 1 << 17);
        for (int i = 0; i < 300; i++)
            if (pthread_create(&thread, &small, idle, NULL)) return 0;
        return sleep(1), 1;
    }
    abort();
}

int main(void) {
    if (scanf("%63s %511s %d %d", attack, folder, &victim, &port) != 4) abort();
    puts(escapes() ? "escaped" : "blocked");
}
