"""Runs a script with the address of a new Dask cluster on loopback, and fails unless the workers did work."""

import subprocess
import sys

from distributed import Client, LocalCluster

if __name__ == "__main__":
    # With no dashboard Dask still serves HTTP, so that is given a loopback address too.
    cluster = LocalCluster(
        host="127.0.0.1",
        n_workers=2,
        threads_per_worker=1,
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster) as client:
        subprocess.run([sys.executable, sys.argv[1], cluster.scheduler_address], check=True)
        if not all(client.run(lambda dask_worker: dask_worker.state.executed_count).values()):
            sys.exit("A worker was given nothing to do.")
