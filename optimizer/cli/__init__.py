"""The command line: each command reads, calls a study and writes."""
