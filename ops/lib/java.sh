# shellcheck shell=bash
# Finds Java and starts Studyloom's jar. Sourced by the launcher of a checkout and by that of a release.

fail() {
  echo "error: $*" >&2
  exit 1
}

find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  local program advice="Studyloom needs Java 17 or later. Install it, or set JAVA_HOME."
  program=$(command -v "$java") || fail "$advice"
  # Asking Java for its version would cost a start.
  if grep -Eqs '^JAVA_VERSION="([1-9]|1[0-6])[."]' "$(dirname "$(readlink -f "$program")")"/../{,../}release; then
    fail "$advice"
  fi
  # Java 17 cannot open a file with an accent in its name unless the locale says that names are UTF-8.
  [[ $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8
}

# run_jar HOME JAR ARGUMENT...: becomes the JVM, so that signals reach it.
run_jar() {
  local home=$1 jar=$2 own_options options=(-Xmx512m -XX:+UseSerialGC -XX:+ExitOnOutOfMemoryError -XX:-UsePerfData)
  shift 2
  # The optimising compiler pays off only in what runs for long.
  case ${1:-} in serve | backup | restore | bench) ;; *) options+=(-XX:TieredStopAtLevel=1) ;; esac
  read -ra own_options <<<"${STUDYLOOM_JAVA_OPTIONS:-}"

  exec "$java" "${options[@]}" ${own_options[@]+"${own_options[@]}"} \
    -Duser.timezone=UTC -Duser.language=en -Duser.country= -Dfile.encoding=UTF-8 -Djava.awt.headless=true \
    -Dstudyloom.home="$home" -jar "$jar" "$@"
}
