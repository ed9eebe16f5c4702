bin_PROGRAMS = cli/respline
cli_respline_CPPFLAGS = $(AM_CPPFLAGS) $(JSON_CFLAGS) $(GEGL_CFLAGS) $(CAIRO_CFLAGS)
cli_respline_LDADD = files/libfiles.la draw/libdraw.la bridge/libbridge.la core/libcore.la \
  $(JSON_LIBS)
cli_respline_SOURCES = \
  cli/align.c cli/arguments.c cli/batch.c cli/batch.h cli/command.h cli/compare.c cli/generate.c \
  cli/json.c cli/json.h cli/kernels.c cli/main.c cli/messages.c cli/resample.c cli/reslice.c \
  cli/svg.c cli/targets.c cli/targets.h

dist_man_MANS = cli/respline.1

# bash-completion finds a script by its command's name.
completiondir = $(datadir)/bash-completion/completions
completion_DATA = cli/completion/respline
CLEANFILES += cli/completion/respline

cli/completion/respline: cli/completion.bash
	$(AM_V_GEN)$(MKDIR_P) cli/completion && cp $< $@
