/* Turning and zooming a solid, and writing its camera into the text. */
#pragma once

#include "ui/window/document.h"
#include "ui/window/viewport.h"

bool pv_camera_equal(PvCamera a, PvCamera b);

/* Turns the solid as a hand would that moves so many pixels, right and down. */
PvCamera pv_camera_turn(PvCamera camera, PvPoint offset);

PvCamera pv_camera_zoom(PvCamera camera, double factor);

/* The magnifications that are possible; it holds 1. */
PvInterval pv_camera_get_zoom_range(PvCamera camera);

/* Where it stands if the text does not say. */
PvCamera pv_camera_go_home(PvCamera camera);

/* With numbers that are short to write. */
PvCamera pv_camera_round(PvCamera camera);

/* As one step of the history. What is at home is left out. */
void pv_camera_write(PvCamera camera, PvDocument *document);
