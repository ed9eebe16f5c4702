EXTRA_PROGRAMS += bench/bench
bench_bench_SOURCES = bench/bench.h bench/jobs.c bench/main.c bench/ours.c bench/pictures.c \
  bench/preview.c bench/peer-stb.c bench/peer-vips.c bench/peer-zimg.c bench/timing.c bench/volume.c
bench_bench_CPPFLAGS = $(AM_CPPFLAGS) $(VIPS_CFLAGS) $(GEGL_CFLAGS) $(CAIRO_CFLAGS) $(ZIMG_CFLAGS)
bench_bench_LDADD = draw/libdraw.la bridge/libbridge.la core/libcore.la $(VIPS_LIBS) $(ZIMG_LIBS)

# `all` starts a make of its own, so a second prerequisite would build the libraries twice at once.
bench: all
	$(MAKE) $(AM_MAKEFLAGS) bench/bench$(EXEEXT)
	PYTHONPATH=$(abs_srcdir)/tests /usr/bin/python3 -B $(srcdir)/bench/run.py $(PARTS)
