/* Lets other threads use a codec that works only on the main one. */
#pragma once

#include "batch/codec.h"

/* Its functions wait until the main loop has run the codec's. There is one at a time. */
const RspCodec *rsp_codec_on_main_thread (const RspCodec *codec);
