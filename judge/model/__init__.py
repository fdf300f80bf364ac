"""The frozen values that flow through the judge: a problem, and results."""
