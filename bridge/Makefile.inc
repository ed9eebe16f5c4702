noinst_LTLIBRARIES += bridge/libbridge.la
bridge_libbridge_la_CPPFLAGS = $(AM_CPPFLAGS) $(GEGL_CFLAGS)
bridge_libbridge_la_LIBADD = $(GEGL_LIBS)
bridge_libbridge_la_SOURCES = \
  bridge/resampler.c bridge/resampler.h bridge/samplers.h bridge/formats.c bridge/formats.h bridge/samplers.c \
  bridge/start.h
