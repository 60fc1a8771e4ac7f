"""The verbs that kube-scheduler calls, served by a child process.

A thread would wait for the interpreter's lock behind the solver and the collector, for tens of milliseconds on busy
cores. The child answers `filter` from *sheets* that the operator sends it, and reports each answer afterwards. A sheet
may be out of date, which does no harm: `bind` is passed on to the operator, which checks the node again.

The child imports only this package and `graphmap.spec.names`, so it starts at once and stays small.
"""
