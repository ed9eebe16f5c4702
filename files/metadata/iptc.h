/* IPTC's Information Interchange Model, version 4. */
#pragma once

#include "files/page/context.h"

Blob iptc_without_location (Blob iptc, Context *context);
