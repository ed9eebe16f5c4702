/* Hands each call to the main loop. */
#include "ui/files/main-codec.h"

static const RspCodec *own;

typedef struct
{
  const char *from, *to;
  char **losses; /* NULL when encoding */
  int quality;
  GError **error;
  gboolean succeeded;
  GAsyncQueue *returned;
} Call;

static gboolean
run (gpointer data)
{
  Call *self = data;

  self->succeeded = self->losses ? own->decode (self->from, self->to, self->losses, self->error)
                                 : own->encode (self->from, self->to, self->quality, self->error);
  g_async_queue_push (self->returned, self);
  return G_SOURCE_REMOVE;
}

static gboolean
call (Call self)
{
  g_autoptr (GAsyncQueue) returned = self.returned = g_async_queue_new ();

  g_idle_add (run, &self);
  g_async_queue_pop (returned);
  return self.succeeded;
}

static gboolean
decode (const char *path, const char *tiff, char **losses, GError **error)
{
  return call ((Call){ path, tiff, losses, .error = error });
}

static gboolean
encode (const char *tiff, const char *path, int quality, GError **error)
{
  return call ((Call){ tiff, path, NULL, quality, .error = error });
}

const RspCodec *
rsp_codec_on_main_thread (const RspCodec *codec)
{
  static RspCodec relayed = { NULL, decode, encode };

  own = codec;
  relayed.extensions = codec->extensions;
  return &relayed;
}
