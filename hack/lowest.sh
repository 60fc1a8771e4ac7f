#!/usr/bin/env bash
# Makes .tools/lowest/venv: the lowest version of each library that pyproject.toml accepts, on the oldest Python at hand.
#
# That is conda-forge's 3.11.0 if micromamba, mamba or conda is on the PATH, and else the system's 3.11.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$PWD/.tools/lowest
uv=.venv/bin/uv

rm -rf "$folder"
if installer=$(type -P micromamba || type -P mamba || type -P conda); then
  "$installer" create --yes --quiet --prefix "$folder/python" --override-channels --channel conda-forge python=3.11.0
  python=$folder/python/bin/python
elif ! python=$(PATH=/usr/bin:$PATH type -P python3.11); then
  echo "error: this needs python3.11, or micromamba, mamba or conda to install it" >&2
  exit 1
fi
"$uv" venv --quiet --python "$python" "$folder/venv"
"$uv" pip install --quiet --compile-bytecode --python "$folder/venv" --resolution lowest-direct --no-build \
  --requirement pyproject.toml --all-extras pip==25.3 \
  $(grep -E '^(grafana-foundation-sdk|hypothesis|markdown-it-py|pytest.*|selenium|uv)==' requirements-dev.txt)
"$uv" pip install --quiet --python "$folder/venv" --no-deps --editable .

# The resolver takes a later version without a word if the lowest does not fit. That one would then be untested.
"$folder/venv/bin/python" - <<'PYTHON'
import platform, sys
from importlib.metadata import requires, version
from packaging.requirements import Requirement
from packaging.version import Version

print("Python", platform.python_version())
untested = [
    f"error: pyproject.toml accepts {each.name} {bound.version}, but the lowest that installs is {version(each.name)}"
    for each in map(Requirement, requires("graphmap"))
    for bound in each.specifier
    if bound.operator == ">=" and Version(bound.version) != Version(version(each.name))
]
sys.exit("\n".join(untested) or None)
PYTHON
