# What the makers of packages share. Source it after scripts/common.sh.
# shellcheck shell=bash disable=SC2154,SC2034

packages=$root/build/package
version=$(sed -n 's/^AC_INIT(\[Respline\], \[\([^]]*\)\].*/\1/p' "$root/configure.ac")
stages=$root/build/stage

# Makes the folder $1 anew, with the manual in it.
start_stage() {
  rm -rf "$1"
  mkdir -p "$1/manual" "$packages"
  cp -R "$root"/{README.md,COPYING,docs} "$1/manual"
}
