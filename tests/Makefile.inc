# `make check` runs the tests of the core. scripts/test also runs those in Python, which try the
# installed command, GEGL operations and plug-in.

check_PROGRAMS = tests/core-tests
tests_core_tests_LDADD = core/libcore.la
tests_core_tests_SOURCES = \
  tests/core/definition.c tests/core/main.c tests/core/reference.c tests/core/spy.c \
  tests/core/spy.h tests/core/support.c tests/core/support.h tests/core/test-adaptive.c \
  tests/core/test-alignment.c tests/core/test-analysis.c tests/core/test-experiments.c \
  tests/core/test-faults.c tests/core/test-filters.c tests/core/test-interface.c \
  tests/core/test-kernels.c tests/core/test-loops.c tests/core/test-options.c \
  tests/core/test-plans.c tests/core/test-presets.c tests/core/test-resize.c \
  tests/core/test-sharpening.c tests/core/test-shortcuts.c tests/core/test-volumes.c \
  tests/core/test-warp.c

check_PROGRAMS += tests/check-loops
tests_check_loops_LDADD = core/libcore.la
tests_check_loops_SOURCES = \
  core/simd/check-run.c core/simd/check-run.h core/simd/check.c core/simd/filters/check.c \
  core/simd/network/check.c core/simd/pixels/check.c core/simd/ranges/check.c core/simd/warp/check.c

TESTS = tests/check-loops tests/core-tests

# For ThreadSanitizer.
annotated = -Wl,--wrap=g_mutex_lock,--wrap=g_mutex_unlock,--wrap=g_cond_wait \
  -Wl,--wrap=g_once_init_enter,--wrap=g_once_init_leave \
  -Wl,--wrap=g_thread_pool_new,--wrap=g_thread_pool_push,--wrap=g_thread_pool_free

EXTRA_PROGRAMS += tests/thread-tests tests/ahead-tests tests/strips-tests
tests_thread_tests_SOURCES = $(tests_core_tests_SOURCES) tests/threads/annotations.c
tests_thread_tests_LDADD = core/libcore.la
tests_thread_tests_LDFLAGS = $(annotated)
tests_ahead_tests_SOURCES = tests/threads/annotations.c tests/threads/test-ahead.c
tests_ahead_tests_LDADD = files/libfiles.la core/libcore.la
tests_ahead_tests_LDFLAGS = $(annotated)
tests_strips_tests_SOURCES = tests/threads/annotations.c tests/threads/test-strips.c
tests_strips_tests_LDADD = files/libfiles.la core/libcore.la
tests_strips_tests_LDFLAGS = $(annotated)

EXTRA_PROGRAMS += tests/fuzz-files
tests_fuzz_files_SOURCES = tests/fuzz/files.c
tests_fuzz_files_LDADD = files/libfiles.la core/libcore.la
tests_fuzz_files_LDFLAGS = -fsanitize=fuzzer

EXTRA_PROGRAMS += tests/fuzz-parsers
tests_fuzz_parsers_SOURCES = tests/fuzz/parsers.c
tests_fuzz_parsers_LDADD = core/libcore.la
tests_fuzz_parsers_LDFLAGS = -fsanitize=fuzzer

EXTRA_DIST += tests/fuzz/seeds.py tests/fuzz/words.dict tests/conftest.py tests/command tests/dialogs tests/gimp \
  tests/installation tests/packages tests/probe tests/refuse tests/stored tests/support

if HAVE_GIMP
check_PROGRAMS += tests/model-tests
TESTS += tests/model-tests
tests_model_tests_CPPFLAGS = $(ui_libmodels_la_CPPFLAGS)
tests_model_tests_LDADD = ui/libmodels.la batch/libbatch.la draw/libdraw.la bridge/libbridge.la core/libcore.la
tests_model_tests_SOURCES = \
  tests/core/support.c tests/core/support.h tests/models/main.c tests/models/models.h \
  tests/models/test-batch.c tests/models/test-comparison.c tests/models/test-controls.c \
  tests/models/test-effects.c tests/models/test-geometry.c tests/models/test-inspection.c \
  tests/models/test-slicing.c
endif
