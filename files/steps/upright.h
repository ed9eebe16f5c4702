/* A step that turns each page as its orientation says. */
#pragma once

#include "files/page/pages.h"

Pages *upright_new (Pages *source);
