#!/usr/bin/env bash
# Starts the driver with stock spark-submit, once, and tells the operator what executors need to know.
# shellcheck disable=SC2154 # Nomad sets the variables of the ports.
# shellcheck source=launchers/common.sh
source "$NOMAD_TASK_DIR/outrigger/common.sh"

# Nomad replaces a lost or drained allocation whatever the job says, and starts a task again after its node reboots.
[[ $(<"$ours/approved") == "$NOMAD_ALLOC_ID" ]] ||
  fail Refused 'This allocation replaces the one that was approved to run the driver, and so does not run it.'
mkdir -p "$shared"
mkdir "$shared/started" 2>/dev/null ||
  fail OutcomeUnknown "Nomad started the driver's task a second time, so the first was cut off. It was not run again."

prepare "$NOMAD_IP_driver"
recovery=$NOMAD_SECRETS_DIR/recovery
metrics=$shared/metrics
mkdir -p "$recovery" "$metrics" "$shared/events"

# Entries come in threes: what to do, with which file, under which name.
place_files() {
  read_list files
  set -- ${entries[@]+"${entries[@]}"}
  while (($# >= 3)); do
    local from=$ours/$2
    [[ -e $from ]] || from=$secrets/$2
    if [[ $1 == unpack ]]; then unpack "$from" "$PWD/$3"; else ln -s "$from" "./$3"; fi
    shift 3
  done
}

gauge() {
  local file line value=null
  for file in "$metrics"/*".ExecutorAllocationManager.executors.$1.csv"; do
    line=$(tail -n 1 "$file")
    if [[ $line =~ ,([0-9]+)$ ]]; then value=${BASH_REMATCH[1]}; fi
  done
  echo "$value"
}

# Keeps one small file true for as long as the driver lives.
report_state() {
  local application='' state last='' file tick=0 wanted=null running=null value
  set +e
  while kill -0 $$ 2>/dev/null; do
    # Spark's Master writes this file as soon as a context exists. It holds the executors' environment, so it goes.
    for file in "$recovery"/app_*; do
      application=${file##*/app_}
      rm -f "$file"
    done
    if [[ -n $application ]] && ! is_listening "$NOMAD_IP_driver" "$NOMAD_PORT_driver"; then
      application='' wanted=null running=null
      rm -f "$metrics"/*.csv
    fi
    value=$(gauge numberTargetExecutors) && [[ $value != null ]] && wanted=$value
    value=$(gauge numberAllExecutors) && [[ $value != null ]] && running=$value
    if ((++tick % 120 == 0)); then rm -f "$metrics"/*.csv; fi
    state="{\"application\":\"$application\",\"wanted\":$wanted,\"running\":$running}"
    if [[ $state != "$last" ]]; then
      echo "$state" >"$shared/driver.tmp" && mv "$shared/driver.tmp" "$shared/driver.json" && last=$state
    fi
    sleep 0.5
  done
}

place_files
properties=$NOMAD_SECRETS_DIR/spark.properties
{
  # First, so that an event log of the user's own choosing wins.
  echo "spark.eventLog.dir=file://$shared/events"
  cat "$ours/spark.properties" "$secrets/spark.properties"
  echo "spark.driver.host=$NOMAD_IP_driver"
  echo "spark.driver.port=$NOMAD_PORT_driver"
  echo "spark.driver.blockManager.port=$NOMAD_PORT_blocks"
  echo "spark.ui.port=${NOMAD_PORT_ui:-0}"
  echo "spark.deploy.recoveryDirectory=$recovery"
  echo "spark.metrics.conf.driver.sink.outrigger.directory=$metrics"
} >"$properties"

SPARK_DRIVER_LOG_URL_STDOUT=$(log_link "$OUTRIGGER_STDOUT_LINK")
SPARK_DRIVER_LOG_URL_STDERR=$(log_link "$OUTRIGGER_STDERR_LINK")
export SPARK_DRIVER_LOG_URL_STDOUT SPARK_DRIVER_LOG_URL_STDERR

report_state </dev/null >/dev/null 2>&1 &
read_list arguments
exec_with_environment "$SPARK_HOME/bin/spark-submit" --properties-file "$properties" "${entries[@]}"
