# Sourced after common.sh: unpacks Debian packages that must not or cannot be installed, such as
# a kernel, a newer release's library or another architecture's.

downloads=$root/build/downloads

debian_release() { (source /etc/os-release && echo "$VERSION_CODENAME"); }

# The mirror from which this system gets its own release.
debian_mirror() {
  apt-get indextargets --no-release-info --format '$(RELEASE) $(COMPONENT) $(REPO_URI)' |
    awk -v release="$(debian_release)" \
      '($1 == release || $1 ~ /stable$/) && $2 == "main" && !found++ { print $3 }'
}

# open_archive STATE RELEASE ARCHITECTURE: writes STATE/apt.conf, with which apt reads that archive
# and leaves the system's own state alone.
open_archive() {
  local state=$1 release=$2 architecture=$3 mirror
  mirror=$(debian_mirror)
  if [[ -z $mirror ]]; then
    echo "apt's sources name no Debian mirror, and this test needs one." >&2
    return 1
  fi
  mkdir -p "$state"/{lists/partial,cache,none,debs}
  echo "deb [arch=$architecture signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
    "$mirror $release main" >"$state/sources.list"
  cat >"$state/apt.conf" <<END
Dir::Etc::sourcelist "$state/sources.list";
Dir::Etc::sourceparts "$state/none";
Dir::State::lists "$state/lists";
Dir::State::status "/dev/null";
Dir::Cache "$state/cache";
Acquire::Languages "none";
Acquire::Retries "3";
APT::Sandbox::User "$(id -un)";
#clear APT::Architectures;
APT::Architecture "$architecture";
APT::Architectures { "$architecture"; };
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear Acquire::IndexTargets::deb::DEP-11;
END
  apt-get -c "$state/apt.conf" update -qq --error-on=any >&2
}

# unpack_packages FOLDER RELEASE ARCHITECTURE FAMILY PACKAGE...: makes FOLDER, unless it is there.
# Those of the packages' dependencies whose names match the pattern FAMILY are unpacked too.
unpack_packages() {
  local folder=$1 release=$2 architecture=$3 family=$4 state names deb
  shift 4
  [[ ! -d $folder ]] || return 0
  echo "Downloading from Debian $release, for $architecture: $*" >&2
  state=$folder.partial
  rm -rf "$state"
  open_archive "$state" "$release" "$architecture"
  mapfile -t names < <(apt-cache -c "$state/apt.conf" depends --recurse --important "$@" |
    grep -E "^($family)")
  (cd "$state/debs" && apt-get -c "$state/apt.conf" download -qq "$@" "${names[@]}" >&2)
  for deb in "$state"/debs/*.deb; do
    dpkg -x "$deb" "$state/files"
  done
  mv "$state/files" "$folder"
  rm -rf "$state"
}

# Sets gpiod2_options, with which CMake builds against libgpiod 2 from Debian 13.
fetch_gpiod2() {
  local folder=$downloads/gpiod2
  unpack_packages "$folder" trixie "$(dpkg --print-architecture)" libgpiod libgpiod-dev
  gpiod2_options=(-DGPIOD_INCDIR="$folder/usr/include"
    -DGPIOD_LIBRARY="$folder/usr/lib/$(gcc -print-multiarch)/libgpiod.so")
}
