# What the scripts share: installing Debian's packages, and building. Source it; do not run it.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
cache=${XDG_CACHE_HOME:-$HOME/.cache}/respline

say() { printf '== %s\n' "$*" >&2; }

die() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | head -n 1)" = installed ]
}

apt_update() {
  # A foreign repository that cannot be reached should not stop us.
  [ -n "${apt_updated:-}" ] || as_root apt-get update -qq || true
  apt_updated=yes
}

# Installs those of the packages that are missing. Elsewhere than on Debian and its relatives it
# only names them, and configure says what it finds.
install_packages() {
  local package missing=()
  if ! command -v apt-get >/dev/null; then
    say "This needs your system's equivalents of: $*"
    return
  fi
  for package; do is_installed "$package" || missing+=("$package"); done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing ${missing[*]}"
  apt_update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o Acquire::Retries=3 "${missing[@]}" >/dev/null || die "apt could not install ${missing[*]}"
}

# Debian 13 and later have GIMP 3, Debian 12 has GIMP 2.10.
libgimp_package() {
  if is_installed libgimp-3.0-dev || ! command -v apt-get >/dev/null; then
    echo libgimp-3.0-dev
  elif is_installed libgimp2.0-dev; then
    echo libgimp2.0-dev
  else
    apt_update >&2
    if apt-cache show libgimp-3.0-dev >/dev/null 2>&1; then
      echo libgimp-3.0-dev
    else
      echo libgimp2.0-dev
    fi
  fi
}

install_build_packages() {
  install_packages build-essential autoconf automake libtool gettext pkgconf gimp gegl \
    "$(libgimp_package)" libgegl-dev libvips-dev libtiff-dev libdeflate-dev libjson-glib-dev \
    libgexiv2-dev liblcms2-dev libxml2-dev libnifti2-dev libniftiio-dev libznz-dev librsvg2-common
}

install_test_packages() {
  install_packages python3-pytest python3-pytest-timeout python3-numpy python3-scipy python3-pil \
    python3-tifffile mate-backgrounds xvfb xauth xdotool openbox imagemagick fonts-dejavu-core \
    locales procps libimage-exiftool-perl libvips-tools python3-nibabel gdal-bin libtiff-tools
}

install_bench_packages() {
  install_packages libzimg-dev
}

install_lint_packages() {
  install_packages clang-format clang-tidy shellcheck flake8 mypy
}

# Configures the folder $1 with the remaining arguments, unless it is configured that way already.
configure_in() {
  local folder=$1 wanted
  shift
  wanted="$* $(pkg-config --list-all | sort | cksum)"
  [ -x "$root/configure" ] || (cd "$root" && autoreconf --install 2>&1 | sed -n '/error/p')
  mkdir -p "$folder"
  [ "$wanted" != "$(cat "$folder/configured" 2>/dev/null)" ] || return 0
  say "Configuring $folder"
  (cd "$folder" && "$root/configure" "$@" >configure.log 2>&1) ||
    die "configure failed: $(tail -n 5 "$folder/configure.log")"
  printf '%s\n' "$wanted" >"$folder/configured"
}

# Line numbers are enough for a backtrace, and compile in two thirds of the time.
configure_for_tests() {
  configure_in "$root/build/test" --enable-werror "CFLAGS=-O2 -g1"
}

make_in() {
  make -s --no-print-directory -j "$(nproc)" -C "$@" LIBTOOLFLAGS=--silent
}

# Runs a command of this tree on the Debian suite $1: here if this is that, and else in a root.
on_debian() {
  if grep -qsx "VERSION_CODENAME=$1" /etc/os-release; then
    (cd "$root" && "${@:2}")
  else
    "$root/scripts/in-debian" "$@"
  fi
}
