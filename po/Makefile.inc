# The translations are installed for the command and the GEGL operations, and once more inside the
# plug-in's folder, where GIMP looks for them.

languages = de fr
catalogues = $(languages:%=po/%.mo)
EXTRA_DIST += po/de.po po/fr.po
CLEANFILES += $(catalogues)

all-local: $(catalogues)

po/%.mo: po/%.po
	$(AM_V_GEN)$(MKDIR_P) po && $(MSGFMT) --check -o $@ $<

install_catalogues = for language in $(languages); do \
    $(MKDIR_P) "$$folder/$$language/LC_MESSAGES" && \
    $(INSTALL_DATA) po/$$language.mo "$$folder/$$language/LC_MESSAGES/respline.mo" || exit 1; \
  done
locale_folders = "$(DESTDIR)$(localedir)"
if HAVE_GIMP
locale_folders += "$(DESTDIR)$(gimpplugindir)/locale"
endif

install-data-local: $(catalogues)
	for folder in $(locale_folders); do $(install_catalogues); done

uninstall-local:
	for folder in $(locale_folders); do rm -f "$$folder"/*/LC_MESSAGES/respline.mo; done

# Brings the translations up to date with the sources.
update-po:
	cd $(srcdir) && find . -name '*.[ch]' -not -path './build*' -not -path './tests/*' | sort | \
	  xgettext --files-from=- --from-code=UTF-8 -k_ -kN_ --no-location -o po/respline.pot && \
	  for language in $(languages); do \
	    msgmerge -q --update --backup=none --no-fuzzy-matching po/$$language.po po/respline.pot; \
	  done

.PHONY: update-po
