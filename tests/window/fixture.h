/* A fresh window and an empty folder for each test, and what tests ask of them. */
#pragma once

#include "tests/window/driver.h"

#define PV_RING "9 <= x^2 + y^2 <= 16"

/* It goes on for far longer than any test. */
#define PV_ENDLESS "x, y in [-10, 10]; sin(x^2+y^2) <= cos(x y); with eps = 1e-9, strict"

typedef struct {
    PvWindow *window; /* NULL once it has closed */
    char *folder;
    GPtrArray *paths;
} PvFixture;

typedef void (*PvWindowTest)(PvFixture *fixture, PvWindow *window);

/* For the windows of all tests. */
void pv_fixture_set_threads(guint threads);

void pv_fixture_add(const char *name, PvWindowTest test);

/* The path of a file in the test's folder. The fixture owns it. */
const char *pv_fixture_get_path(PvFixture *fixture, const char *name);

/* What a program prints. It has to succeed. */
char *pv_run_tool(const char *const *argv);

/* Replaces the text, as opening a file does, and waits for the picture. */
void pv_show_text(PvWindow *window, const char *text);

/* Gives the window this text as that of a file which it has not read. */
void pv_pretend_file(PvWindow *window, const char *text, GFile *file);

/* Starts PV_ENDLESS, and waits for a picture and the Stop button. */
void pv_start_endless(PvWindow *window);

bool pv_shows_label(gpointer widget, const char *text);
PvView pv_get_view(PvWindow *window);
void pv_assert_text(PvWindow *window, const char *expected);
void pv_assert_file(const char *path, const char *expected);
void pv_assert_answer(PvWindow *window, const char *heading, const char *keys);

/* That a pixel has this colour, to within rounding. */
void pv_assert_color(GdkTexture *image, PvPoint pixel, PvColor color);

/* Where the first panel shows a point of the plane. */
PvPoint pv_get_pixel(PvWindow *window, PvPoint point);

/* Draws the canvas as it is this moment, without running the main loop, and looks at that point. */
void pv_assert_drawn(PvWindow *window, PvPoint point, PvClass class);
void pv_assert_pixel_drawn(PvWindow *window, PvPoint pixel, PvClass class);

/* As pv_driver_find() among the controls, but it has to be there. */
GtkWidget *pv_find_control(PvWindow *window, GType type, const char *text);
GtkDropDown *pv_find_drop_down(PvWindow *window, const char *label);

/* Exports to `path` what stands at this place in the list of the export dialog. */
void pv_export_choice(PvWindow *window, guint choice, const char *path);
