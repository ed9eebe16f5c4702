# Finds the user's GIMPs, and knows what each kind allows. `install` sources it.
# shellcheck shell=sh disable=SC2154,SC2034

config=${XDG_CONFIG_HOME:-$HOME/.config}
data=${XDG_DATA_HOME:-$HOME/.local/share}
flatpak=$HOME/.var/app/org.gimp.GIMP
snap=$HOME/snap/gimp/current

# The line for a GIMP of the kind $1 at the place $2, if the text that comes in has a version.
describe() {
  number=$(grep -o -m 1 '[0-9]\+\.[0-9]\+\.[0-9]\+' | head -n 1)
  [ -z "$number" ] || printf '%s %s %s\n' "$1" "$number" "$2"
}

version_of() {
  LC_ALL=C timeout 60 "$1" --version </dev/null 2>/dev/null | grep '^GNU Image' || true
}

# Gives a line for each GIMP: its kind, version and place. The arguments are further programs.
# An AppImage that was merely found is a "download", and is never run.
list_gimps() {
  for program; do
    case $program in *.[Aa]pp[Ii]mage) kind=appimage ;; *) kind=program ;; esac
    version_of "$program" | describe $kind "$program"
  done
  if program=$(command -v gimp-console); then
    version_of "$program" | describe program "$program"
  fi
  LC_ALL=C flatpak info org.gimp.GIMP 2>/dev/null | grep 'Version:' | describe flatpak "the Flatpak"
  snap list gimp 2>/dev/null | describe snap "the Snap"
  downloads=$(xdg-user-dir DOWNLOAD 2>/dev/null || echo "$HOME")
  for folder in "${downloads#"$HOME"}" '' /Downloads /Applications /AppImages /.local/bin; do
    for file in "$HOME$folder"/[Gg][Ii][Mm][Pp]*.[Aa]pp[Ii]mage; do
      printf '%s\n' "$@" | grep -qxF "$file" || echo "${file##*/}" | describe download "$file"
    done
  done | sort -u
}

# The functions below concern the GIMP of $kind, $version and $place.

# Says why it cannot run the plug-in, if that is known beforehand.
obstacle() {
  case $kind:$version in
    *:"$major".*) ;;
    *)
      echo "This archive is for GIMP $major. Take the one named linux-gimp${version%%.*}."
      return
      ;;
  esac
  case $kind:$version in
    snap:*)
      # Earlier Snaps have a folder of their own, from which they may run programs.
      [ -d "$snap/.config/GIMP/${version%.*}" ] ||
        echo "The Snap may not run programs from your GIMP folder. Use the Flatpak or the AppImage."
      ;;
    appimage:3.0.* | download:3.0.*)
      echo "In this AppImage a plug-in does not find GIMP's libraries. Use that of GIMP 3.2 or later."
      ;;
  esac
}

data_folder() {
  case $kind in
    flatpak) echo "$flatpak/data" ;;
    snap) echo "$snap/.local/share" ;;
    *) echo "$data" ;;
  esac
}

# Runs a script in it, without windows, and gives all that it says.
run_script() {
  set -- -nidfc --batch-interpreter=plug-in-script-fu-eval -b "$1"
  case $kind in
    flatpak) set -- flatpak run org.gimp.GIMP "$@" ;;
    snap) set -- snap run gimp "$@" ;;
    *) set -- "$place" "$@" ;;
  esac
  LC_ALL=C timeout 300 "$@" </dev/null 2>&1 || true
}
