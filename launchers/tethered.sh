#!/usr/bin/env bash
# Becomes the command after $1, and ends it if our parent dies, which closes descriptor 3 without a word. $1 is a folder
# to remove then. The command keeps the terminal and the process group, so it is found by its descent.
scratch=$1
shift

family_of() {
  echo "$1"
  ps -A -o pid= -o ppid= | while read -r child parent; do
    if [[ $parent == "$1" ]]; then family_of "$child"; fi
  done
}

watch_parent() {
  trap '' INT HUP TERM
  read -r -u 3 _ && return
  # shellcheck disable=SC2046 # Process ids are single words.
  set -- $(family_of $$)
  kill "$@"
  for _ in 1 2 3 4 5 6 7 8 9 10; do
    kill -0 "$@" || break
    sleep 1
  done
  kill -0 "$@" && kill -KILL "$@"
  rm -rf "$scratch"
}

# Twice removed, so that it is no child of the command.
(watch_parent </dev/null >/dev/null 2>&1 &)
exec "$@" 3<&-
