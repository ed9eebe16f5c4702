/* Photoshop's image resources, which JPEG and TIFF carry. */
#pragma once

#include "files/page/content.h"

/* Takes IPTC, the paths and the copyright from them, and names what else they held. */
void photoshop_read (Metadata *metadata, Blob resources, Context *context);

/* Has the paths follow the page's moves. */
void photoshop_follow (Content *content, Context *context);

/* What was taken, and IPTC, as resources again. Empty if there is nothing. */
Blob photoshop_pack (const Metadata *metadata, Context *context);
