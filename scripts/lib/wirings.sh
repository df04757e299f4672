# Sourced after common.sh.

# each_wiring PROGRAM [ARGUMENT...]: builds, runs a Lua program once for each chip and wiring with
# that wiring's number first, and ends with the tally.
each_wiring() {
  local count passed results
  install_packages "${build_packages[@]}"
  build
  use_checkout
  cd "$root"
  count=$(lua5.4 -e 'print(#require "spec.support.wirings")')
  results=$build_dir/wirings.$$.log
  seq "$count" | xargs -P "$(nproc)" -I '{}' bash -c 'lua5.4 "$@" && echo passed' - "$1" '{}' "${@:2}" |
    tee "$results" | { grep -vx passed || true; } || true
  passed=$(grep -cx passed "$results" || true)
  rm "$results"
  echo "$passed passed, $((count - passed)) failed"
  ((passed == count))
}
