"""Runs the manual's Slurm lines on a cluster of one node.

The cluster lives in namespaces of its own. It has only a loopback interface, so nothing can reach
it and it needs no authentication, and all its processes end with the test.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import tap
from program import PATIENCE, PLUECKER, TESTS, output

ISOLATED = ["unshare", "--net", "--uts", "--pid", "--mount-proc", "--fork", "--kill-child"]

CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PartitionName=all Nodes=localhost Default=YES
"""

# The resolver takes a host with no address but 127.0.0.1 to have no network at all.
START = """
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo
slurmctld
slurmd
until sinfo --noheader --format=%t | grep -qx idle; do sleep 0.2; done
"""


class Slurm(unittest.TestCase):
    def test_a_sweep_on_the_cluster_equals_its_runs(self):
        if not all(map(shutil.which, ("sbatch", "slurmctld", "slurmd", "ip"))):
            self.skipTest("slurm-wlm and iproute2 are not installed")
        if subprocess.run([*ISOLATED, "true"], capture_output=True).returncode:
            self.skipTest("only root can make the cluster's namespaces")
        manual = (TESTS.parent / "docs/experiments.md").read_text()
        lines = re.search(r"```sh\n(sbatch .*?)```", manual, re.DOTALL)[1]

        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "slurm.conf").write_text(CONFIGURATION.format(folder=folder))
            # Unlike the plugin for version 2, this one leaves the host's control groups alone.
            (folder / "cgroup.conf").write_text("CgroupPlugin=cgroup/v1\n")
            problem = folder / "problem.plucker"
            problem.write_text(json.dumps({"q": 2, "n": 12, "k": 4, "delta": 3, "e": 1}))
            environment = {**os.environ, "SLURM_CONF": str(folder / "slurm.conf"),
                           "PATH": f"{Path(PLUECKER).resolve().parent}:{os.environ['PATH']}"}
            subprocess.run([*ISOLATED, "sh", "-ec", START + lines], cwd=folder, env=environment,
                           stdout=subprocess.DEVNULL, timeout=PATIENCE, check=True)

            table = list(csv.DictReader((folder / "sweep.csv").read_text().splitlines()))
            self.assertEqual([(row["errors"], row["trials"], row["seed"]) for row in table],
                             [(errors, "80000", "1 2 3 4 5 6 7 8") for errors in "01234"])
            self.assertEqual((folder / "run-5.jsonl").read_text(),
                             output("simulate", problem, "--errors=0..4", "--trials=10000",
                                    "--seed=5", "--json"))


if __name__ == "__main__":
    tap.main()
