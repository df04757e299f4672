# Sourced after common.sh: builds and tests the core for another processor or C library.

passed=0 failed=0

# tally NAME COMMAND...: runs the command as one test, and returns its status.
tally() {
  if "${@:2}"; then
    echo "ok $1"
    ((++passed))
  else
    echo "FAILED $1"
    ((++failed))
    return 1
  fi
}

report_tally() {
  echo "$passed passed, $failed failed"
  ((failed == 0))
}

# build_foreign LIBRARIES CMAKE_OPTION...: the core and its C tests, with warnings as errors and
# with only the libraries under that folder.
build_foreign() {
  CI=true build -DCMAKE_FIND_ROOT_PATH="$1" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY \
    -DLCD_TESTS=ON -DLCD_LUA_MODULE=OFF -DLCD_WITH_{FREETYPE,PNG}=OFF "${@:2}"
}

# run_c_tests LABEL [LAUNCHER...]
run_c_tests() {
  local source name
  for source in "$root"/spec/c/*_test.c; do
    name=$(basename "$source" .c)
    tally "$1: $name" env -C "$build_dir" timeout 600 "${@:2}" "./$name" || true
  done
}
