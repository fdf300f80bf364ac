"""Algorithm libraries of oj-verify and competitive-verifier. See docs/libraries.md."""
