noinst_LTLIBRARIES += files/libfiles.la
files_libfiles_la_CPPFLAGS = $(AM_CPPFLAGS) $(CODECS_CFLAGS) $(JSON_CFLAGS) $(VIPS_CFLAGS)
files_libfiles_la_CFLAGS = $(AM_CFLAGS) -ftree-vectorize
files_libfiles_la_LIBADD = $(CODECS_LIBS) $(JSON_LIBS)
files_libfiles_la_SOURCES = \
  files/codecs/codecs.h files/codecs/deflate.h files/codecs/formats.c files/codecs/formats.h \
  files/codecs/jpeg/attached.c files/codecs/jpeg/attached.h files/codecs/jpeg/gain-map.c \
  files/codecs/jpeg/gain-map.h files/codecs/jpeg/jpeg.h files/codecs/jpeg/read.c \
  files/codecs/jpeg/turn.c files/codecs/jpeg/turn.h files/codecs/jpeg/write.c \
  files/codecs/netpbm/netpbm.h files/codecs/netpbm/read.c files/codecs/netpbm/write.c \
  files/codecs/nifti/nifti.h files/codecs/nifti/read.c files/codecs/nifti/write.c \
  files/codecs/packing.c files/codecs/packing.h files/codecs/png/filters.c \
  files/codecs/png/filters.h files/codecs/png/pixels.c files/codecs/png/pixels.h \
  files/codecs/png/png.h files/codecs/png/read.c files/codecs/png/write.c files/codecs/strips.c \
  files/codecs/strips.h files/codecs/tiff/blocks.c files/codecs/tiff/blocks.h \
  files/codecs/tiff/describe.c files/codecs/tiff/describe.h files/codecs/tiff/directory.c \
  files/codecs/tiff/directory.h files/codecs/tiff/file.c files/codecs/tiff/imagej-data.c \
  files/codecs/tiff/imagej-data.h files/codecs/tiff/pixels.c files/codecs/tiff/pixels.h \
  files/codecs/tiff/read.c files/codecs/tiff/storage.c files/codecs/tiff/storage.h \
  files/codecs/tiff/tags.c files/codecs/tiff/tags.h files/codecs/tiff/tiff.h \
  files/codecs/tiff/write.c files/engine.c files/engine.h files/input.c files/input.h \
  files/metadata/colour.c files/metadata/colour.h files/metadata/exif.c files/metadata/exif.h \
  files/metadata/follow.c files/metadata/follow.h files/metadata/iptc.c files/metadata/iptc.h \
  files/metadata/photoshop.c files/metadata/photoshop.h files/metadata/regions.c \
  files/metadata/regions.h files/metadata/science/description.c \
  files/metadata/science/description.h files/metadata/science/gdal.c files/metadata/science/gdal.h \
  files/metadata/science/geo.c files/metadata/science/geo.h files/metadata/science/imagej.c \
  files/metadata/science/imagej.h files/metadata/science/layout.h files/metadata/science/ome.c \
  files/metadata/science/ome.h files/metadata/science/shaped.c files/metadata/science/shaped.h \
  files/metadata/shapes.c files/metadata/shapes.h files/metadata/xml.c files/metadata/xml.h \
  files/output.c files/output.h files/page/blob.h files/page/content.h files/page/context.c \
  files/page/context.h files/page/pages.c files/page/pages.h files/page/samples.c \
  files/page/samples.h files/steps/adapt.c files/steps/adapt.h files/steps/ahead.c \
  files/steps/ahead.h files/steps/bands.c files/steps/bands.h files/steps/convert.c \
  files/steps/convert.h files/steps/padded.c files/steps/padded.h files/steps/quantised.c \
  files/steps/quantised.h files/steps/recorded.c files/steps/recorded.h files/steps/resampled.c \
  files/steps/resampled.h files/steps/slanted.c files/steps/slanted.h files/steps/surveyed.c \
  files/steps/surveyed.h files/steps/upright.c files/steps/upright.h files/steps/window.c \
  files/steps/window.h files/storage/replace.c files/storage/replace.h files/storage/spool.c \
  files/storage/spool.h files/storage/temporary.c files/storage/temporary.h \
  files/volume/resliced.c files/volume/resliced.h files/volume/slices.c files/volume/slices.h \
  files/whole.c files/whole.h

if HAVE_VIPS
files_libfiles_la_SOURCES += \
  files/codecs/vips/probes.c files/codecs/vips/probes.h files/codecs/vips/read.c \
  files/codecs/vips/start.c files/codecs/vips/vips.h files/codecs/vips/write.c
else
files_libfiles_la_SOURCES += files/codecs/vips/absent.c
endif
