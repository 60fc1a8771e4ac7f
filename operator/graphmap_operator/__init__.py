"""Everything that talks to a cluster: the operator, the path agent and the live commands."""
