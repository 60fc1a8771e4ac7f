"""The cluster's PriorityClasses, which give a priority to pods that do not exist yet."""

from graphmap.cluster.selectors import Json

PRIORITY_CLASSES = "/apis/scheduling.k8s.io/v1/priorityclasses"


class PriorityClasses(dict[str, Json]):
    def put(self, item: Json) -> None:
        self[item["metadata"]["name"]] = item

    def value_of(self, name: str) -> int:
        """Returns the priority that admission gives a pod which names this class, or none."""
        defaults = (each["value"] for each in self.values() if each.get("globalDefault"))
        return int(self[name]["value"] if name in self else min(defaults, default=0))
