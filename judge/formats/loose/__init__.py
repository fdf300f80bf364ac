"""Tests that lie near a solution, with no configuration."""
