#!/usr/bin/env bash
# Links etcd, the Kubernetes control plane, kubectl and helm into .tools/bin, for `make demo` and `make test`.
#
# They come from the first of these that applies:
#   1. The folder GRAPHMAP_TOOLS.
#   2. conda-forge, with micromamba, mamba or conda. They are installed once on each machine, into a per-user cache.
#   3. build.sh, which builds the newest Kubernetes with Go. GRAPHMAP_KUBERNETES=newest chooses this over conda-forge.
set -euo pipefail

packages=(kubernetes-server=1.34.3 kubernetes-client=1.34.3 kubernetes-helm=4.2.0 etcd=3.4.16)
folder=${XDG_CACHE_HOME:-$HOME/.cache}/graphmap/conda-$(cksum <<<"${packages[*]}" | cut -d' ' -f1)

# The folder gets its name only when it is complete. These programs do not depend on where they were installed.
install_with() {
  echo "installing ${packages[*]} from conda-forge (once a machine)"
  mkdir -p "$(dirname "$folder")"
  partial=$(mktemp -d "$folder.partial-XXXXXX")
  trap 'rm -rf "$partial"' EXIT
  "$1" create --yes --quiet --prefix "$partial/env" --override-channels --channel conda-forge "${packages[@]}" \
    >"$partial/log" 2>&1 || {
    cat "$partial/log" >&2
    echo "error: $1 could not install the control plane; GRAPHMAP_KUBERNETES=newest builds it with Go instead" >&2
    exit 1
  }
  mv -T "$partial/env" "$folder" 2>"$partial/log" || [[ -d $folder ]] || { cat "$partial/log" >&2; exit 1; }
}

if [[ -z ${GRAPHMAP_TOOLS:-} && ${GRAPHMAP_KUBERNETES:-} != newest ]]; then
  if [[ ! -d $folder ]] && installer=$(type -P micromamba || type -P mamba || type -P conda); then
    install_with "$installer"
  fi
  if [[ -d $folder ]]; then export GRAPHMAP_TOOLS=$folder/bin; fi
fi
"$(dirname "$0")/build.sh" --into "$([[ ${GRAPHMAP_KUBERNETES:-} == newest ]] && echo newest || echo bin)"
