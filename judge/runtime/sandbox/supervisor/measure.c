/* What a run's processes use, taken together. */
#include "supervisor.h"

#include <dirent.h>
#include <search.h>
#include <sys/socket.h>
#include <sys/stat.h>

enum { PIPE_PAGES = 16, DESCRIPTOR_SIZE = 1024 };

static int64_t read_clock(clockid_t clock) {
    struct timespec time;
    return clock_gettime(clock, &time) ? 0 : time.tv_sec * 1000 * MS + time.tv_nsec;
}

int64_t now(void) { return read_clock(CLOCK_MONOTONIC); }

/* Unlike rusage, this is exact and leaves out children, so nothing is counted twice. */
int64_t process_cpu(pid_t pid) {
    clockid_t clock;
    return clock_getcpuclockid(pid, &clock) ? 0 : read_clock(clock);
}

static bool is_process(const Task *task) { return task->id == task->process; }

int64_t tree_cpu(const Tree *tree) {
    int64_t total = tree->ended_cpu;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++)
        if (is_process(task)) total += process_cpu(task->id);
    return total;
}

static const char *proc_text(pid_t id, const char *file) {
    static char text[8192];
    snprintf(text, sizeof text, "/proc/%d/%s", id, file);
    int fd = open(text, O_RDONLY | O_CLOEXEC);
    ssize_t length = read(fd, text, sizeof text - 1);
    close(fd);
    text[length > 0 ? length : 0] = 0;
    return text;
}

static int64_t number_after(const char *text, const char *label) {
    const char *found = strstr(text, label);
    return found ? atoll(found + strlen(label)) : 0;
}

int64_t proc_number(pid_t id, const char *file, const char *label) {
    return number_after(proc_text(id, file), label);
}

/* How long it has queued for a core: the second number in schedstat. */
int64_t task_waiting(pid_t id) { return proc_number(id, "schedstat", " "); }

int64_t tree_waiting(const Tree *tree) {
    int64_t total = tree->ended_waiting;
    for (int i = 0; i < tree->task_count; i++) total += task_waiting(tree->tasks[i].id);
    return total;
}

/* A process whose first thread has ended shows nothing in /proc, but its other threads do. */
static pid_t living_task(const Tree *tree, const Task *process) {
    if (tree->task_count == 1) return process->id;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++)
        if (task->process == process->id && proc_number(task->id, "statm", "")) return task->id;
    return process->id;
}

/* The most that one pipe, or one end of a socket pair, can hold. filter.c keeps it from growing. */
int64_t buffer_capacity(bool of_socket) {
    static int send_buffer;
    if (!of_socket) return PIPE_PAGES * getpagesize();
    if (!send_buffer) {
        int fd = socket(AF_UNIX, SOCK_STREAM, 0);
        getsockopt(fd, SOL_SOCKET, SO_SNDBUF, &send_buffer, &(socklen_t){sizeof send_buffer});
        close(fd);
    }
    return 2 * (int64_t)send_buffer; /* A buffer that is nearly full takes one more message. */
}

/* What a run holds through its open descriptors. */
typedef struct {
    int64_t descriptors, buffers, deleted_files;
    void *inodes; /* The pipes and sockets counted so far, since processes share them. */
} Held;

static int by_value(const void *first, const void *second) {
    return (uintptr_t)first < (uintptr_t)second ? -1 : first != second;
}

static void keep(void *inode) { (void)inode; }

static void add_descriptor(Held *held, const struct stat *file) {
    void *inode = (void *)file->st_ino;
    held->descriptors += DESCRIPTOR_SIZE;
    if (S_ISFIFO(file->st_mode) || S_ISSOCK(file->st_mode)) {
        if (!tfind(inode, &held->inodes, by_value) && tsearch(inode, &held->inodes, by_value))
            held->buffers += buffer_capacity(S_ISSOCK(file->st_mode));
    } else if (S_ISREG(file->st_mode) && !file->st_nlink && (file->st_mode & 0777) != 0777) {
        held->deleted_files += file->st_blocks * 512; /* Mode 0777 is the input's memfd. */
    }
}

static Held held_open(const Tree *tree) {
    Held held = {0};
    bool list_is_whole = true;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++) {
        /* A thread that waits in poll keeps pipes alive after another has closed them. */
        if (!is_process(task)) list_is_whole = false;
        if (!is_process(task) || held.descriptors > tree->request->memory) continue;
        char path[32];
        pid_t id = living_task(tree, task);
        snprintf(path, sizeof path, "/proc/%d/fd", id);
        DIR *folder = opendir(path);
        if (!folder) { /* It is exiting, or it runs a file that we may not read. */
            if (errno == EACCES && proc_number(id, "statm", "")) list_is_whole = false;
            continue;
        }
        struct stat file;
        for (struct dirent *entry; (entry = readdir(folder));)
            if (!fstatat(dirfd(folder), entry->d_name, &file, 0)) add_descriptor(&held, &file);
        closedir(folder);
    }
    tdestroy(held.inodes, keep);
    /* If some may be hidden, charge all that it made. More than that means ours, such as stdout. */
    if (!list_is_whole || held.buffers > tree->buffers_made) held.buffers = tree->buffers_made;
    return held;
}

/* Raises the report's peak to what the run holds now, if that is more. */
void sample_memory(Tree *tree) {
    pid_t holders[COUNT(tree->tasks)];
    Held held = held_open(tree);
    int64_t resident = 0, elsewhere = held.descriptors + held.buffers + tree->kernel_records;
    int count = 0;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++) {
        if (!is_process(task) || task->in_vfork) continue; /* Its child shows the same pages. */
        holders[count] = living_task(tree, task);
        const char *status = proc_text(holders[count++], "status");
        resident += 1024 * number_after(status, "\nVmRSS:");
        elsewhere += 1024 * (number_after(status, "\nVmSwap:") + number_after(status, "\nVmPTE:"));
        int64_t stack = 1024 * number_after(status, "\nVmStk:");
        if (stack > tree->report->stack) tree->report->stack = stack;
    }
    if (resident + elsewhere <= tree->report->memory) return;
    if (count > 1) { /* Forked processes share pages. Pss counts each once, but is slow to read. */
        resident = 0;
        for (int i = 0; i < count; i++) {
            int64_t share = proc_number(holders[i], "smaps_rollup", "\nPss:");
            resident += 1024 * (share ? share : proc_number(holders[i], "status", "\nVmRSS:"));
        }
    }
    if (resident + elsewhere > tree->report->memory) tree->report->memory = resident + elsewhere;
}

bool files_within_limit(const Tree *tree) {
    int64_t bytes = held_open(tree).deleted_files, written = 0, limit = tree->request->files;
    int entries = 0;
    folder_usage(tree->request->folder, &bytes, &entries);
    /* A deleted file that only a mapping keeps is neither in the folder nor open. So all that
     * was ever written to disk is limited too, loosely. */
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++)
        if (is_process(task))
            written += proc_number(living_task(tree, task), "io", "\nwrite_bytes:");
    return entries <= MAX_FILES && bytes <= limit && written <= 8 * limit;
}
