# shellcheck shell=bash
# Builds whatever is missing or stale. Sourced by the scripts in ops, which set $root.
: "${root:?}"
# shellcheck source=ops/lib/java.sh
source "$root/ops/lib/java.sh"

need_node() {
  if ! command -v npm >/dev/null ||
    ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 100 + +b < 2019 ? 1 : 0)'; then
    fail "Building the apps needs Node.js 20.19 or later, with npm."
  fi
}

# Goes by content, since dates say little after a checkout or a copy.
fingerprint() {
  (
    cd "$root" &&
      find "$@" \( -name target -o -name node_modules -o -name dist -o -name test -o -name '.*' \) -prune \
        -o -type f -print0 | LC_ALL=C sort -z | xargs -0 cksum | cksum
  )
}

# unless_current STAMP FINGERPRINT COMMAND...: runs the command if the stamp holds another fingerprint.
unless_current() {
  local stamp=$root/$1 wanted=$2
  shift 2
  [[ $(cat "$stamp" 2>/dev/null) == "$wanted" ]] && return
  [[ -w $root ]] || fail "Studyloom must be built first, but you cannot write to $root."
  mkdir -p "$root/target"
  (
    # Another command may be building the same thing.
    if command -v flock >/dev/null; then flock 9; fi
    [[ $(cat "$stamp" 2>/dev/null) == "$wanted" ]] && exit
    if command -v flock >/dev/null && [[ -d $root/engine/target ]] && ! flock --nonblock "$root/engine/target" true; then
      fail "The sources have changed, but a server is running from this checkout. Stop it before building."
    fi
    rm -f "$stamp"
    (cd "$root" && "$@") >&2 </dev/null 9>&- || fail "The build failed. The cause is above."
    echo "$wanted" >"$stamp"
  ) 9>"$root/target/build.lock"
}

maven() {
  command -v mvn >/dev/null || fail "Building Studyloom needs Maven 3.8 or later."
  MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1 -XX:+UseSerialGC} mvn --batch-mode --quiet -Dstyle.color=never "$@"
}

package_engine() {
  echo "Building the engine. The first build downloads its libraries and takes a few minutes..."
  # Maven would leave a deleted migration, process or library in place.
  rm -rf engine/target/classes search/target/classes engine/target/lib/*.jar
  maven --projects engine --also-make "${@:--Dmaven.test.skip}" package
}

package_app() {
  echo "Building $1..."
  need_node
  install_packages "$1" && npm --prefix "$1" run --silent build -- --logLevel error
}

install_packages() {
  "$root/ops/lib/install-packages" "$root/$1"
}

# build_engine [MAVEN_OPTION...]
# shellcheck disable=SC2120 # Only ops/test gives options.
build_engine() {
  [[ -f $root/engine/target/studyloom.jar ]] || rm -f "$root/engine/target/built"
  unless_current engine/target/built "$(fingerprint pom.xml engine search processes decisions)" package_engine "$@"
}

build_apps() {
  local app
  for app in runner-pwa tasklist-ui; do
    # The staff app shows surveys with the participant app's own pages.
    unless_current "$app/dist/.built" "$(fingerprint "$app" runner-pwa/src/{instruments/survey,ui})" package_app "$app"
  done
}
