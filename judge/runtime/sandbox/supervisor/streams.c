/* Collect a run's stdout and stderr. They are pipes, so a full disk fails us and not the run. */
#include "supervisor.h"

static char chunk[1 << 17];

static bool spill(Stream *stream, const Tree *tree, size_t length) {
    const char *path = tree->request->spill_path;
    if (stream->total <= INLINE_OUTPUT) {
        unlink(path); /* Not truncated: the judge may keep a hard link to the last output. */
        stream->spill_fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
        if (stream->spill_fd < 0 || !write_all(stream->spill_fd, stream->kept, stream->total))
            return false;
    }
    return write_all(stream->spill_fd, chunk, length);
}

static size_t read_chunk(Stream *stream) {
    ssize_t length = read(stream->fd, chunk, sizeof chunk);
    if (length == 0) close(stream->fd), stream->fd = -1;
    return length > 0 ? length : 0;
}

size_t pump_output(Stream *stream, Tree *tree) {
    size_t length = read_chunk(stream);
    if (stream->total + (int64_t)length > tree->request->output) {
        stop_tree(tree, "output");
        length = tree->request->output - stream->total;
    }
    if (stream->total + length <= INLINE_OUTPUT)
        memcpy(stream->kept + stream->total, chunk, length);
    else if (!spill(stream, tree, length))
        fail(tree->report, "write the output to", tree->request->spill_path);
    stream->total += length;
    return length;
}

/* The first half of the buffer keeps the start, and the second is a ring that keeps the end. */
static size_t position(int64_t offset) {
    return offset < STDERR_HALF ? offset : STDERR_HALF + offset % STDERR_HALF;
}

size_t pump_errors(Stream *stream) {
    size_t length = read_chunk(stream);
    for (size_t done = 0, part; done < length; done += part, stream->total += part) {
        part = STDERR_HALF - stream->total % STDERR_HALF;
        if (part > length - done) part = length - done;
        memcpy(stream->kept + position(stream->total), chunk + done, part);
    }
    return length;
}

size_t kept_errors(const Stream *stream, char *into) {
    if (stream->total <= 2 * STDERR_HALF) {
        memcpy(into, stream->kept, stream->total);
        return stream->total;
    }
    memcpy(into, stream->kept, STDERR_HALF);
    char *next = stpcpy(into + STDERR_HALF, "\n[...]\n");
    for (int64_t offset = stream->total - STDERR_HALF; offset < stream->total; offset++)
        *next++ = stream->kept[position(offset)];
    return next - into;
}
