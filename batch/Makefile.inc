noinst_LTLIBRARIES += batch/libbatch.la
batch_libbatch_la_SOURCES = \
  batch/batch.c batch/batch.h batch/draft.c batch/draft.h batch/identity.c batch/identity.h \
  batch/plan.c
