# The models have no widgets, so they are built, and tested, without GTK.
noinst_LTLIBRARIES += ui/libmodels.la ui/libui.la
ui_libmodels_la_CPPFLAGS = $(AM_CPPFLAGS) $(GEGL_CFLAGS) $(CAIRO_CFLAGS)
ui_libmodels_la_SOURCES = \
  ui/align/aligning.c ui/align/aligning.h ui/align/sample.c ui/align/sample.h \
  ui/compare/comparison.c ui/compare/comparison.h ui/compare/scores.c ui/compare/scores.h \
  ui/compare/search.c ui/compare/search.h ui/compare/trial.c ui/compare/trial.h \
  ui/dialogs/effects.c ui/dialogs/effects.h ui/listeners.h ui/preview/viewport.c \
  ui/preview/viewport.h ui/reslice/slicing.c ui/reslice/slicing.h ui/runner.c ui/runner.h \
  ui/scale/sizing.c ui/scale/sizing.h ui/scale/stated-size.c ui/scale/stated-size.h ui/settings.c \
  ui/settings.h ui/transform/placing.c ui/transform/placing.h ui/transform/proportions.c \
  ui/transform/proportions.h ui/tuner/tuning.c ui/tuner/tuning.h

ui_libui_la_LIBADD = ui/libmodels.la
ui_libui_la_CPPFLAGS = $(AM_CPPFLAGS) $(GIMP_CFLAGS)
ui_libui_la_SOURCES = \
  ui/align/dialog.c ui/align/list.c ui/align/list.h ui/area.c ui/area.h ui/compare/compare.h \
  ui/compare/controls.c ui/compare/controls.h ui/compare/dialog.c ui/compare/export.c \
  ui/compare/export.h ui/compare/navigator.c ui/compare/navigator.h ui/compare/panes.c \
  ui/compare/panes.h ui/compare/ranking.c ui/compare/ranking.h ui/compare/table.c \
  ui/compare/table.h ui/compat.h ui/dialogs.h ui/dialogs/chart.c ui/dialogs/effects-notice.c \
  ui/dialogs/effects-notice.h ui/dialogs/help.c ui/dialogs/help.h ui/dialogs/panel.c \
  ui/dialogs/panel.h ui/dialogs/pyramid.c ui/dialogs/tool.c ui/dialogs/tool.h ui/dialogs/window.c \
  ui/dialogs/window.h ui/files/dialog.c ui/files/exporting.c ui/files/exporting.h \
  ui/files/file-rows.c ui/files/file-rows.h ui/files/list.c ui/files/list.h ui/files/main-codec.c \
  ui/files/main-codec.h ui/files/recall.c ui/files/recall.h ui/files/saved.c ui/files/saved.h \
  ui/files/size-rows.c ui/files/size-rows.h ui/files/thumbnail.c ui/files/thumbnail.h \
  ui/preview/inset.c ui/preview/inset.h ui/preview/inspector-bar.c ui/preview/inspector-bar.h \
  ui/preview/inspector.c ui/preview/inspector.h ui/preview/preview.c ui/preview/preview.h \
  ui/preview/side.c ui/preview/side.h ui/preview/zoom-bar.c ui/preview/zoom-bar.h \
  ui/reslice/dialog.c ui/reslice/panes.c ui/reslice/panes.h ui/scale/dialog.c ui/scale/framing.c \
  ui/scale/framing.h ui/scale/size-form.c ui/scale/size-form.h ui/transform/correction.c \
  ui/transform/correction.h ui/transform/handles.c ui/transform/handles.h ui/transform/rotate.c \
  ui/transform/transform.c ui/transform/warp-frame.c ui/transform/warp-frame.h ui/tuner/gauges.c \
  ui/tuner/gauges.h ui/tuner/kernel.c ui/tuner/kernel.h ui/tuner/number.c ui/tuner/number.h \
  ui/tuner/option.c ui/tuner/option.h ui/tuner/pad.c ui/tuner/pad.h ui/tuner/plots.c \
  ui/tuner/plots.h ui/tuner/presets.c ui/tuner/presets.h ui/tuner/tuner.c ui/tuner/tuner.h \
  ui/widgets.c ui/widgets.h
