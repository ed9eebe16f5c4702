noinst_LTLIBRARIES += files/libfiles.la
files_libfiles_la_CPPFLAGS = $(AM_CPPFLAGS) $(CODECS_CFLAGS) $(VIPS_CFLAGS)
files_libfiles_la_LIBADD = $(CODECS_LIBS)
files_libfiles_la_SOURCES = \
  files/adapt.c files/adapt.h files/ahead.c files/ahead.h files/bands.c files/bands.h \
  files/codecs/codecs.h files/codecs/jpeg-read.c files/codecs/jpeg-write.c files/codecs/jpeg.h \
  files/codecs/netpbm.c files/codecs/packing.c files/codecs/packing.h files/codecs/png-read.c \
  files/codecs/png-write.c files/codecs/png.h files/codecs/probes.c files/codecs/probes.h \
  files/codecs/tiff-describe.c files/codecs/tiff-file.c files/codecs/tiff-read.c \
  files/codecs/tiff-write.c files/codecs/tiff.h files/codecs/vips-read.c \
  files/codecs/vips-start.c files/codecs/vips-write.c files/codecs/vips.h files/colour.c \
  files/colour.h files/content.h files/convert.c files/convert.h files/describe.c \
  files/describe.h files/exif.c files/exif.h files/formats.c files/formats.h files/geo.c \
  files/geo.h files/input.c files/input.h files/ledger.c files/ledger.h files/metadata.c \
  files/metadata.h files/output.c files/output.h files/pages.c files/pages.h files/replace.c \
  files/replace.h files/resampled.c files/resampled.h files/samples.c files/samples.h \
  files/spool.c files/spool.h files/upright.c files/upright.h files/volume/resliced.c \
  files/volume/resliced.h files/volume/slices.c files/volume/slices.h files/volume/store.c \
  files/volume/store.h files/whole.c files/whole.h files/window.c files/window.h
