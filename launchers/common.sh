# shellcheck shell=bash
# What every launcher does first. Users' text is never part of a script: it comes in files, as entries that each end
# with a NUL. `ours` holds those that anyone who may read the job can see, `secrets` the rest.
set -euo pipefail
shopt -s nullglob

ours=$NOMAD_TASK_DIR/outrigger
secrets=$NOMAD_SECRETS_DIR/outrigger
shared=$NOMAD_ALLOC_DIR/outrigger

# The operator takes a last line of this form as the reason for a failure.
fail() {
  echo "outrigger: $1: $2" >&2
  exit 1
}

# Reads the entries of the list $1 into `entries`.
read_list() {
  local file entry
  entries=()
  for file in "$ours/$1" "$secrets/$1"; do
    [[ -f $file ]] || continue
    while IFS= read -r -d '' entry; do entries+=("$entry"); done <"$file"
  done
}

unpack() {
  mkdir -p "$2"
  case $1 in
    *.zip | *.jar) (cd "$2" && if command -v unzip >/dev/null; then unzip -q "$1"; else jar xf "$1"; fi) ;;
    *) tar --extract --no-same-owner --file "$1" --directory "$2" ;;
  esac || fail LaunchFailed "${1##*/} could not be unpacked."
}

find_spark() {
  local archive launcher
  for archive in "$ours"/distribution/*; do
    unpack "$archive" "$NOMAD_TASK_DIR/spark"
    for launcher in "$NOMAD_TASK_DIR"/spark/{,*/}bin/spark-class; do
      if [[ -f $launcher ]]; then SPARK_HOME=${launcher%/bin/spark-class}; fi
    done
  done
  [[ -x ${SPARK_HOME:-}/bin/spark-class ]] ||
    fail LaunchFailed "There is no Spark at ${SPARK_HOME:-the top of the archive}. The exec driver sees only what the client's chroot_env lists."
  export SPARK_HOME
}

# Sets up the environment, and changes to the working directory.
prepare() {
  unset OUTRIGGER_DOCKER_USERNAME OUTRIGGER_DOCKER_PASSWORD
  mkdir -p "$shared/scratch" "$NOMAD_TASK_DIR/work" "$NOMAD_TASK_DIR/tmp"
  export HOME=$NOMAD_TASK_DIR SPARK_LOCAL_DIRS=$shared/scratch
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-$1} SPARK_LOCAL_HOSTNAME=${SPARK_LOCAL_HOSTNAME:-$1}
  if [[ -d $ours/conf ]]; then export SPARK_CONF_DIR=$ours/conf HADOOP_CONF_DIR=$ours/conf; fi
  find_spark
  cd "$NOMAD_TASK_DIR/work" || exit
}

# Last before Spark starts, so that no variable of the user's can be taken for one of ours.
exec_with_environment() {
  read_list environment
  set -- ${#entries[@]} ${entries[@]+"${entries[@]}"} "$@"
  for _ in $(seq "$1"); do
    shift
    export "${1?}"
  done
  shift
  # In another locale the JVM turns each letter outside ASCII, in its arguments and environment, into "?".
  [[ $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8
  exec "$@"
}

is_listening() {
  (exec 3<>"/dev/tcp/$1/$2") 2>/dev/null
}

# Makes a link to this allocation's logs from a template with <allocation> in it.
log_link() {
  echo "${1//<allocation>/$NOMAD_ALLOC_ID}"
}
