#!/usr/bin/env bash
# Usage: install-packages.sh [nodes]
# Installs the Debian packages that the tests need and this machine lacks. `nodes` adds those of real nodes.
#
# This needs root. Without root, it only lists the missing packages, and the tests that need them are skipped.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

# Each is a program or a file, and the package that has it.
needed=(prometheus:prometheus promtool:prometheus ip:iproute2 nft:nftables iperf3:iperf3 ping:iputils-ping
  sysctl:procps unshare:util-linux hostname:hostname openssl:openssl git:git ethtool:ethtool
  chromium:chromium chromedriver:chromium-driver pdftotext:poppler-utils)
if [[ ${1:-} == nodes ]]; then
  needed+=(containerd:containerd crun:crun /usr/lib/cni/ptp:containernetworking-plugins buildah:buildah
    debootstrap:debootstrap iptables:iptables /usr/share/doc/busybox-static:busybox-static)
fi

missing=()
for pair in "${needed[@]}"; do
  [[ ${pair%:*} == /* && -e ${pair%:*} ]] || command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
done
((${#missing[@]})) || exit 0

if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
  echo "note: some tests need these packages, and will be skipped without them: ${missing[*]}" >&2
  exit 0
fi

# Debian starts a package's service on every address. The tests start their own, on loopback.
policy=/usr/sbin/policy-rc.d
if [[ ! -e $policy ]]; then
  trap 'rm -f "$policy"' EXIT
  printf '#!/bin/sh\nexit 101\n' >"$policy"
  chmod +x "$policy"
fi
echo "installing ${missing[*]}"
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
