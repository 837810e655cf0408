# What the steps share. Each line of $TALLY is "PASSED FAILED NAME".
# shellcheck shell=bash
set -euo pipefail
export PATH=$PWD/.ci/node_modules/.bin:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tally() { echo "$*" >> "$TALLY"; }

# check NAME COMMAND...: one check, which passes if the command does. A function stops at its first failure.
check() {
  local name=$1 status
  shift
  set +e
  (set -e; "$@")
  status=$?
  set -e
  if [ $status -eq 0 ]; then
    echo "pass $name"
    tally 1 0 "$name"
  else
    echo "FAIL $name"
    tally 0 1 "$name"
  fi
}

# suite NAME COMMAND...: a program whose last line is "N passed, N failed".
suite() {
  local name=$1 status=0
  shift
  "$@" 2>&1 | tee "$scratch/suite" | sed 's/^/  | /' || status=$?
  [[ $(tail -n 1 "$scratch/suite") =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]] || true
  tally_run "$name" $status "${BASH_REMATCH[1]:-0}" "${BASH_REMATCH[2]:-0}"
}

# tally_run NAME STATUS PASSED FAILED: a runner that crashed or ran nothing has failed, whatever it counted.
tally_run() {
  local name=$1 status=$2 passed=$3 failed=$4
  tally "$passed" $((failed == 0 && (status != 0 || passed == 0) ? 1 : failed)) "$name"
}

# in_gopath COMMAND...: runs in the Go example's folder, on Debian's Go libraries in place of downloaded modules.
in_gopath() {
  local folder=$scratch/go/src/example.com/budget
  mkdir -p "$folder"
  cp -r clients/go/. "$folder"
  (cd "$folder" && GO111MODULE=off GOFLAGS='' GOPATH=$scratch/go:/usr/share/gocode "$@")
}
