# Sourced by the scripts: finds the checkout, installs Debian packages, builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_dir=${LCD_BUILD:-$root/build}

build_packages=(gcc libc6-dev make cmake pkg-config lua5.4 liblua5.4-dev libutf8proc-dev
  libgpiod-dev libfreetype-dev libpng-dev libstb-dev libharfbuzz-dev libfribidi-dev libicu-dev
  libevdev-dev xfonts-base)

# install_packages NAME...: says which are missing, and installs those.
install_packages() {
  local package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. Needed: $*" >&2
    return
  fi
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing the missing Debian packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}" >&2
}

# build [CMAKE_OPTION...]: builds in $build_dir, and shows the output only on failure.
build() {
  local strict=OFF log=$build_dir/build.log
  [[ -z ${CI:-} ]] || strict=ON
  mkdir -p "$build_dir"
  if ! { cmake -S "$root" -B "$build_dir" -DLCD_WERROR=$strict "$@" &&
    cmake --build "$build_dir" --parallel "$(nproc)"; } >"$log" 2>&1; then
    cat "$log" >&2
    return 1
  fi
}

# use_checkout: makes `require "lcd"` find the checkout and $build_dir.
use_checkout() {
  export LCD_BUILD=$build_dir
  export LUA_PATH_5_4="$root/lua-lcd/?.lua;$root/lua-lcd/?/init.lua;;"
  export LUA_CPATH_5_4="$build_dir/?.so;;"
}
