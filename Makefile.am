# One build for the whole tree; each folder describes its own part in Makefile.inc.

ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(top_srcdir) -DLOCALEDIR='"$(localedir)"' -DDOCDIR='"$(docdir)"' \
  -DG_LOG_DOMAIN='"Respline"' $(GIO_CFLAGS)
AM_CFLAGS = -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes $(WERROR) -fno-math-errno

noinst_LTLIBRARIES =
EXTRA_PROGRAMS =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST =

include core/Makefile.inc
if HAVE_GEGL
include bridge/Makefile.inc
endif
if HAVE_DRAW
include draw/Makefile.inc
endif
if HAVE_CLI
include cli/Makefile.inc
endif
include tests/Makefile.inc
if HAVE_BENCH
include bench/Makefile.inc
endif
