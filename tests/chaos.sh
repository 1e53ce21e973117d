#!/bin/bash
# chaos.sh [FAULTS [SEED]]
#
# Runs three hosts and PostgreSQL in network namespaces of its own, strikes them with random faults, restarts whatever
# stops, and requires every run to end with a certificate that verifies. It needs Linux, root, iproute2 and PostgreSQL.
# Its addresses, mounts and processes vanish with it. SYMBREAK names the executable; the default is this checkout's.
set -euo pipefail
wanted=${1:-50}
seed=${2:-1}
symbreak=$(readlink -f "${SYMBREAK:-$(dirname "$0")/../symbreak}")
if [ "${CHAOS_INSIDE:-}" != yes ]; then
  "$symbreak" --version >/dev/null
  DOTNET_EnableDiagnostics=0 CHAOS_INSIDE=yes exec unshare --net --mount --pid --fork --kill-child --mount-proc "$0" "$wanted" "$seed"
fi

RANDOM=$seed
faults_per_run=10
# Each is a command and what its result must contain.
problems=(
  'enumerate hypergraphs n=8;"classes":12346'
  'solve chvatal n=8;"status":"infeasible"'
  'enumerate covering n=9 k=4 t=3;"classes":77'
)
faults=(kill_host kill_host kill_first kill_all terminate_host freeze_host freeze_host cut_cable split_hosts split_hosts
  database_away fill_disk start_rival)
postgres=$(find /usr/lib/postgresql -name pg_ctl -printf '%h\n' | sort -V | tail -n 1)
password=chaos-password
logs=$(mktemp -d -t symbreak-chaos-XXXXXX)
disk=$logs/disk
pids=(0 0 0 0)

fail() {
  echo "FAILED: $*. The logs are in $logs." >&2
  exit 1
}

build_network() {
  mkdir -p /run/netns
  mount -t tmpfs none /run/netns
  ip link set lo up
  ip link add switch type bridge
  ip address add 10.77.0.100/24 dev switch
  ip link set switch up
  for host in 1 2 3; do
    ip netns add "host$host"
    ip link add "cable$host" type veth peer name eth0 netns "host$host"
    ip link set "cable$host" master switch up
    ip -n "host$host" address add "10.77.0.$host/24" dev eth0
    ip -n "host$host" link set eth0 up
    ip -n "host$host" link set lo up
  done
}

as_postgres() { (cd / && runuser -u postgres -- "$postgres/$1" "${@:2}") >>"$logs/postgres.log" 2>&1; }
sql() { "$postgres/psql" -XqAt -c "$1" "${2:-$journal}"; }

start_database() {
  as_postgres pg_ctl status -D "$disk/data" ||
    as_postgres pg_ctl start -w -D "$disk/data" -o '-c listen_addresses=10.77.0.100 -c unix_socket_directories='
}

# The database and the runs' folders share a small disk.
create_database() {
  chmod 755 "$logs"
  mkdir "$disk"
  mount -t tmpfs -o size=600m,mode=1777 none "$disk"
  echo "$password" >"$disk/password"
  as_postgres initdb -D "$disk/data" -U symbreak -A scram-sha-256 --pwfile "$disk/password"
  echo 'host all all 10.77.0.0/24 scram-sha-256' >>"$disk/data/pg_hba.conf"
  start_database
}

# on HOST FOLDER PORT WORDS...: becomes a Symbreak process there.
on() {
  exec setsid ip netns exec "host$1" "$symbreak" "${@:4}" --run "$disk/$2" --listen "10.77.0.$1:$3" --journal "$journal" \
    --workers "$1" --slice 0.02 --patience 20 --json --quiet
}

start_host() {
  if [ "$1" = 1 ]; then
    on 1 "run$run" 7000 "${command[@]}" --key "$logs/key" >"$logs/result" 2>>"$logs/host1.log" &
  else
    on "$1" "joined$1" 7000 join 10.77.0.1:7000 --key "$logs/key" >/dev/null 2>>"$logs/host$1.log" &
  fi
  pids[$1]=$!
}

# Restarts each host that has stopped, as systemd would, until the first host has its answer.
tend() {
  local host code
  start_database || true
  for host in 1 2 3; do
    if [ "${pids[host]}" != 0 ]; then
      kill -0 "${pids[host]}" 2>/dev/null && continue
      code=0
      wait "${pids[host]}" 2>/dev/null || code=$?
      pids[host]=0
      echo "exit $code" >>"$logs/host$host.log"
      case $host:$code in
        1:0) answered=yes ;;
        *:0) continue ;;
        *:3 | *:137) ;;
        *:4) ! grep -q 'Internal error\|Nothing is proved' "$logs/host$host.log" || fail "host $host failed for a fault of its own" ;;
        # The server has not yet noticed that the last first host is gone.
        1:2) grep -q 'already running' "$logs/result" || fail "the first host was refused" ;;
        *) fail "host $host exited with $code" ;;
      esac
    fi
    [ "$answered" = yes ] || [ "$(sql "SELECT max(searched) FROM $schema.sessions" 2>/dev/null):$((host > 1))" = 1:1 ] || start_host "$host"
  done
}

