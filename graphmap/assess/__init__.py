"""Works out how congested a running cluster is, and what moves would gain. This package does no I/O."""
