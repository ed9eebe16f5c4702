noinst_LTLIBRARIES += ui/libui.la
ui_libui_la_CPPFLAGS = $(AM_CPPFLAGS) $(GIMP_CFLAGS)
ui_libui_la_SOURCES = \
  ui/compare/compare.h ui/compare/comparison.h ui/compare/controls.c ui/compare/dialog.c \
  ui/compare/export.c ui/compare/navigator.c ui/compare/panes.c ui/compare/ranking.c \
  ui/compare/table.c ui/compare/trial.c ui/compare/trial.h ui/compat.h ui/dialogs.h \
  ui/dialogs/chart.c ui/dialogs/effects-notice.c ui/dialogs/effects-notice.h ui/dialogs/help.c \
  ui/dialogs/pyramid.c ui/dialogs/rotate.c ui/dialogs/scale.c ui/dialogs/tool.c \
  ui/dialogs/tool.h ui/dialogs/transform.c ui/dialogs/warp-frame.c ui/dialogs/window.c \
  ui/dialogs/window.h ui/listeners.h ui/preview/preview.c ui/preview/preview.h ui/preview/side.c \
  ui/preview/side.h ui/preview/viewport.c ui/preview/viewport.h ui/runner.c ui/runner.h \
  ui/settings.c ui/settings.h ui/tuner/kernel.c ui/tuner/pad.c ui/tuner/plots.c \
  ui/tuner/presets.c ui/tuner/tuner.c ui/tuner/tuner.h ui/widgets.c ui/widgets.h
