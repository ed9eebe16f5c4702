# One build for the whole tree; each folder describes its own part in Makefile.inc.

ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(top_srcdir) -DG_LOG_DOMAIN='"Respline"' \
  $(GIO_CFLAGS)
AM_CFLAGS = -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes $(WERROR) -fno-math-errno
AM_DISTCHECK_CONFIGURE_FLAGS = --with-gimp-plugin-dir='$${libdir}/gimp' \
  --with-gegl-plugin-dir='$${libdir}/gegl'

noinst_LTLIBRARIES =
EXTRA_PROGRAMS =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = CONTRIBUTING.md .ci .clang-format .clang-tidy setup.cfg .github debian packaging scripts \
  cli/completion.bash $(srcdir)/bench/*.py

# What the dialogs' Help shows.
help_pages = docs/aligning.md docs/dialogs.md docs/volumes.md
dist_doc_DATA = README.md $(help_pages) docs/architecture.md docs/files.md docs/installing.md \
  docs/kernels.md docs/kinds.md docs/library.md docs/limits.md docs/mathematics.md docs/performance.md \
  docs/quality.md docs/scripting.md
imagesdir = $(docdir)/images
dist_images_DATA = docs/images/align.png docs/images/compare.png docs/images/enlargement.png \
  docs/images/kernels.svg docs/images/reslice.png docs/images/rotations.png docs/images/scale.png \
  docs/images/burst.png docs/images/files.png docs/images/kinds.png \
  docs/images/survey.svg docs/images/transform.png

# Every program for Windows links this.
if ON_WINDOWS
manifest = manifest.$(OBJEXT)
$(manifest): packaging/windows/program.manifest
	$(AM_V_GEN)echo '1 24 "$<"' | $(WINDRES) -J rc -O coff -o $@
endif

include core/Makefile.inc
include batch/Makefile.inc
include po/Makefile.inc
include tests/Makefile.inc
if HAVE_GEGL
include bridge/Makefile.inc
include plugins/gegl/Makefile.inc
endif
if HAVE_DRAW
include draw/Makefile.inc
endif
if HAVE_CLI
include files/Makefile.inc
include cli/Makefile.inc
endif
if HAVE_GIMP
include ui/Makefile.inc
include plugins/gimp/Makefile.inc
endif
if HAVE_BENCH
include bench/Makefile.inc
endif

# Installs for this user alone: the plug-in and the GEGL operations where GIMP looks for them, and
# the command in ~/.local/bin.
if ON_MACOS
user_gimp = $$HOME/Library/Application Support/GIMP/$(GIMP_SERIES)
user_data = $${XDG_DATA_HOME:-$$HOME/.local/share}
else
if ON_WINDOWS
user_gimp = $$APPDATA/GIMP/$(GIMP_SERIES)
user_data = $$LOCALAPPDATA
else
user_gimp = $${XDG_CONFIG_HOME:-$$HOME/.config}/GIMP/$(GIMP_SERIES)
user_data = $${XDG_DATA_HOME:-$$HOME/.local/share}
endif
endif
user_plugin = $(user_gimp)/plug-ins/respline
user_operations = $(user_data)/gegl-0.4/plug-ins
user_command = $$HOME/.local/bin/respline$(EXEEXT)
user_figures = $$HOME/.local/libexec/respline-figures$(EXEEXT)

# GIMP fills its folder, and takes over the settings of an older version, only if it makes that
# folder itself.
first_run = $$(command -v timeout >/dev/null && echo timeout 120) gimp-console -idf \
  --batch-interpreter=plug-in-script-fu-eval -b '(gimp-quit 0)' </dev/null >/dev/null 2>&1

install_operations = $(MKDIR_P) "$$folder" && \
  $(INSTALL_DATA) plugins/gegl/.libs/$$(. plugins/gegl/respline.la; echo $$dlname) "$$folder"

install_engine = $(MKDIR_P) "$$folder/bin" && \
  $(LIBTOOL) --silent --mode=install $(INSTALL_PROGRAM) cli/respline$(EXEEXT) "$$folder/bin"

# The plug-in's folder, PLUGIN, with all that it needs and a spare of the GEGL operations.
install-plugin: all
	folder="$(PLUGIN)/locale"; $(install_catalogues)
	folder="$(PLUGIN)/operations"; $(install_operations)
	folder="$(PLUGIN)"; $(install_engine)
	$(LIBTOOL) --silent --mode=install $(INSTALL_PROGRAM) plugins/gimp/respline$(EXEEXT) "$(PLUGIN)"
	for page in $(help_pages); do $(INSTALL_DATA) $(srcdir)/$$page "$(PLUGIN)" || exit 1; done

install-user: all
	folder="$(user_data)/respline/locale"; $(install_catalogues)
if HAVE_GIMP
	test -d "$(user_gimp)" || $(first_run) || true
	$(MAKE) $(AM_MAKEFLAGS) install-plugin PLUGIN="$(user_plugin)"
endif
if HAVE_GEGL
	folder="$(user_operations)"; $(install_operations)
endif
if HAVE_CLI
	$(MKDIR_P) "$$HOME/.local/bin" "$$HOME/.local/libexec"
	$(LIBTOOL) --silent --mode=install $(INSTALL_PROGRAM) cli/respline-figures$(EXEEXT) "$(user_figures)"
	$(LIBTOOL) --silent --mode=install $(INSTALL_PROGRAM) cli/respline$(EXEEXT) "$(user_command)"
endif

uninstall-user:
	rm -rf "$(user_plugin)" "$(user_data)/respline"
	rm -f "$(user_operations)"/respline.*
	rm -f "$(user_command)" "$(user_figures)"

.PHONY: install-plugin install-user uninstall-user bench
