AC_INIT([Respline], [1.2.0], [], [respline])
AC_CONFIG_SRCDIR([core/respline.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])

dnl configure keeps removing a file named core, and would stumble over our folder.
rm () { AS_IF([test "$2" = core], [shift 2; set -- -f "$@"]); command rm "$@"; }

AM_INIT_AUTOMAKE([1.16 foreign subdir-objects dist-xz no-dist-gzip -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_SYS_LARGEFILE
AM_PROG_AR
LT_INIT([disable-static win32-dll])
LT_LIB_M
PKG_PROG_PKG_CONFIG

AC_MSG_CHECKING([whether $CC has the vector extensions])
AC_COMPILE_IFELSE(
  [AC_LANG_SOURCE([[typedef float V __attribute__ ((vector_size (16)));
                    V f (V v) { return __builtin_shufflevector (v, v, 3, 2, 1, 0); }]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_ERROR([Respline needs GCC 12 or Clang 10, or later])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make compiler warnings errors])])
AS_IF([test "x$enable_werror" = xyes], [AC_SUBST([WERROR], [-Werror])])

levels=baseline
AS_CASE([$host_cpu], [x86_64], [
  levels="baseline avx2 avx512"
  AC_DEFINE([HAVE_X86_LEVELS], [1], [Whether the AVX2 and AVX-512 loops are built.])])
AM_CONDITIONAL([HAVE_X86_LEVELS], [test "$levels" != baseline])

dnl GCC does not align the stack for AVX on Windows. GEGL on macOS loads only .dylib.
system=unix
AS_CASE([$host_os],
  [mingw*], [system=windows
    AS_IF([$CC --version | grep -q clang], [],
      [AC_SUBST([ALIGNMENT_CFLAGS], [-Wa,-muse-unaligned-vector-move])])
    AC_SUBST([WINDOW_LDFLAGS], [-mwindows])
    AC_CHECK_TOOL([WINDRES], [windres], [no])
    AS_IF([test "$WINDRES" = no], [AC_MSG_ERROR([Respline needs windres])])],
  [darwin*], [system=macos
    AC_SUBST([MODULE_LDFLAGS], ['-shrext .dylib'])])
AM_CONDITIONAL([HAVE_VERSION_SCRIPT], [test $system = unix])
AM_CONDITIONAL([ON_MACOS], [test $system = macos])
AM_CONDITIONAL([ON_WINDOWS], [test $system = windows])
AC_SEARCH_LIBS([dladdr], [dl])
AC_SEARCH_LIBS([libintl_gettext], [intl])

AC_DEFINE([GETTEXT_PACKAGE], ["respline"], [The domain of the translations.])
AC_PATH_PROG([MSGFMT], [msgfmt])
AS_IF([test -z "$MSGFMT"], [AC_MSG_ERROR([Respline needs msgfmt, from gettext])])

dnl The core needs only GLib. Every other part is built if its libraries are found.
PKG_CHECK_MODULES([GIO], [gio-2.0 >= 2.68])
PKG_CHECK_MODULES([GEGL], [gegl-0.4 >= 0.4.30 gmodule-2.0], [have_gegl=yes], [have_gegl=no])
PKG_CHECK_MODULES([CAIRO], [pangocairo cairo-svg], [have_draw=$have_gegl], [have_draw=no])
have_cli=$have_draw
PKG_CHECK_EXISTS([gexiv2-0.16], [gexiv2=gexiv2-0.16], [gexiv2="gexiv2 >= 0.14"])
PKG_CHECK_MODULES([CODECS],
  [libjpeg libpng libtiff-4 >= 4.5 zlib libdeflate lcms2 libxml-2.0 $gexiv2 gmodule-no-export-2.0],
  [], [have_cli=no])
PKG_CHECK_MODULES([VIPS], [vips >= 8.12], [have_vips=yes], [have_vips=no])
PKG_CHECK_MODULES([JSON], [json-glib-1.0], [], [have_cli=no])
PKG_CHECK_MODULES([GIMP], [gimpui-3.0], [gimp=3],
  [PKG_CHECK_MODULES([GIMP], [gimpui-2.0 >= 2.10], [gimp=2.10], [gimp=no])])
dnl Scale Files runs the command.
AS_IF([test $have_cli = no], [gimp=no])

dnl The command loads libvips when a file needs it. The system's own folders are left to the loader,
dnl so that a user can put another libvips before them. Homebrew's Cellar changes with each version.
vips_folder=$($PKG_CONFIG --variable=libdir vips 2>/dev/null | sed -E 's|/Cellar/(vips)/[[^/]]+|/opt/\1|')
AS_CASE([$system:$vips_folder], [windows:*|*:/usr/lib*|*:/lib*], [vips_folder=])
AC_DEFINE_UNQUOTED([VIPS_FOLDER], ["$vips_folder"], [Where to look for libvips first, if anywhere.])

dnl The NIfTI library has no file for pkg-config. Its headers lie in a folder of their own.
have_nifti=no
AC_ARG_VAR([NIFTI_CFLAGS], [C compiler flags for the NIfTI library])
: ${NIFTI_CFLAGS=-I$($PKG_CONFIG --variable=includedir zlib 2>/dev/null)/nifti}
other_flags=$CPPFLAGS CPPFLAGS="$CPPFLAGS $NIFTI_CFLAGS"
AC_CHECK_HEADER([nifti2_io.h], [AC_CHECK_LIB([nifti2], [nifti_convert_n2hdr2nim], [
  have_nifti=yes CODECS_CFLAGS="$CODECS_CFLAGS $NIFTI_CFLAGS" CODECS_LIBS="$CODECS_LIBS -lnifti2 -lznz"
  AC_DEFINE([HAVE_NIFTI], [1], [Whether the command reads and writes NIfTI.])], [], [-lznz -lz -lm])])
CPPFLAGS=$other_flags

PKG_CHECK_MODULES([ZIMG], [zimg], [have_bench=$have_vips], [have_bench=no])
AS_IF([test "$gimp" = no], [have_bench=no])

dnl Warnings are for our code, not for the libraries' headers.
m4_foreach_w([library], [GIO CAIRO CODECS JSON VIPS GEGL GIMP], [
library[]_CFLAGS=$(echo " $library[]_CFLAGS" | sed 's/ -I/ -isystem /g')])

AM_CONDITIONAL([HAVE_DRAW], [test $have_draw = yes])
AM_CONDITIONAL([HAVE_CLI], [test $have_cli = yes])
AM_CONDITIONAL([HAVE_VIPS], [test $have_vips = yes])
AM_CONDITIONAL([HAVE_GEGL], [test $have_gegl = yes])
AM_CONDITIONAL([HAVE_GIMP], [test $gimp != no])
AM_CONDITIONAL([HAVE_GIMP3], [test $gimp = 3])
AM_CONDITIONAL([HAVE_BENCH], [test $have_bench = yes])

dnl GIMP and GEGL look only in their own folders, whatever our prefix is.
AC_ARG_WITH([gimp-plugin-dir],
  [AS_HELP_STRING([--with-gimp-plugin-dir=DIR], [GIMP's folder of plug-ins @<:@GIMP's own@:>@])],
  [gimp_plugins=$withval],
  [AS_CASE([$gimp], [3], [gimp_package=gimp-3.0], [gimp_package=gimp-2.0])
   gimp_plugins=$($PKG_CONFIG --variable=gimplibdir $gimp_package 2>/dev/null)/plug-ins])
AC_ARG_WITH([gegl-plugin-dir],
  [AS_HELP_STRING([--with-gegl-plugin-dir=DIR], [GEGL's folder of operations @<:@GEGL's own@:>@])],
  [gegl_plugins=$withval],
  [gegl_plugins=$($PKG_CONFIG --variable=pluginsdir gegl-0.4 2>/dev/null)])
AC_SUBST([gimpplugindir], [$gimp_plugins/respline])
AC_SUBST([geglplugindir], [$gegl_plugins])

dnl The name of a user's GIMP folder: 2.10, 3.0, 3.2 and so on.
AS_CASE([$gimp], [3], [series=$($PKG_CONFIG --modversion gimp-3.0 | cut -d. -f1,2)], [series=2.10])
AC_SUBST([GIMP_SERIES], [$series])

AC_CONFIG_FILES([Makefile core/respline.pc])
AC_OUTPUT

AC_MSG_RESULT([
Respline $VERSION

  librespline        yes: $levels
  respline command   $have_cli (needs libjpeg, libpng, libtiff, libdeflate, lcms2, libxml2, gexiv2, GEGL, JSON-GLib and Pango)
  its other formats  $have_vips (needs libvips)
  its NIfTI files    $have_nifti (needs the NIfTI C library)
  GIMP plug-in       $gimp (needs the command, and libgimp 3 or 2.10)
  GEGL operations    $have_gegl (needs GEGL)
  benchmark          $have_bench (needs all of these and zimg)
])
