"""Run a command under limits, isolated, and report what was observed."""
