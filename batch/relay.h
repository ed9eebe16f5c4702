/* Converts a file by the command, with another program's help where the command has no codec. */
#pragma once

#include "batch/codec.h"
#include "batch/engine.h"

typedef struct
{
  RspEngine *engine;
  const RspCodec *codec;
  int quality; /* for the codec */
} RspRelay;

/* As rsp_engine_ask(), for measuring or converting. */
gboolean rsp_relay_ask (const RspRelay *self, RspRequest request, const char *source,
                        const char *target, RspReply *reply, GError **error);
