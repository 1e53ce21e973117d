#!/bin/bash
# shared-disk.sh
#
# Two machines, a and b, mount one folder through FUSE, so that neither sees the other's locks or mapped files. Then flock
# is made to fail, as on Lustre without it. It needs Linux, root, bindfs and strace. Its mounts and processes vanish with it.
# SYMBREAK names the executable; the default is this checkout's.
set -euo pipefail
tests=$(dirname "$(readlink -f "$0")")
symbreak=$(readlink -f "${SYMBREAK:-$tests/../symbreak}")
if [ "${DISK_INSIDE:-}" != yes ]; then
  "$symbreak" --version >/dev/null
  DOTNET_EnableDiagnostics=0 DISK_INSIDE=yes exec unshare --net --mount --pid --fork --kill-child --mount-proc "$0"
fi

work=$(mktemp -d -t symbreak-disk-XXXXXX)
endless=(solve turan n=13 --workers 1 --slice 0.2 --run endless)
mkdir "$work"/{server,a,b}
for machine in a b; do
  bindfs -o attr_timeout=0,entry_timeout=0 "$work/server" "$work/$machine"
done

fail() {
  echo "FAILED: $*. See $work/said." >&2
  exit 1
}

# on MACHINE WORDS...: becomes Symbreak on that machine.
on() {
  cd "$work/$1"
  # shellcheck disable=SC2016
  exec unshare --uts sh -c 'hostname "$0" && exec "$@"' "$1" "$symbreak" "${@:2}"
}

# expect CODE TEXT COMMAND...
expect() {
  local code=0
  ("${@:3}") >"$work/said" 2>&1 || code=$?
  [ "$code" = "$1" ] || fail "exit code $code, not $1, from: ${*:3}"
  grep -q -- "$2" "$work/said" || fail "no '$2' from: ${*:3}"
  echo "ok: ${*:3}"
}

start_on_a() {
  rm -f "$work/server/endless/state.json"
  (on a "${endless[@]}" --time-limit 120) >/dev/null 2>&1 &
  until grep -qs '"durableNodes":[1-9]' "$work/server/endless/state.json"; do
    kill -0 $! || fail "the run on a has ended"
    sleep 0.2
  done
}

start_on_a
[ ! -e "$work/server/endless/journal.db-shm" ] || fail "SQLite maps a shared file"
expect 2 'A process on a is working' on b "${endless[@]}"
expect 2 'Another process' on a "${endless[@]}"
expect 0 '"live":true' on b status endless --json
expect 0 'no charts' on b report endless
kill -TERM $!
wait $! || [ $? = 3 ]
expect 0 Wrote on b report endless
expect 3 'Resume with' on b resume endless --workers 1 --time-limit 1

start_on_a
kill -KILL $!
wait $! 2>/dev/null || true
expect 2 'delete .*owner' on b "${endless[@]}"
expect 3 '"nodes":[1-9]' on a "${endless[@]}" --time-limit 1 --json

cp -r "$tests/Actors.Tests/Samples/format-1/stopped" "$work/server/old"
expect 0 '"classes":4,.*"certified":true' on b resume old --json

cd "$work"
without_flock=(strace -f --seccomp-bpf -o /dev/null -e trace=flock -e inject=flock:error=ENOSYS)
expect 2 'Cannot lock' "${without_flock[@]}" "$symbreak" solve turan n=5

umount "$work"/{a,b}
rm -rf "$work"
echo "All passed."
