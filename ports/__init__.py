"""The ports and taps of every stage and design, written once. See description.py."""
