cli_shared = cli/arguments.c cli/command.h cli/exports.c cli/exports.h cli/json.c cli/json.h cli/messages.c cli/program.c \
  cli/program.h

bin_PROGRAMS = cli/respline
cli_respline_CPPFLAGS = $(AM_CPPFLAGS) $(JSON_CFLAGS)
cli_respline_LDADD = batch/libbatch.la files/libfiles.la core/libcore.la $(manifest) $(JSON_LIBS)
cli_respline_SOURCES = \
  $(cli_shared) cli/align.c cli/serve.c cli/serve.h cli/batch.c cli/batch.h cli/generate.c \
  cli/main.c cli/resample.c cli/reslice.c cli/sources.c cli/sources.h

# The command finds it from its own place, whatever the system's libexecdir is.
figuresdir = $(bindir)/../libexec
figures_PROGRAMS = cli/respline-figures
cli_respline_figures_CPPFLAGS = $(cli_respline_CPPFLAGS) $(GEGL_CFLAGS) $(CAIRO_CFLAGS)
cli_respline_figures_LDADD = draw/libdraw.la bridge/libbridge.la $(cli_respline_LDADD)
cli_respline_figures_SOURCES = $(cli_shared) cli/figures/compare.c cli/figures/figures.h \
  cli/figures/kernels.c cli/figures/main.c cli/figures/svg.c

dist_man_MANS = cli/respline.1

# bash-completion finds a script by its command's name.
completiondir = $(datadir)/bash-completion/completions
completion_DATA = cli/completion/respline
CLEANFILES += cli/completion/respline

cli/completion/respline: cli/completion.bash
	$(AM_V_GEN)$(MKDIR_P) cli/completion && cp $< $@
