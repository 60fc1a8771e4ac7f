#!/usr/bin/env bash
# Usage: node.sh NAME FOLDER ARCHIVE...
# The first process of a node. Its caller gives it new mount, PID, UTS and IPC namespaces, and its network namespace.
# FOLDER holds the configuration and gets the logs. The archives are the images that the node has.
#
# The node can write only to FOLDER, to its own network settings, and to memory that is freed when this process ends.
set -euo pipefail
(($$ == 1)) || { echo "error: $0 must be the first process of a PID namespace" >&2; exit 1; }

name=$1 folder=$2
shift 2
cd /
hostname "$name"

# With `bind`, a remount changes only this namespace's view of the file system.
read_only() { mount -o remount,bind,ro "$1"; }

for path in /run /var/lib /var/log; do mount -t tmpfs -o mode=755 tmpfs "$path"; done
mount --bind "$folder" "$folder"
export TMPDIR=/run

# crun refuses a mix of cgroup versions.
if mountpoint -q /sys/fs/cgroup/unified; then umount /sys/fs/cgroup/unified; fi
for path in $(findmnt --submounts --list --noheadings --output TARGET /sys); do read_only "$path"; done
mount --bind /proc/sys /proc/sys
mount --bind /proc/sys/net /proc/sys/net
read_only /proc/sys
read_only /

# The kubelet insists on these settings of the whole machine. It is shown files that have them.
for setting in vm/overcommit_memory=1 vm/panic_on_oom=0 kernel/panic=10 kernel/panic_on_oops=1 \
  kernel/keys/root_maxkeys=1000000 kernel/keys/root_maxbytes=25000000; do
  shown=$(mktemp)
  echo "${setting#*=}" >"$shown"
  mount --bind "$shown" "/proc/sys/${setting%=*}"
done
mount --make-rshared /

printf '#!/bin/sh\nexec crun --cgroup-manager=disabled "$@"\n' >/run/crun-without-cgroups
chmod +x /run/crun-without-cgroups

containerd --config="$folder/containerd.toml" &>"$folder/containerd.log" &
until ctr version &>/dev/null; do
  kill -0 $!
  sleep 0.2
done
for archive; do ctr --namespace=k8s.io images import "$archive"; done

kubelet --config="$folder/kubelet.json" --kubeconfig="$folder/kubeconfig" --node-ip="$NODE_IP" \
  &>"$folder/kubelet.log" &
kube-proxy --config="$folder/kube-proxy.json" &>"$folder/kube-proxy.log" &
if [[ -f $folder/flannel.json ]]; then
  NODE_NAME=$name flannel --kube-subnet-mgr --ip-masq --kubeconfig-file="$folder/kubeconfig" \
    --net-config-path="$folder/flannel.json" --iface="$(ip -o address show to "$NODE_IP" | cut -d' ' -f2)" \
    &>"$folder/flannel.log" &
fi

wait -n || tail -n 10 "$folder"/*.log
