#!/bin/bash
# One host a node, for as long as the job lasts:  sbatch symbreak.sbatch solve turan n=11
# Submit it from the folder with cluster.conf and the key. It requeues itself when its time is nearly up, and after a failure.
# scancel ends it for good, and leaves the run resumable.
#SBATCH --job-name=symbreak
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --no-kill
# Two minutes before the limit. It is not TERM, which is what scancel sends.
#SBATCH --signal=B:USR1@120

port=7000
most_failures=3
failures=symbreak-$SLURM_JOB_ID.failures

first='' warned='' cancelled=''
stop_first() { [ -z "$first" ] || kill -TERM "$first" 2>/dev/null; }
trap 'warned=yes; stop_first' USR1
trap 'cancelled=yes; stop_first' TERM

mapfile -t nodes < <(scontrol show hostnames "$SLURM_JOB_NODELIST")

# This script runs on the first node. The others wait for it, and Slurm ends any that are left when the script ends.
for node in "${nodes[@]:1}"; do
  srun --nodes=1 --ntasks=1 --nodelist="$node" --cpu-bind=none \
    symbreak join "${nodes[0]}:$port" --config cluster.conf --listen "$node:$port" &
done

symbreak "$@" --config cluster.conf --listen "${nodes[0]}:$port" &
first=$!
[ -z "$warned$cancelled" ] || stop_first

# A trapped signal ends a wait early.
while kill -0 "$first" 2>/dev/null; do wait "$first"; done
wait "$first"
code=$?

# Slurm would requeue even a job that has been cancelled.
requeue() {
  [ -z "$cancelled" ] && [ "$(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T)" = RUNNING ] &&
    scontrol requeue "$SLURM_JOB_ID"
}

# 3 is "stopped", and 143 is TERM before Symbreak could heed it. 4 is "failed", and any other above 128 a crash.
if [ "$code" = 3 ] || [ "$code" = 143 ]; then
  rm -f "$failures"
  [ -n "$warned" ] && requeue
elif [ "$code" = 4 ] || [ "$code" -gt 128 ]; then
  echo "$code" >>"$failures"
  if [ "$(wc -l <"$failures")" -ge "$most_failures" ]; then
    echo "Symbreak has failed $most_failures times in a row, so the job is not requeued." >&2
    rm -f "$failures"
  else
    requeue || rm -f "$failures"
  fi
else
  rm -f "$failures"
fi
exit "$code"
