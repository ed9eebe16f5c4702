/* GIMP's loaders and exporters, without their dialogs. files-2.c and files-3.c implement it. */
#pragma once

#include "plugins/gimp/host/host.h"

/* Upright, and with every page or frame as a layer. */
HostImage host_load (const char *path);

/* An image of one layer, with its profile and its metadata, in the format of the path's extension.
 * `quality` is for lossy formats, from 1 to 100. */
gboolean host_export (HostImage image, const char *path, int quality);
