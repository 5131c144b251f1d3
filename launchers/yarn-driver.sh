#!/usr/bin/env bash
# Does, in the driver's container, the two jobs of spark-submit's that need its files or a JVM: reading the main class
# from a jar, and resolving packages. It then becomes the command that it was given.
set -euo pipefail
shopt -s nullglob

# The operator takes a last line of this form as the reason for a failure.
fail() {
  echo "outrigger: LaunchFailed: $1" >&2
  exit 1
}

manifest_of() {
  local entry=META-INF/MANIFEST.MF
  unzip -p "$1" $entry ||
    (jar=$(readlink -f "$1") && cd tmp && "$JAVA_HOME/bin/jar" xf "$jar" $entry && cat $entry) ||
    python3 -c 'import sys, zipfile; sys.stdout.buffer.write(zipfile.ZipFile(sys.argv[1]).read(sys.argv[2]))' "$1" $entry
}

if [[ -n ${OUTRIGGER_MAIN_JAR:-} ]]; then
  manifest=$(manifest_of "$OUTRIGGER_MAIN_JAR" 2>/dev/null | tr -d '\r') || true
  # A long value goes on in the next line, after a space.
  class=$(sed -n 's/^Main-Class: *//p' <<<"${manifest//$'\n '/}")
  [[ -n $class ]] || fail "No Main-Class could be read from the jar's manifest. Set spec.mainClass."
  set -- "$@" --class "$class"
fi

# Prints a property as the file has it, with a comma after it.
listed() {
  sed -n "s/^$1=\(..*\)/\1,/p" "$properties"
}

if [[ -n ${OUTRIGGER_PACKAGES:-} ]]; then
  ivy=$PWD/__ivy__
  "$JAVA_HOME/bin/java" -Xmx384m -XX:TieredStopAtLevel=1 -Duser.home="$ivy" org.apache.spark.deploy.SparkSubmit \
    --master local --properties-file __spark_conf__/__outrigger_packages__.properties --conf "spark.jars.ivy=$ivy" \
    --class org.apache.spark.deploy.SparkSubmit spark-internal --version >&2 ||
    fail "spec.deps.packages could not be resolved on the driver's node."
  jars=("$ivy"/jars/*.jar)
  uris=$(IFS=, && echo "${jars[*]/#/file://}")
  # An executor does not fetch a jar whose name is on its class path, even where no such file is. So the driver's own
  # class path has them under other names.
  links=()
  for jar in "${jars[@]}"; do
    links+=("__ivy__/driver-${jar##*/}")
    ln -s "$jar" "${links[-1]}"
  done
  properties=__spark_conf__/__spark_conf__.properties
  {
    cat "$properties"
    # The first is for the driver's class loader, and the second has the driver serve them to its executors.
    echo "spark.yarn.secondary.jars=$(listed spark.yarn.secondary.jars)$(IFS=, && echo "${links[*]}")"
    echo "spark.jars=$(listed spark.jars)$uris"
    if [[ $OUTRIGGER_PACKAGES == python ]]; then echo "spark.submit.pyFiles=$(listed spark.submit.pyFiles)$uris"; fi
  } >__outrigger__.properties
  if [[ $OUTRIGGER_PACKAGES == python ]]; then PYTHONPATH=$PYTHONPATH:$(IFS=: && echo "${jars[*]}"); fi
  set -- "$@" --properties-file "$PWD/__outrigger__.properties"
fi

unset OUTRIGGER_MAIN_JAR OUTRIGGER_PACKAGES
exec "$@"
