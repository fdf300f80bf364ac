"""Kattis and ICPC problem packages, legacy and current. See docs/formats.md."""
