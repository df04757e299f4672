# Sourced after common.sh.

# run_specs FOLDER: runs each spec file in a process of its own, shows the output of those that
# fail, and ends with Busted's tally for them all. The specs mostly wait, so more run at once than
# there are cores.
run_specs() {
  local logs=$build_dir/specs file log status=0 started=$SECONDS counts total=(0 0 0 0) index
  local tally='s|^([0-9]+) success(es)? / ([0-9]+) failures? / ([0-9]+) errors? / ([0-9]+) pending.*|\1 \3 \4 \5|p'
  rm -rf "$logs"
  mkdir -p "$logs"
  # The largest first, since those tend to take longest.
  find "$1" -name '*_spec.lua' -printf '%s %p\n' | sort -rn | cut -d' ' -f2- >"$logs/files"
  xargs -P "${LCD_JOBS:-$((3 * $(nproc)))}" -I '{}' bash -c \
    'log=$2/${3//\//-}; lua5.4 "$1" "$3" >"$log" 2>&1 </dev/null && touch "$log.passed" || true' \
    - "$(command -v busted)" "$logs" '{}' <"$logs/files"
  while read -r file; do
    log=$logs/${file//\//-}
    read -ra counts < <(sed -nE "$tally" "$log" | tail -n 1) || counts=(0 0 0 0)
    if [[ ! -e $log.passed ]]; then
      status=1
      ((counts[1] + counts[2])) || counts[2]=1 # a crash prints no tally
    fi
    if ((counts[1] + counts[2] + counts[3])); then
      echo "--- $file"
      sed -E '/^[0-9]+ success(es)? \//d' "$log"
    fi
    for index in 0 1 2 3; do
      total[index]=$((total[index] + counts[index]))
    done
  done <"$logs/files"
  echo "${total[0]} successes / ${total[1]} failures / ${total[2]} errors / ${total[3]} pending :" \
    "$((SECONDS - started)) seconds"
  return $status
}
