geglplugin_LTLIBRARIES = plugins/gegl/respline.la
plugins_gegl_respline_la_CPPFLAGS = $(AM_CPPFLAGS) $(GEGL_CFLAGS)
plugins_gegl_respline_la_LIBADD = bridge/libbridge.la core/libcore.la
plugins_gegl_respline_la_LDFLAGS = -module -avoid-version -no-undefined $(MODULE_LDFLAGS) \
  -export-symbols-regex '^(gegl_module_|g_module_check_init)'
plugins_gegl_respline_la_SOURCES = \
  plugins/gegl/choosers.c plugins/gegl/choosers.h plugins/gegl/filter.c plugins/gegl/filter.h \
  plugins/gegl/module.c plugins/gegl/operations.c plugins/gegl/operations.h \
  plugins/gegl/properties.c plugins/gegl/properties.h plugins/gegl/specs.c plugins/gegl/specs.h
