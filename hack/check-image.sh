#!/usr/bin/env bash
# Builds the image without a registry or a container engine, and checks it as the chart runs it: as a user that is
# not root, on a read-only root. Needs root, debootstrap, buildah, and a Debian host whose python3 has pip.
#
# The base is made from the host's own Debian release, so that wheels fetched by the host's pip fit it.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/graphmap
suite=$(. /etc/os-release && echo "$VERSION_CODENAME")
base=$cache/base-$suite
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export BUILDAH_ISOLATION=chroot
buildah() { command buildah --root "$work/storage" --runroot "$work/run" --storage-driver vfs "$@"; }

if [[ ! -d $base ]]; then
  mkdir -p "$cache"
  debootstrap --variant=minbase --include=python3,python3-venv "$suite" "$work/base"
  rm -rf "$work"/base/var/cache/apt/* "$work"/base/var/lib/apt/lists/* "$work"/base/dev/*
  mv "$work/base" "$base"
fi
container=$(buildah from scratch)
buildah copy --quiet "$container" "$base" /
buildah commit --quiet --rm "$container" localhost/graphmap-base

python3 -m pip wheel --quiet --wheel-dir "$work/wheels" "$root" hatchling
buildah build --file "$root/operator/Containerfile" --tag localhost/graphmap --pull-never \
  --build-arg BASE=localhost/graphmap-base --volume "$work/wheels:/wheels:ro" \
  --build-arg PIP_OPTIONS="--no-index --find-links /wheels" "$root"
buildah images

# `buildah run` has no read-only option, so the container's files are entered through a read-only mount.
container=$(buildah from --pull-never localhost/graphmap)
user=$(buildah inspect --format '{{.OCIv1.Config.User}}' "$container")
read -ra environment <<<"$(buildah inspect --format '{{range .OCIv1.Config.Env}}{{.}} {{end}}' "$container")"
files=$(buildah mount "$container")
in_image() {
  unshare --mount --net sh -ec '
    mount --bind "$0" "$0" && mount -t tmpfs tmpfs "$0/dev" && mkdir -m 1777 "$0/dev/shm"
    mount -t proc proc "$0/proc" && mount -o remount,bind,ro "$0"
    user=$1 && shift && exec chroot --userspec="$user" "$0" env -i "$@"' "$files" "$user" "${environment[@]}" "$@"
}

[[ $(in_image id -u) != 0 ]] || { echo "error: the image runs as root" >&2; exit 1; }
if in_image touch /tmp/written 2>/dev/null; then echo "error: the root is not read-only" >&2; exit 1; fi
in_image graphmap operator --help >/dev/null
in_image graphmap agent --help >/dev/null
for example in "leaf-spine workloads" edge-mesh; do
  for folder in $example; do
    for file in "$root/deploy/examples/$folder"/*.yaml; do echo ---; cat "$file"; done
  done | in_image NUMBA_DEBUG_CACHE=1 graphmap plan - >"$work/plan"
  grep -v '^\[cache\]' "$work/plan"
  if grep 'data saved' "$work/plan"; then echo "error: those kernels were not compiled into the image" >&2; exit 1; fi
  grep -q 'data loaded' "$work/plan" || { echo "error: no kernel came from the image's cache" >&2; exit 1; }
done
echo "The image plans as user $user on a read-only root, and compiles nothing."
