# The libraries that Respline needs on Windows, in three steps. Source it after toolchain.sh.
# shellcheck shell=bash disable=SC2154

# Debian's source lacks zlib's own files for Windows.
with_bare_compiler() {
  mkdir -p "$sdk/include" "$sdk/lib/pkgconfig"
  "$host-gcc" -O2 -shared ./*.c -o "$sdk/bin/zlib1.dll" "-Wl,--out-implib,$sdk/lib/libz.dll.a" &&
    cp zlib.h zconf.h "$sdk/include" &&
    printf 'Name: zlib\nDescription: zlib\nVersion: 1.3\nLibs: -L%s/lib -lz\nCflags: -I%s/include\n' \
      "$sdk" "$sdk" >"$sdk/lib/pkgconfig/zlib.pc"
}

# Its makefile looks for the configuration of the folder above, which is not built.
with_only_libintl() {
  touch config.h && with_autotools gettext-runtime/intl
}

# All that the core and its tests need.
build_glib() {
  local runtime
  install_cross_packages
  mkdir -p "$sdk/bin"
  for runtime in libgcc_s_seh-1 libstdc++-6 libwinpthread-1; do
    cp -u "$("$host-g++" "-print-file-name=$runtime.dll")" "$sdk/bin"
  done
  library zlib with_bare_compiler
  library gettext with_only_libintl
  library libffi with_autotools . --disable-docs --disable-multi-os-directory --disable-symvers
  library pcre2 with_cmake -DBUILD_STATIC_LIBS=OFF -DPCRE2_BUILD_{TESTS,PCRE2GREP}=OFF
  library glib2.0 with_meson -Dtests=false -D{introspection,man-pages,sysprof,nls}=disabled
}

# For the GEGL operations.
build_gegl() {
  build_glib
  library libpng1.6 with_cmake -DPNG_{STATIC,TESTS,TOOLS}=OFF
  library libjpeg-turbo with_cmake -DENABLE_STATIC=OFF -DWITH_TURBOJPEG=OFF
  library lcms2 with_meson -D{jpeg,tiff}=disabled
  library json-glib with_meson -D{tests,conformance,installed_tests}=false \
    -D{introspection,nls}=disabled
  library babl with_meson -D{with-docs,enable-gir,enable-vapi}=false -Dgi-docgen=disabled
  library gegl with_meson --auto-features=disabled -D{docs,introspection}=false --optimization 0
}

# For the command. Cairo and Pango also serve the plug-in's build.
build_all_libraries() {
  build_gegl
  library expat with_cmake -S expat -DEXPAT_DTD=OFF -DEXPAT_BUILD_{TESTS,EXAMPLES,TOOLS,DOCS}=OFF
  library libwebp with_cmake \
    -DWEBP_BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP,WEBPINFO,WEBPMUX,EXTRAS}=OFF
  library libdeflate with_cmake -DLIBDEFLATE_BUILD_{STATIC_LIB,GZIP}=OFF
  library tiff with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -Dcxx=OFF
  library libxml2 with_cmake -DLIBXML2_WITH_{ICONV,LZMA,PROGRAMS,PYTHON,TESTS}=OFF
  library libexif with_autotools . --disable-docs --disable-nls
  library exiv2 with_cmake -DEXIV2_ENABLE_{BROTLI,INIH,NLS,VIDEO}=OFF -DEXIV2_BUILD_EXIV2_COMMAND=OFF
  library gexiv2 with_meson -D{introspection,vapi,python3,tools}=false
  library vips with_meson -D{introspection,modules}=disabled \
    -D{deprecated,examples,cplusplus}=false
  library pixman with_meson --auto-features=disabled
  library freetype with_meson --auto-features=disabled -Dzlib=system
  library fontconfig with_meson --auto-features=disabled
  library cairo with_meson --auto-features=disabled -D{png,zlib,glib,freetype,fontconfig}=enabled
  library fribidi with_meson -D{docs,bin,tests}=false
  library harfbuzz with_meson --auto-features=disabled -D{glib,gdi,directwrite,freetype}=enabled
  library pango1.0 with_meson --auto-features=disabled -D{cairo,freetype,fontconfig}=enabled \
    -Dbuild-{testsuite,examples}=false
}

# GTK and libgimp are GIMP's to bring. A plug-in needs only their headers, which are the same on all
# systems, and the names of their functions and DLLs.
describe_gimp() {
  local pair header flags=()
  install_packages libgimp-3.0-dev
  mkdir -p "$sdk/gimp"
  for pair in {gimp,gimpbase,gimpcolor,gimpconfig,gimpmath,gimpui,gimpwidgets}-3.0 {gtk,gdk}-3 \
    gdk_pixbuf-2.0 atk-1.0; do
    {
      printf 'LIBRARY "lib%s-0.dll"\nEXPORTS\n' "$pair"
      nm -D --defined-only "/usr/lib/x86_64-linux-gnu/lib$pair.so" | awk '$2 == "T" { print $3 }'
    } >"$sdk/gimp/$pair.def"
    "$host-dlltool" -d "$sdk/gimp/$pair.def" -l "$sdk/gimp/lib$pair.dll.a"
    flags+=("-l$pair")
  done
  for header in gimp-3.0 gtk-3.0 gdk-pixbuf-2.0 atk-1.0; do
    ln -sfn "/usr/include/$header" "$sdk/gimp/$header"
    flags+=("-I$sdk/gimp/$header")
  done
  export GIMP_CFLAGS GIMP_LIBS
  GIMP_CFLAGS="${flags[*]:11} $(for_windows pkg-config --cflags gegl-0.4 pangocairo gmodule-2.0)"
  GIMP_LIBS="-L$sdk/gimp ${flags[*]:0:11} $(for_windows pkg-config --libs gegl-0.4 pangocairo gmodule-2.0)"
}

# Configures the folder $1 for Windows. Our programs need no DLL of the compiler's.
configure_for_windows() {
  for_windows configure_in "$1" --host="$host" --enable-werror "CC=$host-gcc -static-libgcc" CFLAGS=-O2 \
    CPPFLAGS="-I$sdk/include" LDFLAGS="-s -L$sdk/lib"
}
