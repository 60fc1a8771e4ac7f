"""From watched objects to stored placements and bound pods.

`seating`, `review`, `revision`, `queue` and `report` decide, and are pure. `cluster` and `books` remember.
`scheduler` runs the loops, and `binder` and `writer` do the I/O.
"""
