#!/usr/bin/env bash
# Runs every test, or only the files of test/com that are named.
source "$(dirname "$0")/wine.sh"

# A release in which one signature differs, for `doctor` to find.
mkdir "$WORK/altered"
cp test/stand-in/swconst.idl "$WORK/altered"
sed 's/\[in, out\] long\* LEntityType/[in] long LEntityType/' test/stand-in/sldworks.idl >"$WORK/altered/sldworks.idl"
compile_release 22 "$WORK/altered"

# The commands are tested as a user gets them: packed, and installed outside the checkout with no build step.
archive=$(npm pack --silent --ignore-scripts --pack-destination "$WORK")
npm install --prefix "$WINEPREFIX/drive_c/My macros" --os=win32 --cpu=x64 --ignore-scripts \
  --prefer-offline --no-audit --no-fund --loglevel=error "$WORK/$archive"

host_files=()
if [ $# = 0 ]; then
  host_files=(test/host/*.test.js)
  set -- test/com/*.test.js
fi

# `node --test` cannot run the files: Wine tells it that a child which was killed exited with 0, a pass.
passes() {
  windows_node --test-reporter=spec "$@" && grep -q '^ℹ fail 0' "$WINEPREFIX/output"
}

# The files of one prefix share its registry and its Running Object Table, so they run in turn. The leak
# tests take longer than all the rest, and run beside them in a copy.
LEAKS=test/com/leaks.test.js
leaks_pid=
if [[ " $* " == *" $LEAKS "* ]]; then
  cp -a "$WINEPREFIX" "$WORK/prefix-leaks"
  # The memory gauge locks the heap, and V8 would deadlock waiting for a thread of its own that allocates.
  (WINEPREFIX=$WORK/prefix-leaks && start_wine && passes --single-threaded $LEAKS) >"$WORK/leaks.log" 2>&1 &
  leaks_pid=$!
fi

failed=()
if [ ${#host_files[@]} != 0 ]; then
  node --test --test-reporter=spec "${host_files[@]}" || failed+=(test/host)
fi
start_wine
for file in "$@"; do
  [ "$file" = $LEAKS ] || passes "$file" || failed+=("$file")
done
if [ -n "$leaks_pid" ]; then
  tail -n +1 -s 0.2 -f --pid=$leaks_pid "$WORK/leaks.log"
  wait $leaks_pid || failed+=("$LEAKS")
fi

if [ ${#failed[@]} != 0 ]; then
  echo "error: failed or did not finish: ${failed[*]}" >&2
  exit 1
fi
echo "Passed on COM: $*"