# Waits until the first host and another have both stored new work. False if the run ends first.
await_recovery() {
  local deadline=$((SECONDS + 400)) since=
  while sleep 1 && tend && [ "$answered" = no ]; do
    [ "$SECONDS" -lt "$deadline" ] || fail "the run has not recovered"
    [ -n "$since" ] || since=$(sql "SELECT now()" 2>/dev/null) || continue
    [ "$(sql "SELECT count(DISTINCT leads) FROM work JOIN $schema.sessions ON id = session WHERE at > '$since'" 2>/dev/null)" != 2 ] || return 0
  done
  return 1
}

# Slows each stored attempt, so that a small problem lasts, uses little CPU, and has writes in flight at every fault.
throttle() {
  (on 1 "run$run" 7000 "${command[@]}" --key "$logs/key" --time-limit 0.001) >/dev/null 2>&1 || [ $? = 3 ]
  schema=$(sql "SELECT nspname FROM pg_namespace WHERE nspname LIKE 'symbreak%'")
  sql "CREATE TABLE work (session bigint, at timestamptz);
    CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN PERFORM pg_sleep(0.2); INSERT INTO public.work VALUES (NEW.id >> 36, now()); RETURN NEW; END';
    CREATE TRIGGER slow BEFORE INSERT ON $schema.attempts FOR EACH ROW EXECUTE FUNCTION slow()"
}

signal() { [ "${pids[$2]}" = 0 ] || kill "-$1" "${pids[$2]}" 2>/dev/null || true; }
kill_host() { signal KILL "$victim"; }
kill_first() { signal KILL 1; }
kill_all() { for host in 1 2 3; do signal KILL "$host"; done; }
terminate_host() { signal TERM "$victim" && sleep 5; }
freeze_host() { signal STOP "$victim" && sleep "$seconds" && signal CONT "$victim"; }
cut_cable() { ip link set "cable$victim" nomaster && sleep "$seconds" && ip link set "cable$victim" master switch; }
database_away() { as_postgres pg_ctl stop -D "$disk/data" -m immediate && sleep "$seconds"; }
fill_disk() { { cat /dev/zero >"$disk/filler" 2>/dev/null || true; } && sleep "$seconds" && rm "$disk/filler"; }

# The victim still reaches the database, so both sides can write.
split_hosts() {
  ip -n "host$victim" route add blackhole 10.77.0.0/29
  sleep "$seconds"
  ip -n "host$victim" route delete blackhole 10.77.0.0/29
}

# refused HOST WORDS...
refused() {
  local code=0
  (on "$1" rival 7001 "${@:2}") >/dev/null 2>>"$logs/refused.log" || code=$?
  rm -rf "$disk/rival"
  [ "$code" = 2 ] || [ "$code:$(sql "SELECT max(searched) FROM $schema.sessions")" = 0:1 ] || fail "'${*:2}' gave $code, not a refusal"
}

start_rival() { refused "$victim" "${command[@]}" --key "$logs/key"; }

finish_run() {
  local deadline=$((SECONDS + 900))
  sql "CREATE OR REPLACE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END'"
  while [ "$answered" = no ] || [ "${pids[*]}" != "0 0 0 0" ]; do
    [ "$SECONDS" -lt "$deadline" ] || fail "the run has not finished"
    sleep 1
    tend
  done
  "$symbreak" verify "$disk/run$run/certificate.gz" --json >"$logs/verdict" || fail "the certificate is invalid"
  for file in result verdict; do
    grep -F "$expected" "$logs/$file" | grep -qF '"certified":true' || fail "the $file is wrong"
  done
  ! grep -rqF "$password" "$logs"/*.log "$logs/result" "$disk/run$run" || fail "the password was written down"
  echo "run $run, ${command[*]}: the certificate is valid"
  rm -r "$disk/run$run"
  sql "DROP DATABASE run$run WITH (FORCE)" "$server/postgres"
}

build_network
create_database
"$symbreak" keygen "$logs/key" >/dev/null
"$symbreak" keygen "$logs/other-key" >/dev/null
server=postgresql://symbreak:$password@10.77.0.100:5432
struck=0
for ((run = 1; struck < wanted; run++)); do
  IFS=';' read -r words expected <<<"${problems[(run - 1) % ${#problems[@]}]}"
  read -ra command <<<"$words"
  journal=$server/run$run
  answered=no
  sql "CREATE DATABASE run$run" "$server/postgres"
  throttle
  last=$((struck + faults_per_run < wanted ? struck + faults_per_run : wanted))
  while await_recovery && [ "$struck" -lt "$last" ]; do
    if [ "$struck" = 0 ]; then
      refused 2 join 10.77.0.1:7000 --key "$logs/other-key"
      refused 2 join 10.77.0.1:7000
    fi
    fault=${faults[RANDOM % ${#faults[@]}]} victim=$((1 + RANDOM % 3)) seconds=$((2 + RANDOM % 24))
    struck=$((struck + 1))
    echo "[$SECONDS s] fault $struck: $fault (host $victim, $seconds s)" | tee -a "$logs"/host{1,2,3}.log
    "$fault" || fail "could not inject $fault"
  done
  finish_run
done
echo "Survived $struck faults in $((run - 1)) runs. The logs are in $logs."
