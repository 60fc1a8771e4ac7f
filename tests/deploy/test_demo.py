import re
import sys
from pathlib import Path

import pytest

from hack.process import Process
from hack.programs import ROOT, control_plane_folder, run


@pytest.mark.long
def test_the_demo_beats_the_stock_scheduler_stays_up_and_cleans_up(tools, tmp_path):
    env = {"KEEP": "1", "PYTHONPATH": str(ROOT), "GRAPHMAP_TOOLS": str(control_plane_folder())}
    with Process([sys.executable, "-m", "hack.demo"], tmp_path / "demo.log", env) as demo:
        demo.wait_until(lambda: "/metrics" in demo.output(), "staying up", timeout=500)
        output = demo.output()
        assert output.index("ring-all-reduce") < output.index("install.sh") < output.index("Where the pods went")
        peaks = re.findall(r"stock scheduler +([\d.]+)  on .*\n +GraphMap +([\d.]+)  on", output)
        assert [0 < float(ours) < float(stock) for stock, ours in peaks] == [True, True], "the Job, and written graphs"
        assert re.search(r"job-train +Running +8/8", output)

        kubeconfig = Path(re.search(r"export KUBECONFIG=(.*)", output)[1])
        kubectl = (tools("kubectl"), f"--kubeconfig={kubeconfig}", f"--cache-dir={tmp_path}")
        assert run(*kubectl, "get", "workloadgraphs").count("Running") == 3
        assert demo.stop() == 0
    assert not kubeconfig.parent.exists()
