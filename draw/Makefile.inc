noinst_LTLIBRARIES += draw/libdraw.la
draw_libdraw_la_CPPFLAGS = $(AM_CPPFLAGS) $(GEGL_CFLAGS) $(CAIRO_CFLAGS)
draw_libdraw_la_LIBADD = $(CAIRO_LIBS)
draw_libdraw_la_SOURCES = \
  draw/difference.c draw/difference.h draw/kernel-plots.c draw/loupe.c draw/loupe.h draw/overlay.c \
  draw/overlay.h draw/plot.c draw/plot.h draw/scene.c draw/scene.h draw/sheet.c draw/sheet.h \
  draw/trade-off.c
