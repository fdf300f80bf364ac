/* Measure and remove folders that a run has written to. */
#include "supervisor.h"

#include <dirent.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

enum { MAX_DEPTH = 64 };

static DIR *open_folder(int parent, const char *name) {
    int flags = O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;
    int fd = openat(parent, name, flags | O_NOATIME); /* Or is_untouched would see our visit. */
    if (fd < 0 && errno == EPERM) fd = openat(parent, name, flags);
    return fd < 0 ? NULL : fdopendir(fd);
}

static const char *next_name(DIR *folder) {
    for (struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..")) return entry->d_name;
    return NULL;
}

/* Subfolders move up to the root instead of being entered, so no depth is too great. */
static bool remove_entry(int root, const char *name) {
    static unsigned moved;
    if (!unlinkat(root, name, 0) || !unlinkat(root, name, AT_REMOVEDIR)) return true;
    fchmodat(root, name, 0700, 0);
    DIR *folder = open_folder(root, name);
    if (!folder) return false;
    bool progress = false;
    for (const char *child; (child = next_name(folder));) {
        char lifted[32];
        snprintf(lifted, sizeof lifted, ".lifted%u", moved++);
        if (unlinkat(dirfd(folder), child, 0)) {
            fchmodat(dirfd(folder), child, 0700, 0);
            if (renameat(dirfd(folder), child, root, lifted)) continue;
        }
        progress = true;
    }
    closedir(folder);
    return progress;
}

bool remove_tree(const char *path) {
    while (rmdir(path) && errno != ENOENT) {
        DIR *folder = open_folder(AT_FDCWD, path);
        if (!folder) return false;
        bool progress = false;
        for (const char *name; (name = next_name(folder));)
            progress |= remove_entry(dirfd(folder), name);
        closedir(folder);
        if (!progress) return false;
    }
    return true;
}

/* Its times are set far back, so that any use shows, however coarse the file system's clock. */
void make_scratch(const char *path) {
    if (!mkdir(path, 0700)) utimensat(AT_FDCWD, path, (struct timespec[2]){{0}}, 0);
}

bool is_untouched(const char *path) {
    struct stat status;
    return !lstat(path, &status) && !status.st_atime && !status.st_mtime;
}

static void add_usage(int parent, const char *path, int depth, int64_t *bytes, int *entries) {
    DIR *folder = depth < MAX_DEPTH ? open_folder(parent, path) : NULL;
    if (!folder) {
        /* A folder that we cannot list could hide anything, so it breaks the limit. */
        if (depth >= MAX_DEPTH || errno == EACCES) *entries = MAX_FILES + 1;
        return;
    }
    for (const char *name; *entries <= MAX_FILES && (name = next_name(folder));) {
        struct stat status;
        if (fstatat(dirfd(folder), name, &status, AT_SYMLINK_NOFOLLOW)) continue;
        ++*entries;
        *bytes += status.st_blocks * 512;
        if (S_ISDIR(status.st_mode)) add_usage(dirfd(folder), name, depth + 1, bytes, entries);
    }
    closedir(folder);
}

void folder_usage(const char *path, int64_t *bytes, int *entries) {
    add_usage(AT_FDCWD, path, 0, bytes, entries);
}

/* The disk is full and the run has files on it, so a failure may not be the run's fault. */
bool scratch_is_full(const char *path) {
    struct statvfs disk;
    int64_t bytes = 0;
    int entries = 0;
    if (statvfs(path, &disk) || !disk.f_blocks || disk.f_bavail) return false;
    folder_usage(path, &bytes, &entries);
    return entries > 0;
}
