import tomllib

import yaml

from hack.generate import generated
from hack.programs import CHART, ROOT


def test_no_derived_file_is_stale_or_left_over(tools):
    wanted = dict(generated())
    stale = [
        str(path.relative_to(ROOT)) for path, text in wanted.items() if not path.exists() or path.read_text() != text
    ]
    assert not stale, "run `make generate`"
    assert {
        path for folder in (ROOT / "crds", CHART / "crds", ROOT / "deploy") for path in folder.glob("*.yaml")
    } <= set(wanted)


def test_the_chart_deploys_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert yaml.safe_load((CHART / "Chart.yaml").read_text())["appVersion"] == version
