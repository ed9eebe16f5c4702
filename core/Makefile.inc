# Our own programs link the whole core statically. The shared library exports only respline.h.

noinst_LTLIBRARIES += core/libcore.la core/simd/libbaseline.la
core_libcore_la_LIBADD = core/simd/libbaseline.la $(GIO_LIBS) $(LIBM)
core_libcore_la_SOURCES = \
  core/adaptive/adaptive.c core/adaptive/adaptive.h core/adaptive/blocks.c core/adaptive/blocks.h \
  core/adaptive/calm.c core/adaptive/calm.h core/adaptive/conditions.c core/adaptive/conditions.h \
  core/adaptive/doubler.c core/adaptive/doubler.h core/adaptive/doubling.c \
  core/adaptive/doubling.h core/adaptive/estimate.c core/adaptive/estimate.h \
  core/adaptive/findings.c core/adaptive/findings.h core/adaptive/layers.c core/adaptive/layers.h \
  core/adaptive/network.c core/adaptive/network.h core/adaptive/patches.c core/adaptive/patches.h \
  core/adaptive/planes.h core/adaptive/weights.c core/adaptive/weights.h core/align/align.c \
  core/align/align.h core/align/alignment.c core/align/alignment.h core/align/choices.c \
  core/align/choices.h core/align/constants.h core/align/estimators/asymmetry.c \
  core/align/estimators/blobs.c core/align/estimators/blobs.h core/align/estimators/both.c \
  core/align/estimators/constellations.c core/align/estimators/correlation.c \
  core/align/estimators/descriptor.c core/align/estimators/descriptor.h \
  core/align/estimators/estimators.h core/align/estimators/features.c \
  core/align/estimators/raster.c core/align/estimators/raster.h core/align/estimators/stars.c \
  core/align/estimators/stars.h core/align/fit.c core/align/fit.h core/align/fourier.c \
  core/align/fourier.h core/align/matches.c core/align/matches.h core/align/orientation.c \
  core/align/orientation.h core/align/pair.c core/align/pair.h core/align/pyramid.c \
  core/align/pyramid.h core/align/refine/finish.c core/align/refine/finish.h \
  core/align/refine/information.c core/align/refine/metrics.h core/align/refine/models.c \
  core/align/refine/models.h core/align/refine/refine.c core/align/refine/refine.h \
  core/align/refine/squares.c core/align/sensor.c core/align/sensor.h core/align/series.c \
  core/align/series.h core/align/solve.c core/align/solve.h core/align/spectrum.c \
  core/align/spectrum.h core/align/verifier/candidates.c core/align/verifier/candidates.h \
  core/align/verifier/grain.c core/align/verifier/grain.h core/align/verifier/verify.c \
  core/align/verifier/verify.h core/align/verifier/votes.c core/align/verifier/votes.h core/api.c \
  core/base.c core/base.h core/folder.c core/folder.h core/geometry/bounds.c core/geometry/field.c \
  core/geometry/field.h core/geometry/mapping.c core/geometry/mapping.h core/geometry/matrix.c \
  core/geometry/matrix.h core/kernel/analysis.c core/kernel/analysis.h core/kernel/cubic.c \
  core/kernel/cubic.h core/kernel/families.c core/kernel/formulas.h core/kernel/kernel.c \
  core/kernel/kernel.h core/kernel/meijering.c core/kernel/piecewise.c core/kernel/piecewise.h \
  core/kernel/poles.c core/kernel/poles.h core/kernel/polynomials.c core/kernel/said.c \
  core/kernel/said.h core/kernel/sharpening.c core/kernel/sharpening.h core/kernel/spec.c \
  core/kernel/windows.c core/measure/charts.c core/measure/charts.h core/measure/experiment.c \
  core/measure/experiment.h core/measure/kinds.c core/measure/kinds.h core/measure/places.c \
  core/measure/places.h core/measure/score.c core/measure/score.h core/measure/sets.c \
  core/measure/slant.c core/measure/survey.c core/measure/survey.h core/merge/average.c \
  core/merge/average.h core/merge/detail.c core/merge/detail.h core/merge/frame.c \
  core/merge/frame.h core/merge/mask.c core/merge/mask.h core/merge/mean.c core/merge/mean.h \
  core/merge/merge.c core/merge/merge.h core/merge/model.c core/merge/model.h core/merge/observe.c \
  core/merge/observe.h core/merge/solver.c core/merge/solver.h core/merge/survey.c \
  core/merge/survey.h core/options/key-file.c core/options/key-file.h core/options/options.c \
  core/options/options.h core/options/parse.c core/options/parse.h core/options/preset-file.c \
  core/options/preset-file.h core/options/presets.c core/options/presets.h core/options/size.c \
  core/options/size.h core/options/table.c core/options/text.c core/options/text.h \
  core/pixels/curve.c core/pixels/curve.h core/pixels/image.c core/pixels/image.h \
  core/pixels/rgba.c core/pixels/rgba.h core/pixels/source.c core/pixels/source.h \
  core/plan/channels.c core/plan/channels.h core/plan/codec.c core/plan/codec.h core/plan/fetch.c \
  core/plan/fetch.h core/plan/format.c core/plan/plan.c core/plan/plan.h core/plan/premultiplied.c \
  core/plan/premultiplied.h core/plan/tasks.c core/plan/tasks.h core/plan/worker.c \
  core/plan/worker.h core/plan/wrapper.c core/plan/wrapper.h core/resample/axis.c \
  core/resample/axis.h core/resample/copy.c core/resample/copy.h core/resample/derive.c \
  core/resample/derive.h core/resample/filters.c core/resample/filters.h core/resample/methods.c \
  core/resample/methods.h core/resample/passes/across.c core/resample/passes/grow.c \
  core/resample/passes/grow.h core/resample/passes/passes.c core/resample/passes/passes.h \
  core/resample/passes/recursion.c core/resample/passes/recursion.h core/resample/passes/shrink.c \
  core/resample/passes/shrink.h core/resample/passes/sums.c core/resample/passes/sums.h \
  core/resample/pyramid.c core/resample/pyramid.h core/resample/recipes.c core/resample/recipes.h \
  core/resample/resize.c core/resample/resize.h core/resample/separable.c \
  core/resample/separable.h core/respline.h core/simd/dispatch.c core/simd/filters/plain.c \
  core/simd/filters/plain.h core/simd/loops.h core/simd/network/convolution.h \
  core/simd/network/doubling.h core/simd/network/plain-convolution.c \
  core/simd/network/plain-doubling.c core/simd/network/plain.h core/simd/pixels/plain-opaque.c \
  core/simd/pixels/plain.c core/simd/pixels/plain.h core/simd/plain.c core/simd/prefetch.h \
  core/simd/ranges/plain.c core/simd/ranges/plain.h core/simd/scalar.h core/simd/warp/plain.c \
  core/simd/warp/plain.h core/situation.c core/situation.h core/system.c core/system.h \
  core/volume/geometry.c core/volume/geometry.h core/volume/matrix3.c core/volume/matrix3.h \
  core/volume/model.c core/volume/model.h core/volume/oblique.c core/volume/oblique.h \
  core/volume/projector.c core/volume/projector.h core/volume/reslice.c core/volume/reslice.h \
  core/volume/separable.c core/volume/separable.h core/volume/volume.c core/volume/volume.h \
  core/volume/words.c core/volume/words.h core/warp/antialias.c core/warp/engine.c \
  core/warp/engine.h core/warp/exact.c core/warp/frame.c core/warp/lens.c core/warp/lens.h \
  core/warp/levels.c core/warp/outside.c core/warp/outside.h core/warp/paint.c core/warp/patch.c \
  core/warp/patch.h core/warp/prefilter.c core/warp/prefilter.h core/warp/sampler.c \
  core/warp/scales.c core/warp/scales.h core/warp/squares.c core/warp/steps.c \
  core/warp/transform.c core/warp/warp.c core/warp/warp.h core/warp/weights.c core/warp/weights.h

