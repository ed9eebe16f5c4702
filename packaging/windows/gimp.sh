# Cross-builds Debian's GIMP 3 with its windows, for the tests. Source it after libraries.sh.
# Nothing of it goes into a package.
# shellcheck shell=bash disable=SC2154

build_gtk() {
  build_all_libraries
  install_packages libglib2.0-bin libgdk-pixbuf2.0-bin libxml2-utils
  library gdk-pixbuf with_meson --auto-features=disabled -D{png,jpeg}=enabled -Dbuiltin_loaders=all \
    -D{man,tests,installed_tests,gio_sniffing}=false
  library at-spi2-core with_meson --auto-features=disabled -Datk_only=true
  library libepoxy with_meson -Dtests=false -D{glx,egl}=no --optimization 0
  library gtk+3.0 with_meson -D{introspection,demos,examples,tests}=false -Dbuiltin_immodules=yes \
    --optimization 0
}

# Describes the library $1 to GIMP's build alone. With $2, it has the headers of this system's library of
# that name, and functions that do nothing.
stand_in_for() {
  local folder=$sdk/stand-ins flags=() library=''
  mkdir -p "$folder"
  if [ $# = 2 ]; then
    library="-L$folder -l$2"
    nm -D --defined-only "/usr/lib/x86_64-linux-gnu/lib$2.so" |
      awk -F '[ @]' '$2 == "T" { print "void *" $3 " (void) { return 0; }" }' |
      "$host-gcc" -c -x c - -o "$folder/$2.o" && "$host-ar" rc "$folder/lib$2.a" "$folder/$2.o"
    flags=(-I/usr/include/{librsvg-2.0,libappstream-glib,libmypaint,gobject-introspection-1.0})
    cp /usr/include/archive{,_entry}.h "$folder"
  fi
  printf 'brushesdir=/\nlibdir=/\nName: %s\nDescription:\nVersion: 99\nLibs: %s\nCflags: -I%s %s\n' \
    "$1" "$library" "$folder" "${flags[*]}" >"$folder/$1.pc"
}

# The icons and GTK's check marks are SVG, which only librsvg could draw.
copy_gimp_data() {
  local icon icons=$sdk/share/gimp/3.0/icons/Default/scalable/apps
  mkdir -p "$sdk"/{etc,share/locale/de/LC_MESSAGES}
  cp -RL /etc/gimp "$sdk/etc"
  cp -RL /usr/share/gimp "$sdk/share"
  cp /usr/share/locale/de/LC_MESSAGES/gimp30*.mo "$sdk/share/locale/de/LC_MESSAGES"
  for icon in /usr/share/icons/Adwaita/symbolic/{ui,actions,places}/*.svg "$icons"/*-symbolic.svg; do
    gtk-encode-symbolic-svg -o "$icons" "$icon" 128x128 || return
  done
  echo 'check:checked, radio:checked { -gtk-icon-source: -gtk-icontheme("object-select-symbolic"); }' \
    >>"$sdk/share/gimp/3.0/themes/Default/common.css"
  find "$sdk/share/gimp" -name '*.svg' -delete
  # Without introspection, Script-Fu knows no enumeration.
  rm "$sdk"/share/gimp/3.0/scripts/*.scm
  echo '(define RUN-NONINTERACTIVE 1) (define LAYER-MODE-REPLACE 62)' \
    >>"$sdk/share/gimp/3.0/scripts/scriptfu-init/init.scm"
  glib-compile-schemas "$sdk/share/glib-2.0/schemas"
}

# Only the program, its libraries, and the plug-ins for scripts, JPEG and PNG. What serves SVG, PDF,
# MyPaint's brushes, extensions and introspection is left out,
# and so is the check that GEGL has all its operations.
with_the_least_of_gimp() {
  local name plug_ins=(common/file-png file-jpeg/file-jpeg script-fu/script-fu
    script-fu/server/script-fu-server)
  for name in poppler-{glib,data} bzip2 liblzma mypaint-brushes-1.0; do
    stand_in_for "$name"
  done
  stand_in_for librsvg-2.0 rsvg-2 && stand_in_for appstream-glib appstream-glib &&
    stand_in_for libarchive archive && stand_in_for libmypaint mypaint &&
    stand_in_for gobject-introspection-1.0 girepository-1.0 || return
  sed -i 's/! gegl_has_operation (required_ops\[i\])/FALSE/' app/sanity.c
  sed -i 's/if not meson.is_cross_build()/if true/' plug-ins/script-fu/{.,*}/meson.build
  sed -i 's/if (!typelib)/if (FALSE)/' plug-ins/script-fu/libscriptfu/scheme-wrapper.c
  configure_with_meson --auto-features=disabled --optimization 0 -Dcheck-update=no \
    -D{enable-console-bin,libbacktrace,libunwind}=false -Dpkg_config_path="$sdk/stand-ins" || return
  mapfile -t plug_ins < <(printf 'plug-ins/%s.exe\n' "${plug_ins[@]}")
  ninja -k 0 -C cross app/gimp-3.0.exe "${plug_ins[@]}" || return
  find cross -name 'libgimp*.dll' -exec cp -t "$sdk/bin" cross/app/gimp-3.0.exe {} +
  for name in "${plug_ins[@]}"; do
    install -D -t "$sdk/lib/gimp/3.0/plug-ins/$(basename "$name" .exe)" "cross/$name"
  done
  install -D -t "$sdk/lib/gimp/3.0/environ" cross/data/environ/default.env
  copy_gimp_data
}

build_gimp() {
  build_gtk
  install_packages gimp adwaita-icon-theme xsltproc libgtk-3-bin librsvg2-{dev,bin,common} \
    lib{appstream-glib,archive,mypaint,girepository-1.0}-dev
  library gimp with_the_least_of_gimp
}
