noinst_LTLIBRARIES += batch/libbatch.la
batch_libbatch_la_SOURCES = \
  batch/batch.c batch/batch.h batch/codec.h batch/engine.c batch/engine.h batch/export.c \
  batch/export.h batch/identity.c batch/identity.h batch/plan.c batch/protocol.h batch/relay.c \
  batch/relay.h
