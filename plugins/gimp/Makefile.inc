gimpplugin_PROGRAMS = plugins/gimp/respline
plugins_gimp_respline_CPPFLAGS = $(AM_CPPFLAGS) $(GIMP_CFLAGS)
plugins_gimp_respline_LDFLAGS = $(WINDOW_LDFLAGS)
plugins_gimp_respline_LDADD = ui/libui.la draw/libdraw.la bridge/libbridge.la core/libcore.la \
  $(GIMP_LIBS)
plugins_gimp_respline_SOURCES = \
  plugins/gimp/align.c plugins/gimp/align.h plugins/gimp/change.c plugins/gimp/change.h \
  plugins/gimp/commit.c plugins/gimp/commit.h plugins/gimp/composite.c plugins/gimp/composite.h \
  plugins/gimp/document.c plugins/gimp/document.h plugins/gimp/files.c plugins/gimp/files.h \
  plugins/gimp/floating.c plugins/gimp/floating.h plugins/gimp/generated.c \
  plugins/gimp/generated.h plugins/gimp/holds.c plugins/gimp/holds.h plugins/gimp/host.h \
  plugins/gimp/marks.c plugins/gimp/marks.h plugins/gimp/new-image.c plugins/gimp/new-image.h \
  plugins/gimp/pictures.c plugins/gimp/pictures.h plugins/gimp/pixels.c plugins/gimp/pixels.h \
  plugins/gimp/procedures.c plugins/gimp/procedures.h plugins/gimp/replies.h \
  plugins/gimp/reslice.c plugins/gimp/slices.c plugins/gimp/slices.h plugins/gimp/stack.c \
  plugins/gimp/stack.h plugins/gimp/steps.c plugins/gimp/steps.h

if HAVE_GIMP3
plugins_gimp_respline_SOURCES += plugins/gimp/host-3.c
else
plugins_gimp_respline_SOURCES += plugins/gimp/host-2.c
endif

# Help shows the manual from the plug-in's own folder.
gimpplugin_DATA = $(help_pages)