vector_sources = \
  core/simd/filters/vector-band.h core/simd/filters/vector-cascade.h \
  core/simd/filters/vector-filters.h core/simd/filters/vector-recursion.h \
  core/simd/filters/vector-scatter.h core/simd/levels/vector-interleave.h \
  core/simd/levels/vector-lanes.h core/simd/network/vector-convolution.h \
  core/simd/network/vector-products.h \
  core/simd/network/vector-doubling.h core/simd/pixels/vector-bytes.h \
  core/simd/pixels/vector-opaque.h core/simd/pixels/vector-pixels.h \
  core/simd/pixels/vector-planes.h core/simd/pixels/vector-srgb.h \
  core/simd/ranges/vector-byte-ranges.h core/simd/ranges/vector-extremes.h core/simd/vector.c \
  core/simd/warp/vector-points.h core/simd/warp/vector-ranges.h core/simd/warp/vector-rays.h \
  core/simd/warp/vector-warp.h core/simd/warp/vector-weights.h
vector_cflags = $(AM_CFLAGS) $(ALIGNMENT_CFLAGS) -ffp-contract=fast -fno-tree-vectorize

core_simd_libbaseline_la_SOURCES = $(vector_sources) core/simd/levels/level-baseline.h
core_simd_libbaseline_la_CFLAGS = $(vector_cflags)

if HAVE_X86_LEVELS
noinst_LTLIBRARIES += core/simd/libavx2.la core/simd/libavx512.la
core_libcore_la_LIBADD += core/simd/libavx2.la core/simd/libavx512.la
core_simd_libavx2_la_SOURCES = $(vector_sources) core/simd/levels/level-avx2.h
core_simd_libavx2_la_CFLAGS = $(vector_cflags) -DLEVEL_AVX2 -mavx2 -mfma
core_simd_libavx512_la_SOURCES = $(vector_sources) core/simd/levels/level-avx512.h
core_simd_libavx512_la_CFLAGS = $(vector_cflags) -DLEVEL_AVX512 -mavx2 -mfma \
  -mavx512f -mavx512bw -mavx512dq -mavx512vl
endif

lib_LTLIBRARIES = core/librespline.la
core_librespline_la_SOURCES =
core_librespline_la_LIBADD = core/libcore.la
core_librespline_la_LDFLAGS = -version-info 3:0:2 -no-undefined
if HAVE_VERSION_SCRIPT
core_librespline_la_LDFLAGS += -Wl,--version-script=$(srcdir)/core/respline.map
else
core_librespline_la_LDFLAGS += -export-symbols-regex \
  "^($$(grep -o 'rsp_[a-z_]* (' $(srcdir)/core/respline.h | tr -d ' (' | paste -s -d '|' -))$$"
endif
EXTRA_DIST += core/respline.map

include_HEADERS = core/respline.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = core/respline.pc
