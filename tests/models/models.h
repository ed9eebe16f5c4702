/* The tests of the dialogs' models, which need no display. */
#pragma once

#include "tests/core/support.h"

void add_comparison_tests (void);
void add_geometry_tests (void);
void add_inspection_tests (void);
void add_control_tests (void);
void add_batch_tests (void);
void add_slicing_tests (void);
void add_effects_tests (void);
