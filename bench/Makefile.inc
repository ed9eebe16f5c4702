EXTRA_PROGRAMS += bench/bench
bench_bench_SOURCES = bench/bench.h bench/main.c bench/ours.c bench/pictures.c bench/preview.c \
  bench/peer-opencv.cc bench/peer-vips.c bench/peer-zimg.c
bench_bench_CPPFLAGS = $(AM_CPPFLAGS) $(VIPS_CFLAGS) $(GEGL_CFLAGS) $(CAIRO_CFLAGS) \
  $(ZIMG_CFLAGS) $(OPENCV_CFLAGS)
bench_bench_CXXFLAGS = -Wall -Wextra $(WERROR)
bench_bench_LDADD = draw/libdraw.la bridge/libbridge.la core/libcore.la \
  $(VIPS_LIBS) $(ZIMG_LIBS) -lopencv_imgproc -lopencv_core

# `all` starts a make of its own, so a second prerequisite would build the libraries twice at once.
bench: all
	$(MAKE) $(AM_MAKEFLAGS) bench/bench$(EXEEXT)
	bench/bench
	PYTHONPATH=$(srcdir)/tests /usr/bin/python3 -B $(srcdir)/bench/hosts.py .
