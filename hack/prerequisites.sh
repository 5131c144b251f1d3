#!/usr/bin/env bash
# Names everything that is missing, with how to install it, before anything starts.
#   prerequisites.sh node       what building and the unit tests need
#   prerequisites.sh stack      what the local stack needs as well
#   prerequisites.sh secure     what it needs with Kerberos
#   prerequisites.sh lint       what fetching the linters needs
#   prerequisites.sh test       all of it, and what the tests need
#   prerequisites.sh java-home  prints the JDK that the stack will use
#   prerequisites.sh chromium   prints the browser that the tests will use
set -euo pipefail

missing=()
has() { command -v "$1" >/dev/null; }
lacks() { missing+=("$1"$'\n'"      $2"); }

# Hadoop's daemons do not start on Java 24 and later, and Spark 3.5 does not support 21.
java_home() {
  local candidate on_path=''
  if has javac; then on_path=$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")"); fi
  for candidate in "${JAVA_HOME:-}" "$on_path" /usr/lib/jvm/*17* /Library/Java/JavaVirtualMachines/*17*/Contents/Home; do
    if [[ -x $candidate/bin/javac ]] && grep -qs '^JAVA_VERSION="17' "$candidate/release"; then
      echo "$candidate"
      return
    fi
  done
  return 1
}

browser() { type -P chromium || type -P google-chrome || type -P chromium-browser; }

check_node() {
  local supported='const [a, b] = process.versions.node.split(".").map(Number);
    process.exit((a === 20 && b >= 19) || (a === 22 && b >= 12) || a > 22 ? 0 : 1)'
  if ! has node || ! has npm || ! node -e "$supported"; then
    lacks 'Node.js 20.19, 22.12 or later, with npm' 'https://nodejs.org/en/download'
  fi
}

check_python() {
  if ! python3 -c 'import pip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    lacks 'Python 3.11 or later, with pip' 'apt-get install python3 python3-pip'
  fi
}

check_stack() {
  java_home >/dev/null || lacks 'JDK 17 (set JAVA_HOME if you have one)' 'apt-get install openjdk-17-jdk-headless'
  has mvn || lacks 'Maven, to download Hadoop' 'apt-get install maven'
  has ps || lacks 'ps' 'apt-get install procps'
  has git || lacks 'git' 'apt-get install git'
  check_python
  # Inside the module, go either is new enough or fetches a toolchain that is.
  if ! (cd "$(dirname "$0")/stack/kubernetes" && go list -m) >/dev/null 2>&1; then
    lacks 'Go 1.26 or later, to build the Kubernetes API server' 'https://go.dev/doc/install'
  fi
}

check_kerberos() {
  if ! PATH=$PATH:/usr/sbin has krb5kdc || ! PATH=$PATH:/usr/sbin has kadmin.local || ! has kinit; then
    lacks 'An MIT Kerberos KDC' 'apt-get install krb5-kdc krb5-admin-server krb5-user'
  fi
  { has krb5-config && has c++; } || lacks "Kerberos' headers and a C++ compiler" 'apt-get install libkrb5-dev g++'
}

check_tests() {
  has curl || lacks 'curl' 'apt-get install curl'
  has openssl || lacks 'openssl' 'apt-get install openssl'
  [[ -n $(browser) ]] || lacks 'Chromium or Chrome' 'apt-get install chromium'
}

case "${1:-}" in
  java-home) java_home ;;
  chromium) browser ;;
  node) check_node ;;
  stack) check_node && check_stack ;;
  secure) check_node && check_stack && check_kerberos ;;
  lint) check_python ;;
  test) check_node && check_stack && check_tests ;;
  *) echo 'usage: prerequisites.sh node|stack|secure|lint|test|java-home|chromium' >&2 && exit 2 ;;
esac

if ((${#missing[@]} > 0)); then
  echo 'Please install these first:' >&2
  printf '  - %s\n' "${missing[@]}" >&2
  exit 1
fi
