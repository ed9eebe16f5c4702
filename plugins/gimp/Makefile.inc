gimpplugin_PROGRAMS = plugins/gimp/respline
plugins_gimp_respline_CPPFLAGS = $(AM_CPPFLAGS) $(GIMP_CFLAGS)
plugins_gimp_respline_LDFLAGS = $(WINDOW_LDFLAGS)
plugins_gimp_respline_LDADD = ui/libui.la batch/libbatch.la draw/libdraw.la bridge/libbridge.la core/libcore.la \
  $(manifest) $(GIMP_LIBS)
plugins_gimp_respline_SOURCES = \
  plugins/gimp/document/change.c plugins/gimp/document/change.h \
  plugins/gimp/document/commit/commit.c plugins/gimp/document/commit/commit.h \
  plugins/gimp/document/commit/floating.c plugins/gimp/document/commit/floating.h \
  plugins/gimp/document/commit/generated.c plugins/gimp/document/commit/generated.h \
  plugins/gimp/document/commit/guides.c plugins/gimp/document/commit/guides.h \
  plugins/gimp/document/commit/locks.c plugins/gimp/document/commit/locks.h \
  plugins/gimp/document/commit/new-image.c plugins/gimp/document/commit/new-image.h \
  plugins/gimp/document/composite.c plugins/gimp/document/composite.h \
  plugins/gimp/document/document.c plugins/gimp/document/document.h plugins/gimp/document/lens.c \
  plugins/gimp/document/lens.h plugins/gimp/document/pixels.c plugins/gimp/document/pixels.h \
  plugins/gimp/document/slices.c plugins/gimp/document/slices.h plugins/gimp/document/stack.c \
  plugins/gimp/document/stack.h plugins/gimp/document/subject.c plugins/gimp/document/subject.h \
  plugins/gimp/host/files.h plugins/gimp/host/host.h plugins/gimp/host/replies.h \
  plugins/gimp/procedures/align.c plugins/gimp/procedures/chart.c \
  plugins/gimp/procedures/compare.c plugins/gimp/procedures/files.c \
  plugins/gimp/procedures/pyramid.c plugins/gimp/procedures/reslice.c \
  plugins/gimp/procedures/scale.c plugins/gimp/procedures/steps.c plugins/gimp/procedures/steps.h \
  plugins/gimp/procedures/table.c plugins/gimp/procedures/table.h plugins/gimp/procedures/warp.c

if HAVE_GIMP3
plugins_gimp_respline_SOURCES += plugins/gimp/host/files-3.c plugins/gimp/host/gimp-3.c \
  plugins/gimp/main-3.c
else
plugins_gimp_respline_SOURCES += plugins/gimp/host/files-2.c plugins/gimp/host/gimp-2.c \
  plugins/gimp/main-2.c
endif

# Help shows the manual from the plug-in's own folder.
gimpplugin_DATA = $(help_pages)

# Scale Files runs the command from there too.
install-exec-local: cli/respline$(EXEEXT)
	folder="$(DESTDIR)$(gimpplugindir)"; $(install_engine)

uninstall-hook:
	rm -f "$(DESTDIR)$(gimpplugindir)/bin/respline$(EXEEXT)"
