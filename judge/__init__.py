"""A local judge and stress-test harness for competitive programming."""

__version__ = "0.1.0"
