"""One module for each part of the report, each with run(bench)."""
