/* What the tests of exporting share. */
#pragma once

#include "tests/window/fixture.h"

#define PV_DISC "x, y in [-5, 5]\nx^2 + y^2 <= 16\n"

/* Where the size is beside the point, a figure is quicker to make with few pixels. */
#define PV_COARSELY "with dpi = 72\n"

void pv_open_export_dialog(void);

/* The first is for a dialog that is open, and the second opens it. */
void pv_save_export_to(PvWindow *window, const char *path);
void pv_export_to(PvWindow *window, const char *path);

GBytes *pv_load_bytes(const char *path);

/* That the command line makes the same bytes of the window's text. */
void pv_assert_command_line_agrees(PvFixture *fixture, const char *path);
