"""The path agent. It runs on one Linux device, and makes each pair of pods' packets follow their planned path.

    cluster    watches the Substrate, the placements, the pods' addresses, and the links that others report as down
    pins       computes this device's part of each path
    links      finds the interface and the gateway for each neighbour
    device     runs one pass with a `SteeringMethod`: `next_hops`, or `overlay` with `--steer-overlay`
    kernel     updates `nftables` (pair → mark), `routing` (mark → next hop) and `reverse_path`
    service    runs the loop, with `reporter` and `metrics`

With `--count-traffic` it also exports what the node's pods send. That part shares no state with the rest.

    counters   counts bytes by pair of addresses, in the kernel
    owners     knows each address's workload
    totals     adds the bytes up by pair of workloads
    traffic    runs the loop

Steering stores its state only in the kernel. Each pass of its loop reads that state and changes what differs from the
plan. So the pins outlast a restart. Only `overlay` has to confirm them again.
"""
