"""What the operator knows. Nothing here writes to the API server.

Every replica keeps `cluster`, the watched objects. The leader's `cache` derives the rest from them: the `workloads`
with their `lifecycle`, the `usage`, and the `expectations` about writes that the watch has not shown yet.
"""

from graphmap_operator.cache.cache import Cache
from graphmap_operator.cache.cluster import Cluster
from graphmap_operator.cache.lifecycle import State
from graphmap_operator.cache.managed import ManagedPod, is_routine
from graphmap_operator.cache.workloads import WorkloadInfo

__all__ = ["Cache", "Cluster", "ManagedPod", "State", "WorkloadInfo", "is_routine"]
