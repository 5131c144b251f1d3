#!/usr/bin/env bash
# Starts Spark's external shuffle service beside an executor.
# shellcheck disable=SC2154 # Nomad sets the variables of the ports.
# shellcheck source=launchers/common.sh
source "$NOMAD_TASK_DIR/outrigger/common.sh"

prepare "$NOMAD_IP_shuffle"
read_list options
export SPARK_SHUFFLE_OPTS="${entries[*]} -Dspark.shuffle.service.port=$NOMAD_PORT_shuffle"
exec_with_environment "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.ExternalShuffleService
