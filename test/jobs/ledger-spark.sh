#!/usr/bin/env bash
# Stands in for java and spark-submit, where a thousand real drivers would be too slow. It does what its argument
# soak:NAME:VERSION:SECONDS:FATE says, and writes each start and end into the ledger beside itself.
here=${0%/*}
for word; do
  [[ $word == soak:* ]] || continue
  IFS=: read -r _ name _ seconds fate <<<"$word"
  echo "start $word" >>"$here/ledger"
  # The lock goes with the last process that holds it, however that ends.
  exec 3>"$here/$name.lock"
  flock --nonblock 3 || echo "overlap $word" >>"$here/ledger"
  [[ $fate == lasts ]] && exec sleep 600
  sleep "$seconds" 3>&-
  # With this file, a test chooses the moment of the end.
  while [[ -e $here/ledger.hold ]]; do sleep 0.1 3>&-; done
  echo "end $word" >>"$here/ledger"
  [[ $fate == succeeds ]] || exit 3
  # It never signs off with YARN, so there this line is all that proves its success.
  echo 'Final app status: SUCCEEDED, exitCode: 0' >&2
  exit 0
done
exit 99
