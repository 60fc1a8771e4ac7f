"""Lets Numba use the kernels that were compiled into the image, although the image is read-only.

Numba passes over a cache that it cannot write to. The image names this locator in NUMBA_CACHE_LOCATOR_CLASSES,
which hands Numba a writable copy instead. The copy also has room for any kernel that the build did not compile.
"""

import atexit
import contextlib
import functools
import shutil
import tempfile
from pathlib import Path

from numba.core.caching import InTreeCacheLocator


class ImageLocator(InTreeCacheLocator):  # type: ignore[misc]
    def ensure_cache_path(self) -> None:
        try:
            super().ensure_cache_path()
        except OSError:
            self._cache_path: str = _writable_copy(self._cache_path)


@functools.cache
def _writable_copy(folder: str) -> str:
    # A container has /dev/shm even if its root is read-only and no volume is mounted on /tmp.
    for parent in (None, "/dev/shm"):
        with contextlib.suppress(OSError):
            copy = tempfile.mkdtemp(prefix="graphmap-kernels-", dir=parent)
            atexit.register(shutil.rmtree, copy, ignore_errors=True)
            for entry in Path(folder).glob("*.nb[ic]"):
                shutil.copyfile(entry, Path(copy, entry.name))
            return copy
    raise OSError("neither the temporary folder nor /dev/shm is writable")
