/* Read requests from the judge and write reports back. */
#include "supervisor.h"

#include <sys/mman.h>
#include <sys/socket.h>

typedef union {
    struct cmsghdr header;
    char space[CMSG_SPACE(4 * sizeof(int))];
} FdBuffer;

bool fail(Report *report, const char *action, const char *subject) {
    if (!report->error[0])
        snprintf(report->error, sizeof report->error, "cannot %s %s: %s", action, subject,
                 strerror(errno));
    return false;
}

bool write_all(int fd, const void *data, size_t length) {
    for (const char *next = data; length;) {
        ssize_t written = write(fd, next, length);
        if (written < 0) return false;
        next += written, length -= written;
    }
    return true;
}

bool send_with_fds(int socket, const void *data, size_t length, const int *fds, int count) {
    FdBuffer buffer = {0};
    struct iovec part = {(void *)data, length};
    struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1, .msg_control = &buffer,
                             .msg_controllen = CMSG_SPACE(count * sizeof(int))};
    buffer.header.cmsg_level = SOL_SOCKET;
    buffer.header.cmsg_type = SCM_RIGHTS;
    buffer.header.cmsg_len = CMSG_LEN(count * sizeof(int));
    memcpy(CMSG_DATA(&buffer.header), fds, count * sizeof(int));
    return sendmsg(socket, &message, MSG_NOSIGNAL) == (ssize_t)length;
}

/* No descriptor outlives an exec. -1 for a message that did not fit. */
ssize_t receive_with_fds(int socket, void *data, size_t length, int fds[4], int *count) {
    FdBuffer buffer;
    struct iovec part = {data, length};
    struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1, .msg_control = &buffer,
                             .msg_controllen = sizeof buffer};
    ssize_t received = recvmsg(socket, &message, MSG_WAITALL | MSG_CMSG_CLOEXEC);
    if (received <= 0 || message.msg_flags & (MSG_TRUNC | MSG_CTRUNC)) return -1;
    struct cmsghdr *attached = CMSG_FIRSTHDR(&message);
    *count = attached ? (attached->cmsg_len - CMSG_LEN(0)) / sizeof(int) : 0;
    if (attached) memcpy(fds, CMSG_DATA(attached), *count * sizeof(int));
    return received;
}

/* A file, unlike a pipe, lets a program seek in its input or map it. */
static int sealed_file(const char *data, size_t length) {
    int fd = memfd_create("input", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (fd >= 0 && write_all(fd, data, length) && lseek(fd, 0, SEEK_SET) == 0 &&
        !fcntl(fd, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL))
        return fd;
    close(fd);
    return -1;
}

static char *value_of(char *field, const char *name) {
    size_t length = strlen(name);
    return !strncmp(field, name, length) && field[length] == '=' ? field + length + 1 : NULL;
}

static char **all_values(char *fields, size_t length, const char *name) {
    size_t count = 0;
    for (char *at = fields; at < fields + length; at += strlen(at) + 1) count++;
    char **values = calloc(count + 1, sizeof *values), **next = values;
    for (char *at = fields; at < fields + length; at += strlen(at) + 1)
        if ((*next = value_of(at, name))) next++;
    return values;
}

static void parse_fields(Request *request, size_t length, const int *fds) {
    char *fields = request->buffer, *value;
    request->argv = all_values(fields, length, "arg");
    request->env = all_values(fields, length, "env");
    request->readable = all_values(fields, length, "read");
    request->warm = all_values(fields, length, "warm");
    for (char *at = fields; at < fields + length; at += strlen(at) + 1) {
        if ((value = value_of(at, "folder"))) request->folder = value;
        else if ((value = value_of(at, "cwd"))) request->cwd = value;
        else if ((value = value_of(at, "input"))) request->input_path = value;
        else if ((value = value_of(at, "spill"))) request->spill_path = value;
        else if ((value = value_of(at, "input_fd"))) request->input_fd = fds[atoi(value)];
        else if ((value = value_of(at, "output_fd"))) request->output_fd = fds[atoi(value)];
        else if ((value = value_of(at, "cpu"))) request->cpu = atoll(value);
        else if ((value = value_of(at, "wall"))) request->wall = atoll(value);
        else if ((value = value_of(at, "memory"))) request->memory = atoll(value);
        else if ((value = value_of(at, "stack"))) request->stack = atoll(value);
        else if ((value = value_of(at, "output"))) request->output = atoll(value);
        else if ((value = value_of(at, "files"))) request->files = atoll(value);
        else if (value_of(at, "pretend_chmod")) request->pretend_chmod = true;
    }
}

Received receive_request(Request *request) {
    uint32_t lengths[2];
    int fds[4] = {-1, -1, -1, -1}, count;
    if (receive_with_fds(CONTROL, lengths, sizeof lengths, fds, &count) != sizeof lengths)
        return GOT_EOF;
    if (!lengths[0]) return GOT_CANCEL;

    ssize_t total = (ssize_t)lengths[0] + lengths[1];
    *request = (Request){.input_fd = -1, .output_fd = -1, .buffer = malloc(total)};
    if (recv(CONTROL, request->buffer, total, MSG_WAITALL) != total) return GOT_EOF;
    parse_fields(request, lengths[0], fds);
    if (!request->input_path && request->input_fd < 0)
        request->input_fd = sealed_file(request->buffer + lengths[0], lengths[1]);
    return GOT_REQUEST;
}

void free_request(Request *request) {
    close(request->input_fd);
    close(request->output_fd);
    free(request->argv), free(request->env), free(request->readable), free(request->warm);
    free(request->buffer);
}

void send_report(const Report *report, const Stream *output, const char *errors, size_t length) {
    struct {
        int64_t status, cpu, wall, memory, stack, ended, output_size, errors_size;
        char exceeded[16], fault[16], error[512];
    } header = {report->status, report->cpu,   report->wall, report->memory, report->stack,
                report->ended,  output->total, length,       "",             "", ""};
    if (report->exceeded) strcpy(header.exceeded, report->exceeded);
    if (report->fault) strcpy(header.fault, report->fault);
    strcpy(header.error, report->error);
    struct iovec parts[] = {
        {&header, sizeof header},
        {(void *)output->kept, output->total <= INLINE_OUTPUT ? output->total : 0},
        {(void *)errors, length},
    };
    sendmsg(CONTROL, &(struct msghdr){.msg_iov = parts, .msg_iovlen = 3}, MSG_NOSIGNAL);
}
