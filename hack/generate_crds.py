"""Write crds/ from the models: `python -m hack.generate_crds`."""

from pathlib import Path

import yaml

from graphmap.spec.crds import substrate_crd, workload_graph_crd

ROOT = Path(__file__).resolve().parent.parent
HEADER = "# Generated from graphmap/spec/ by `python -m hack.generate_crds`. Edit the models, not this file.\n"


class _NoAliases(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True


def generated() -> dict[Path, str]:
    """What each generated file should hold."""
    return {
        ROOT / "crds" / f"{crd['spec']['names']['plural']}.yaml": HEADER
        + yaml.dump(crd, Dumper=_NoAliases, sort_keys=False, width=120)
        for crd in (substrate_crd(), workload_graph_crd())
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text)
