"""Bugs in a copy of the RTL, to see if the checks catch them: docs/reference/verification.md."""
