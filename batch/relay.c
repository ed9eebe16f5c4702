/* The files between the two programs lie in a temporary folder. */
#include "batch/relay.h"

#include "core/folder.h"

#include <glib/gstdio.h>

typedef struct
{
  const RspRelay *relay;
  const char *source, *target;
  char *folder;
  char *decoded, *draft, *encoded;
} Passage;

static void
passage_clear (Passage *self)
{
  char *const paths[] = { self->decoded, self->draft, self->encoded, self->folder };

  for (int i = 0; i < RSP_COUNT (paths) && self->folder; i++)
    {
      g_remove (paths[i]);
      g_free (paths[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Passage, passage_clear)

/* Some encoders store the name, so that of the result is its own. */
static gboolean
open_folder (Passage *self, GError **error)
{
  g_autofree char *name = g_path_get_basename (self->target);

  if (self->folder)
    return TRUE;
  if (!(self->folder = g_dir_make_tmp ("respline-XXXXXX", error)))
    return FALSE;
  self->decoded = g_build_filename (self->folder, ".decoded.tif", NULL);
  self->draft = g_build_filename (self->folder, ".draft.tif", NULL);
  self->encoded = g_build_filename (self->folder, name, NULL);
  return TRUE;
}

static gboolean
is_for_codec (const Passage *self, const char *path)
{
  g_autofree char *extension = g_ascii_strdown (rsp_find_extension (path), -1);

  return g_strv_contains (self->relay->codec->extensions, extension);
}

/* Whether the command has only lacked a codec. That is no error yet. */
static gboolean
forgive (GError **error, int code)
{
  if (*error && !g_error_matches (*error, RSP_ERROR, code))
    return FALSE;
  g_clear_error (error);
  return TRUE;
}

/* Takes the losses over. */
static void
add_losses (RspReply *reply, char *losses)
{
  g_autofree char *first = reply->losses, *second = losses;

  reply->losses = first || second
                      ? g_strjoin ("; ", first ? first : second, first ? second : NULL, NULL)
                      : NULL;
}

static gboolean
produce (Passage *self, RspRequest request, const char *source, RspReply *reply, GError **error)
{
  const RspRelay *relay = self->relay;
  RspReply placed;

  if ((request == RSP_REQUEST_MEASURE || !is_for_codec (self, self->target))
      && rsp_engine_ask (relay->engine, request, source, self->target, reply, error))
    return TRUE;
  if (!forgive (error, RSP_ERROR_NO_ENCODER) || !open_folder (self, error)
      || !rsp_engine_ask (relay->engine, RSP_REQUEST_DRAFT, source, self->draft, reply, error)
      || !relay->codec->encode (self->draft, self->encoded, relay->quality, error)
      || !rsp_engine_ask (relay->engine, RSP_REQUEST_PLACE, self->encoded, self->target, &placed,
                          error))
    return FALSE;
  add_losses (reply, placed.losses);
  return TRUE;
}

static gboolean
pass (Passage *self, RspRequest request, RspReply *reply, GError **error)
{
  g_autofree char *losses = NULL;

  if (!is_for_codec (self, self->source) && produce (self, request, self->source, reply, error))
    return TRUE;
  if (!forgive (error, RSP_ERROR_NO_DECODER) || !open_folder (self, error)
      || !self->relay->codec->decode (self->source, self->decoded, &losses, error)
      || !produce (self, request, self->decoded, reply, error))
    return FALSE;
  add_losses (reply, g_steal_pointer (&losses));
  return TRUE;
}

gboolean
rsp_relay_ask (const RspRelay *self, RspRequest request, const char *source, const char *target,
               RspReply *reply, GError **error)
{
  g_auto (Passage) passage = { self, source, .target = target };
  g_autoptr (GError) cause = NULL;

  *reply = (RspReply){ 0 };
  if (pass (&passage, request, reply, &cause))
    return TRUE;
  g_clear_pointer (&reply->losses, g_free);

  /* The user knows nothing of the files in between. */
  g_autoptr (GString) message = g_string_new (cause->message);

  if (passage.folder)
    {
      g_string_replace (message, passage.decoded, source, 0);
      g_string_replace (message, passage.draft, target, 0);
      g_string_replace (message, passage.encoded, target, 0);
    }
  g_set_error_literal (error, cause->domain, cause->code, message->str);
  return FALSE;
}
