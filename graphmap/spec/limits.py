"""How large an object may be. The API server and `graphmap plan` refuse the same sizes."""

MAX_COMPONENTS = 256
MAX_TRAFFIC_ENTRIES = 2_048
"""With MAX_COMPONENTS, this limit keeps the CRD's rules within the API server's cost budget."""
MAX_DOMAIN_RULES = 3_072
"""Enough for each component of a namespace's graph to have twelve."""
MAX_PODS = 4_096
"""The most pods in one graph. Its stored placement has to fit in one etcd value."""
MAX_POD_PAIRS = 2_100_000
"""The most pod pairs in all of a graph's traffic, enough for 2,048 pods all-to-all. It bounds a placement's memory."""
MAX_GRAPH_NAME = 63
"""The longest name of a graph. Pods carry the name as a label value, which has this limit."""

MAX_TIERS = 8
MAX_SWITCHES = 4_096
MAX_LINKS = 16_384
"""The most links in a Substrate: about as many as fit in one etcd value."""
MAX_NODE_BANDWIDTHS = 1_024
MAX_BANDWIDTH_LABELS = 16
