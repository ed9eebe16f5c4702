# Has the GIMP of $kind, $version and $place try Respline, and says what came of it. `install`
# sources it.
# shellcheck shell=sh disable=SC2154,SC2034

say() { printf '  %s\n' "$@"; }

answer() { printf '%s\n' "$answers" | sed -n "s/^respline-$1=//p"; }

# What the loader or GIMP has said of a file of ours.
complaints() {
  printf '%s\n' "$answers" | grep -F "$1" | grep -v '^respline-' | sort -u | sed 's/^/  > /'
}

check_plug_in() {
  file=$(answer folder)/plug-ins/respline/respline
  if [ "$(answer plug-in)" = works ]; then
    [ -e "$file" ] || file="from another of GIMP's folders"
    say "The plug-in works: $file"
    return
  elif [ ! -e "$file" ]; then
    say "The plug-in is missing: $file" "Run install, or copy the folder respline there."
  elif [ ! -x "$file" ]; then
    say "The plug-in may not be run: $file" \
      "Run install again. If this stays, the disk is mounted with noexec."
  else
    say "The plug-in does not load: $file"
    complaints "$file"
    say "Install any library that is named above, and run install again. Otherwise see that" \
      "GIMP's Preferences > Folders > Plug-ins has this folder, or build Respline from source."
  fi
  return 1
}

check_effects() {
  file=$(data_folder)/gegl-0.4/plug-ins/respline.so
  if [ "$(answer effects)" = "$release" ]; then
    [ -e "$file" ] || file="from GEGL's own folder"
    say "The layer effects work: $file"
    return
  elif [ ! -e "$file" ]; then
    say "The layer effects are missing: $file" "Run install."
  elif [ -n "$(answer effects)" ]; then
    say "The layer effects are of version $(answer effects), not $release." \
      "Run install. If this stays, remove the Respline that was installed for all users."
  else
    say "The layer effects do not load: $file"
    complaints "$file"
    say "GEGL looks there only if GEGL_PATH is not set. The plug-in does not need them."
  fi
  return 1
}

# Sets $usable if the plug-in works or should, and $faulty if something does not that should.
check_gimp() {
  printf '\nGIMP %s, %s\n' "$version" "$place"
  if [ -n "$(obstacle)" ]; then
    say "Respline will not work here." "$(obstacle)"
  elif [ "$kind" = download ]; then
    check_download
  else
    answers=$(run_script "$(cat "$here/parts/check.scm")")
    if [ -z "$(answer folder)" ]; then
      say "This GIMP did not start. Its last words:"
      printf '%s\n' "$answers" | tail -n 3 | sed 's/^/  > /'
      faulty=yes
      return
    fi
    if check_plug_in; then usable=yes; else faulty=yes; fi
    check_effects || faulty=yes
  fi
}

check_download() {
  file=$config/GIMP/${version%.*}/plug-ins/respline/respline
  if [ -x "$file" ]; then
    say "Not tried. The plug-in is in place: $file" "To try it, run: install --check '$place'"
    usable=yes
  else
    say "The plug-in is missing: $file" "Run: install '$place'"
    faulty=yes
  fi
}
