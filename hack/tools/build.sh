#!/usr/bin/env bash
# Usage: build.sh [--into FOLDER] [PROGRAM...]
# Links programs into .tools/newest, or .tools/FOLDER: by default etcd, the Kubernetes control plane, kubectl and helm.
#
# They are built once on each machine, from the versions that their go.mod pins, into a per-user cache.
# GRAPHMAP_TOOLS=DIR links the programs of that folder instead.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
links=$here/../../.tools/newest
if [[ ${1:-} == --into ]]; then
  links=$here/../../.tools/$2
  shift 2
fi
(($#)) || set -- kube-apiserver kube-controller-manager kube-scheduler kubectl etcd helm
programs=("$@")

# The folder of the go.mod that pins a program.
module_of() {
  case $1 in
    jobset | lws) echo "$here/jobset-lws" ;;
    kuberay | mpi-operator) echo "$here/ray-mpi" ;;
    kueue | training-operator | flannel) echo "$here/$1" ;;
    *) echo "$here" ;;
  esac
}

package_of() {
  case $1 in
    etcd) echo go.etcd.io/etcd/server/v3 ;;
    helm) echo helm.sh/helm/v4/cmd/helm ;;
    jobset) echo sigs.k8s.io/jobset ;;
    lws) echo sigs.k8s.io/lws/cmd ;;
    kueue) echo sigs.k8s.io/kueue/cmd/kueue ;;
    training-operator) echo github.com/kubeflow/training-operator/cmd/training-operator.v1 ;;
    kuberay) echo github.com/ray-project/kuberay/ray-operator ;;
    mpi-operator) echo github.com/kubeflow/mpi-operator/cmd/mpi-operator ;;
    flannel) flannel_main ;;
    *) echo "k8s.io/kubernetes/cmd/$1" ;;
  esac
}

# Flannel's main.go without two backends: `udp` needs cgo, and `tencentvpc` needs a cloud's SDK.
flannel_main() {
  local module main=$links/flannel.go
  go mod download -C "$here/flannel" github.com/flannel-io/flannel
  module=$(go list -C "$here/flannel" -m -f '{{.Dir}}' github.com/flannel-io/flannel)
  grep -vE '/pkg/backend/(udp|tencentvpc)"' "$module/main.go" >"$main"
  echo "$main"
}

build() {
  local program=$1 target=$2 version minor stamp=k8s.io/component-base/version pid started=$SECONDS
  command -v go >/dev/null || {
    echo "error: building $program needs Go (https://go.dev/dl); or set GRAPHMAP_TOOLS to a folder that has: ${programs[*]}" >&2
    [[ $links == */newest ]] || echo "With micromamba, mamba or conda on the PATH, nothing has to be built." >&2
    exit 1
  }
  version=$(awk '$1 == "k8s.io/kubernetes" {print $2}' "$here/go.mod")
  minor=$(cut -d. -f2 <<<"$version")
  echo "building $program (once a machine; \`make help\` says how long that takes)"
  # No inlining and no debug information: the build is a quarter faster.
  CGO_ENABLED=0 GOGC=400 go build -C "$(module_of "$program")" -trimpath -gcflags='all=-l -dwarf=false' \
    -ldflags "-s -w -X $stamp.gitVersion=$version -X $stamp.gitMajor=1 -X $stamp.gitMinor=$minor" \
    -o "$target.$$" "$(package_of "$program")" &
  pid=$!
  while kill -0 "$pid" 2>/dev/null; do
    sleep 1
    if (((SECONDS - started) % 30 == 0)); then echo "  $program: $((SECONDS - started)) s"; fi
  done
  wait "$pid"
  mv "$target.$$" "$target"
}

# The folder that holds a program. Its name in the cache changes with the pins.
folder_of() {
  local module pins
  if [[ -n ${GRAPHMAP_TOOLS:-} ]]; then
    (cd "$GRAPHMAP_TOOLS" && pwd)
  else
    module=$(module_of "$1")
    pins=$(cat "$module/go.mod" "$module/go.sum" | cksum | cut -d' ' -f1)
    echo "${XDG_CACHE_HOME:-$HOME/.cache}/graphmap/tools-$pins"
  fi
}

mkdir -p "$links"
for program in "${programs[@]}"; do
  source_dir=$(folder_of "$program")
  if [[ ! -x $source_dir/$program ]]; then
    [[ -z ${GRAPHMAP_TOOLS:-} ]] || { echo "error: GRAPHMAP_TOOLS=$GRAPHMAP_TOOLS has no $program" >&2; exit 1; }
    mkdir -p "$source_dir"
    build "$program" "$source_dir/$program"
  fi
  [[ $(readlink -f "$links/$program") == "$(readlink -f "$source_dir/$program")" ]] ||
    ln -sf "$source_dir/$program" "$links/$program"
done
