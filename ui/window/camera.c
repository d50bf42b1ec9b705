#include "ui/window/camera.h"

#include "core/interval/decimal.h"
#include "core/lang/option-table.h"

#define DEGREES_PER_PIXEL 0.3125 /* an arrow key turns by 15 degrees */

bool
pv_camera_equal(PvCamera a, PvCamera b)
{
    return a.azimuth == b.azimuth && a.elevation == b.elevation && a.zoom == b.zoom &&
           a.cutaway == b.cutaway;
}

PvCamera
pv_camera_turn(PvCamera camera, PvPoint offset)
{
    camera.azimuth = remainder(camera.azimuth - offset.x * DEGREES_PER_PIXEL, 360);
    camera.elevation = fmax(-90, fmin(camera.elevation + offset.y * DEGREES_PER_PIXEL, 90));
    return camera;
}

PvCamera
pv_camera_zoom(PvCamera camera, double factor)
{
    const PvInterval allowed = pv_option_find("zoom")->allowed;

    camera.zoom = fmax(allowed.lo, fmin(camera.zoom * factor, allowed.hi));
    return camera;
}

PvInterval
pv_camera_get_zoom_range(PvCamera camera)
{
    const PvInterval allowed = pv_option_find("zoom")->allowed;

    return (PvInterval){allowed.lo / camera.zoom, allowed.hi / camera.zoom};
}

PvCamera
pv_camera_go_home(PvCamera camera)
{
    PvCamera home = pv_options_default().camera;

    home.cutaway = camera.cutaway;
    return home;
}

PvCamera
pv_camera_round(PvCamera camera)
{
    char zoom[G_ASCII_DTOSTR_BUF_SIZE];

    camera.azimuth = round(camera.azimuth);
    camera.elevation = round(camera.elevation);
    camera.zoom = g_ascii_strtod(g_ascii_formatd(zoom, sizeof zoom, "%.3g", camera.zoom), NULL);
    return camera;
}

static void
write_number(PvDocument *document, const char *key, double value, double home)
{
    const PvDecimal decimal = pv_decimal_round_trip(value);

    pv_document_set_option(document, key, value != home ? decimal.text : NULL);
}

void
pv_camera_write(PvCamera camera, PvDocument *document)
{
    const PvCamera home = pv_camera_go_home(camera);

    pv_document_begin_step(document);
    write_number(document, "azimuth", camera.azimuth, home.azimuth);
    write_number(document, "elevation", camera.elevation, home.elevation);
    write_number(document, "zoom", camera.zoom, home.zoom);
    pv_document_end_step(document);
}
