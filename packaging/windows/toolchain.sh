# Cross-builds libraries for Windows x64 from Debian's sources, on Debian 13. Source it after
# scripts/common.sh. Like GIMP's own installer, it uses the UCRT and MinGW's names for DLLs.
# shellcheck shell=bash disable=SC2154

host=x86_64-w64-mingw32ucrt
sdk=$cache/windows
source_suites=(trixie forky sid bookworm)
wanted_sources=() # those that have been asked for

export WINEPREFIX=$sdk/wine WINEPATH=$sdk/bin WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='

install_cross_packages() {
  install_packages g++-mingw-w64-ucrt64 binutils-mingw-w64-ucrt64 build-essential autoconf automake \
    libtool libltdl-dev gettext autopoint pkgconf meson cmake nasm gperf dpkg-dev \
    libglib2.0-dev-bin python3-gi wine wine64
  # Otherwise Wine starts anew for each of a build's trial programs.
  mkdir -p "$WINEPREFIX"
  wineserver -p60 2>/dev/null || true
}

# Runs a command that is to find the libraries for Windows, and none of this system's.
for_windows() {
  PKG_CONFIG=pkg-config PKG_CONFIG_LIBDIR=$sdk/lib/pkgconfig "$@"
}

# Its lists of sources are kept apart from the system's.
apt_for_sources() {
  apt-get -qq -o "Dir::State::Lists=$sdk/apt" -o "Dir::Etc::SourceList=$sdk/apt.list" \
    -o Dir::Etc::SourceParts=/dev/null -o Dir::Cache::pkgcache= -o APT::Sandbox::User=root "$@"
}

# Mirrors drop files that a point release replaces. Then the upstream tarball serves, or another
# suite's version.
fetch_source() {
  local suite
  for suite in "${source_suites[@]}"; do
    apt_for_sources source --only-source "$1/$suite" && return
    apt_for_sources source --only-source --tar-only "$1/$suite" && tar -x -f ./*.orig.tar.*[z2] &&
      say "$1 is built without Debian's patches, which the mirror lacks" && return
    rm -f ./*
  done
  return 1
}

# Unpacks a source package in $sdk/sources.
unpack_source() {
  local folder=$sdk/sources/$1 mirror
  if [ ! -d "$sdk/apt" ]; then
    mkdir -p "$sdk/apt/partial"
    mirror=$(awk '$1 == "deb" { print $2; exit }' /etc/apt/sources.list)
    printf "deb-src $mirror %s main\n" "${source_suites[@]}" >"$sdk/apt.list"
    apt_for_sources update || true
  fi
  [ ! -d "$folder" ] || return 0
  rm -rf "$folder.part"
  mkdir -p "$folder.part"
  (cd "$folder.part" && fetch_source "$1") >"$sdk/$1.fetch.log" 2>&1 ||
    die "apt could not fetch the source of $1"
  mv "$folder.part"/*/ "$folder"
  rm -rf "$folder.part"
}

configure_with_meson() {
  cat >"$sdk/cross.ini" <<EOF
[binaries]
c = '$host-gcc'
cpp = '$host-g++'
ar = '$host-ar'
strip = '$host-strip'
windres = '$host-windres'
dlltool = '$host-dlltool'
pkg-config = 'pkg-config'
exe_wrapper = 'wine'
[built-in options]
c_args = ['-I$sdk/include']
cpp_args = ['-I$sdk/include']
c_link_args = ['-L$sdk/lib']
cpp_link_args = ['-L$sdk/lib']
[properties]
pkg_config_libdir = '$sdk/lib/pkgconfig'
[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
EOF
  # babl's and GEGL's way of installing debugging symbols works only on Windows itself.
  [ ! -e meson_install_win_debug.py ] || echo '#!/bin/sh' >meson_install_win_debug.py
  meson setup cross --cross-file "$sdk/cross.ini" --prefix "$sdk" --libdir lib --optimization 2 \
    --wrap-mode nodownload -Ddebug=false "$@"
}

with_meson() {
  configure_with_meson "$@" && meson install -C cross
}

with_cmake() {
  for_windows cmake -B cross -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER=$host-gcc -DCMAKE_CXX_COMPILER=$host-g++ -DCMAKE_RC_COMPILER=$host-windres \
    -DCMAKE_{INSTALL_PREFIX,FIND_ROOT_PATH}="$sdk" -DCMAKE_INSTALL_LIBDIR="$sdk/lib" \
    -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE,PACKAGE}=ONLY -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_{C,CXX}_FLAGS_RELEASE='-O2 -DNDEBUG' -DBUILD_SHARED_LIBS=ON "$@" &&
    cmake --build cross --target install
}

# $1 is the folder that holds `configure`.
with_autotools() {
  [ -x "$1/configure" ] || autoreconf --install "$1"
  mkdir cross
  cd cross && for_windows "../$1/configure" --host=$host --prefix="$sdk" --disable-static \
    CFLAGS=-O2 CPPFLAGS="-I$sdk/include" LDFLAGS="-L$sdk/lib" "${@:2}" &&
    make -j "$(nproc)" && make install
}

# Builds the source package $1 with the command that follows, unless that was done already.
library() {
  local name=$1 folder=$sdk/sources/$1
  wanted_sources+=("$name")
  [ "$(cat "$sdk/built/$name" 2>/dev/null)" != "$*" ] || return 0
  say "Building $name for Windows"
  unpack_source "$name"
  rm -rf "$folder/cross"
  (cd "$folder" && "${@:2}") >"$sdk/$name.log" 2>&1 ||
    die "$name could not be built: $(tail -n 20 "$sdk/$name.log")"
  mkdir -p "$sdk/built"
  echo "$*" >"$sdk/built/$name"
}
