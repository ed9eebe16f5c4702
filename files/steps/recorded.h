/* Pages that are read once, and can then be played any number of times. */
#pragma once

#include "files/page/pages.h"

typedef struct Recording Recording;

/* Reads all of the source, which must outlive it. */
Recording *recording_new (Pages *source, GError **error);
void recording_free (Recording *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Recording, recording_free)

/* The recording must outlive them. */
Pages *recording_play (const Recording *self);
