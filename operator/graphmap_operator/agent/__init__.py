"""The path agent: makes one Linux device forward each pair of pods to the next hop of its planned path.

    cluster    what the API server says: the Substrate, placements, pods' addresses, others' dead links
    pins       from those, this device's part of each path
    links      from the Substrate and the interfaces, the way to each neighbour
    kernel     brings `nftables` (pair → mark), `routing` (mark → next hop) and `reverse_path` up to date
    service    the loop, with `reporter` and `metrics`

The kernel is the only state. A pass reads it, and changes what differs, so a restart is just another pass.
"""
