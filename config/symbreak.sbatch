#!/bin/bash
# One host a node, for as long as the job lasts:  sbatch symbreak.sbatch solve turan n=11
# Submit it from the folder with cluster.conf and the key. It requeues itself until the run has its answer.
#SBATCH --job-name=symbreak
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --no-kill
# Two minutes before the limit, so that every host can store its frontier.
#SBATCH --signal=B:TERM@120

port=7000
mapfile -t nodes < <(scontrol show hostnames "$SLURM_JOB_NODELIST")

# This script runs on the first node. The others wait for it, and leave when it stops.
for node in "${nodes[@]:1}"; do
  srun --nodes=1 --ntasks=1 --nodelist="$node" --cpu-bind=none \
    symbreak join "${nodes[0]}:$port" --config cluster.conf --listen "$node:$port" &
done

symbreak "$@" --config cluster.conf --listen "${nodes[0]}:$port" &
first=$!
trap 'kill -TERM "$first"' TERM

# A trapped signal ends the first wait early.
wait "$first"
code=$?
if [ "$code" -gt 128 ]; then
  wait "$first"
  code=$?
fi
wait

# 3 is "stopped before the answer".
[ "$code" = 3 ] && scontrol requeue "$SLURM_JOB_ID"
exit "$code"
