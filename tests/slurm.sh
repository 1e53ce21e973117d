#!/bin/bash
# slurm.sh [CASE...]
#
# Runs config/symbreak.sbatch under a real Slurm with two nodes and PostgreSQL, all on the loopback of a network namespace of its
# own. The cases are cancel, warn, fail, finish and refuse; the default is all. It needs Linux, root, and Debian's
# slurmctld, slurmd, slurm-client, munge, iproute2 and postgresql. Its mounts and processes vanish with it.
# SYMBREAK names the executable; the default is this checkout's.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
symbreak=$(readlink -f "${SYMBREAK:-$root/symbreak}")
[ $# -gt 0 ] || set -- cancel warn fail finish refuse
if [ "${SLURM_TEST_INSIDE:-}" != yes ]; then
  "$symbreak" --version >/dev/null
  export DOTNET_EnableDiagnostics=0 SLURM_TEST_INSIDE=yes
  exec unshare --net --uts --mount --pid --fork --kill-child --mount-proc "$0" "$@"
fi

work=$(mktemp -d -t symbreak-slurm-XXXXXX)
postgres=$(find /usr/lib/postgresql -name pg_ctl -printf '%h\n' | sort -V | tail -n 1)
export SLURM_CONF=$work/slurm.conf PATH=$work/bin:$PATH

fail() {
  echo "FAILED: $*. The logs are in $work." >&2
  exit 1
}

# await WHAT COMMAND...
await() {
  for _ in $(seq 450); do
    "${@:2}" && return
    sleep 0.2
  done
  fail "waited in vain for $1"
}

as_postgres() { (cd / && runuser -u postgres -- "$postgres/$1" "${@:2}") >>"$work/postgres.log" 2>&1; }
start_database() { as_postgres pg_ctl start -w -D "$work/data" -o '-c listen_addresses=127.0.0.1 -c unix_socket_directories='; }
stop_database() { as_postgres pg_ctl stop -w -D "$work/data" -m fast; }
nodes_are_idle() { [ "$(sinfo --noheader --states=idle --format=%D 2>/dev/null)" = 2 ]; }

start_machines() {
  chmod 755 "$work"
  ip link set lo up
  # Slurm resolves no name while 127.0.0.1 is the only address.
  ip address add 127.0.0.11/8 dev lo
  hostname head
  printf '127.0.0.1 localhost head\n127.0.0.11 node1\n127.0.0.12 node2\n' >"$work/hosts"
  mount --bind "$work/hosts" /etc/hosts
  mkdir "$work"/{bin,state,node1,node2}
  # shellcheck disable=SC2016
  printf '#!/bin/sh\n[ "$1" != solve ] || echo $$ >first.pid\nexec %q "$@"\n' "$symbreak" >"$work/bin/symbreak"
  chmod +x "$work/bin/symbreak"
  install -d -o postgres "$work/data"
  as_postgres initdb -D "$work/data" -U symbreak -A trust --no-sync
  start_database
  symbreak keygen "$work/cluster.key" >/dev/null 2>&1
}

start_slurm() {
  cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=head
SlurmUser=root
AuthInfo=socket=$work/munge.socket,cred_expire=5
StateSaveLocation=$work/state
SlurmctldPidFile=$work/slurmctld.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdSpoolDir=$work/%n
SlurmdPidFile=$work/%n.pid
SlurmdLogFile=$work/%n.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SchedulerParameters=sched_interval=1,batch_sched_delay=0
NodeName=node1 Port=6821
NodeName=node2 Port=6822
PartitionName=all Nodes=node1,node2 Default=YES
END
  echo CgroupPlugin=cgroup/v1 >"$work/cgroup.conf"
  mungekey --create --keyfile "$work/munge.key"
  munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" --pid-file "$work/munge.pid" \
    --seed-file "$work/munge.seed" --log-file "$work/munge.log"
  slurmctld
  slurmd -N node1
  slurmd -N node2
  await "Slurm's nodes" nodes_are_idle
}

# submit WORDS...: in the case's own folder and database.
submit() {
  mkdir "$work/$case" && cd "$work/$case"
  "$postgres/createdb" -h 127.0.0.1 -U symbreak "$case"
  printf '%s\n' "journal = postgresql://symbreak@127.0.0.1/$case" "key = $work/cluster.key" \
    'workers = 1' 'slice = 0.5' 'patience = 60' >cluster.conf
  job=$(sbatch --parsable --nodes=2 --output=log "$root/config/symbreak.sbatch" "$@")
}

# job_is STATE RESTARTS [EXIT_CODE]
job_is() {
  local shown
  shown=$(scontrol --oneliner show job "$job")
  [[ $shown == *"JobState=$1 "*"Restarts=$2 "*"ExitCode=${3:-}"* ]]
}

has_joined() { [ "$(grep -cs 'node2:7000 joined' log)" = "$1" ]; }
said() { grep -q -- "$1" log || fail "the log of $case lacks '$1'"; }

# A requeued job is held back for a while.
await_requeue() {
  await "requeue $1 in $case" job_is PENDING "$1"
  scontrol update JobId="$job" StartTime=now
}

case_cancel() {
  submit solve turan n=13
  await "the second host" has_joined 1
  scancel "$job"
  await "the cancelled job's end" job_is CANCELLED 0
  said 'Resume with'
}

# The first warning is sent by hand, and the next two by Slurm as the time runs out.
case_warn() {
  submit solve turan n=13
  await "the second host" has_joined 1
  scancel --batch --signal=USR1 "$job"
  await_requeue 1
  said 'Resume with'
  await "the second host's return" has_joined 2
  scontrol update JobId="$job" TimeLimit=2
  await_requeue 2
  await "Slurm's second warning" job_is PENDING 3
  scancel "$job"
}

case_fail() {
  submit solve turan n=5
  stop_database
  await_requeue 1
  await_requeue 2
  await "the job to give up" job_is FAILED 2 4:
  said 'failed 3 times'
  start_database
}

# After a crash, the second start gives the answer.
case_finish() {
  submit solve turan n=9 --run here
  await "the run to begin" test -e here/state.json
  kill -KILL "$(cat first.pid)"
  await_requeue 1
  await "the answer" job_is COMPLETED 1 0:
  symbreak verify here --require-certified >>log
  [ ! -e "symbreak-$job.failures" ] || fail "the count of failures was left behind"
}

case_refuse() {
  submit solve no-such-problem
  await "the refusal" job_is FAILED 0 2:
}

start_machines
start_slurm
for case in "$@"; do
  "case_$case"
  await "the nodes to be free" nodes_are_idle
  echo "ok: $case"
done
stop_database
rm -rf "$work"
echo "All passed."
