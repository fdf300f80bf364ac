"""The messages between the judge and a supervisor, C or portable, over a Unix socket.

A request is two lengths, then NUL-terminated `name=value` fields, then the input's bytes; file
descriptors ride along. A request with no fields cancels the run under way. A report is a fixed
header, then stdout if it is short, then what was kept of stderr. Times are in nanoseconds.
"""

import socket
import struct

HELLO = struct.Struct("3i")  # Tracing works; the Landlock ABI, or 0; seccomp works.
REQUEST = struct.Struct("2I")
# Wait status, CPU, wall, memory, stack, end time, stdout size, stderr size; exceeded, fault, error.
REPORT = struct.Struct("8q16s16s512s")
CANCEL = REQUEST.pack(0, 0)
INLINE_OUTPUT = 65536
STDERR_HALF = 32768
UNMEASURED = -1


def receive(channel: socket.socket, size: int) -> bytes:
    data = b""
    while len(data) < size:
        part = channel.recv(size - len(data))
        if not part:
            raise EOFError
        data += part
    return data
