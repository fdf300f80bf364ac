"""SciPy's `maximum_bipartite_matching`, a compiled Hopcroft–Karp: the peer to measure against.

The counter `call_us` is the CPU time of that call alone, without imports, input or output.

Complexity: O(E sqrt V) time, O(V + E) memory.
Status: skipped where SciPy is not installed.
"""

import sys
import time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching


def main() -> None:
    numbers = np.array(sys.stdin.buffer.read().split(), np.int32)
    left, right, edges = numbers[:3]
    graph = csr_matrix((np.ones(edges, np.int8), (numbers[3::2], numbers[4::2])), (left, right))

    started = time.process_time()
    partner = maximum_bipartite_matching(graph, perm_type="column")
    elapsed = time.process_time() - started

    pairs = [f"{a} {b}" for a, b in enumerate(partner.tolist()) if b >= 0]
    print("\n".join([str(len(pairs)), *pairs]))
    print(f"#stat call_us={round(elapsed * 1e6)}", file=sys.stderr)


if __name__ == "__main__":
    main()
