#!/usr/bin/env bash
# Stands in for java and spark-submit, where a thousand real drivers would be too slow. It writes down that it was
# started, beside itself, and then does what its argument soak:NAME:VERSION:FATE says.
for word; do
  [[ $word == soak:* ]] || continue
  echo "$word" >>"${0%/*}/ledger"
  case ${word##*:} in
    succeeds) exit 0 ;;
    fails) exit 3 ;;
    *) exec sleep 3600 ;;
  esac
done
exit 99
