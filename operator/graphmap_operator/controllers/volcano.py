"""Volcano's Job controller makes no pods until a scheduler has let the Job's PodGroup in. GraphMap does so at once."""

from collections.abc import Iterable

from graphmap.infer.adapters.pod_group import PodGroup
from graphmap_operator.kube.writer import Writer


async def let_in(writer: Writer, groups: Iterable[PodGroup]) -> None:
    """Moves the pending groups to the phase `Inqueue`. Volcano's CRD has no status subresource. Raises ApiError."""
    for group in [group for group in groups if group.is_pending]:
        path = f"/apis/{group.api_version}/namespaces/{group.ref.namespace}/podgroups/{group.ref.name}"
        await writer.to("podgroups").patch(path, {"metadata": {"uid": group.uid}, "status": {"phase": "Inqueue"}})
