/**
 * Description: Calls an edge optional only if it is on an alternating cycle. Deliberately wrong:
 *   that holds for perfect matchings, but a free vertex can also take a neighbour from its partner.
 * Complexity: one matching, then O(V + E) time; O(V + E) memory.
 * Status: expected AC on rings, WA elsewhere; two edges are enough to show it.
 */
#include "residual.h"

int main() {
    const Matched matched;
    matched.print(strong_components(matched.residual()));
}
