/* Figures of three axes. */

#include "tests/figure/fixture.h"
#include "ui/figure/light.h"

#define BALL "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3\n"

/* A panel with next to no margins. */
static PvFigure
make_part(PvResult *result, int size)
{
    const PvFigure figure = make_figure(result, result->view, size, size);
    return pv_figure_get_part(&figure, 0);
}

static PvRelief *
make_relief(const PvFigure *part)
{
    return pv_relief_new(part, 1, (int)part->plot.width, (int)part->plot.height, NULL);
}

static char
read_cell(const PvRelief *relief, int x, int y)
{
    const guint32 owner = relief->owners[y * relief->width + x];

    if (owner == 0)
        return ' ';
    return pv_relief_get_stone(relief, owner)->is_shell ? '?' : '#';
}

static int
count_cells(const char *text, char letter)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure part = make_part(result, 100);
    g_autoptr(PvRelief) relief = make_relief(&part);
    int count = 0;

    for (int i = 0; i < 100 * 100; i++)
        count += read_cell(relief, i % 100, i / 100) == letter;
    return count;
}

static void
test_picture(void)
{
    /* Seen along y, where the domain cuts it: x goes right and z up. */
    g_autoptr(PvResult) result = solve("x, y, z in [0, 8]; x + 0y >= 2.6; z <= 5.4\n"
                                       "with azimuth = -90, elevation = 0, eps = 0.1");
    const PvFigure part = make_part(result, 14);
    g_autoptr(PvRelief) relief = make_relief(&part);
    g_autoptr(GString) picture = g_string_new("\n");

    for (int y = 2; y < 12; y++) {
        for (int x = 2; x < 12; x++)
            g_string_append_c(picture, read_cell(relief, x, y));
        g_string_append(picture, "|\n");
    }
    g_assert_cmpstr(picture->str, ==,
                    "\n"
                    "          |\n"
                    "          |\n"
                    "          |\n"
                    "   ?????? |\n"
                    "   ??#### |\n"
                    "   ??#### |\n"
                    "   ??#### |\n"
                    "   ??#### |\n"
                    "   ??#### |\n"
                    "          |\n");
}

static void
test_what_shows(void)
{
    g_assert_cmpint(count_cells(BALL "with eps = 0.1", '#'), ==, 0);
    g_assert_cmpint(count_cells(BALL "with eps = 0.1", '?'), >, 1800);
    g_assert_cmpint(count_cells(BALL "with eps = 0.1, cutaway", '#'), >, 300);
    g_assert_cmpint(count_cells("x, y, z in [0, 2]; x^2 + y^2 + z^2 <= 3; with eps = 0.1", '#'), >,
                    1000);
    g_assert_cmpint(count_cells("x, y, z, w in [-2, 2]; x^2 + y^2 + z^2 + w^2 <= 3\n"
                                "with show = solid, eps = 0.3, cutaway",
                                '#'),
                    >, 200);
    g_assert_cmpint(count_cells("x, y, z in [-2, 2]; x^2 + y^2 + z^2 < -1", ' '), ==, 100 * 100);
    g_assert_cmpint(count_cells("x, y, z in [-2, 2]; (x - 0.3)^2 + (y - 0.7)^2 + (z - 0.1)^2 <= 0\n"
                                "with eps = 1e-9",
                                '?'),
                    >=, 1);
}

/* For each cell, how near the inside and the shell come, by every leaf and without shortcuts. */
typedef struct {
    double inside;
    double shell;
    bool is_near_a_box;
} Nearest;

/* The hull of its corners on the screen. */
static PvView
project_hull(const PvSpace *space, const PvBrick *piece)
{
    PvView hull = {PV_EMPTY, PV_EMPTY};

    for (guint corner = 0; corner < 8; corner++) {
        PvVector point;
        for (guint axis = 0; axis < 3; axis++)
            point.at[axis] = (corner >> axis & 1 ? piece->hi : piece->lo).at[axis];

        const PvSpot spot = pv_space_project(space, point);
        hull = (PvView){pv_interval_hull(hull.x, pv_point(spot.x)),
                        pv_interval_hull(hull.y, pv_point(spot.y))};
    }
    return hull;
}

static void
add_leaf(Nearest *nearest, const PvRelief *relief, const PvBrick *piece, bool is_shell)
{
    /* The middle and the corners of a cell: a shell counts wherever it touches. */
    static const PvSpot spots[] = {
        {0.5, 0.5}, {0.01, 0.01}, {0.99, 0.01}, {0.01, 0.99}, {0.99, 0.99}};
    const PvSpace *space = &relief->space;
    const PvView hull = project_hull(space, piece);
    const int reach = 3;

    for (int y = MAX((int)hull.y.lo - reach, 0); y < MIN(hull.y.hi + reach, relief->height); y++) {
        for (int x = MAX((int)hull.x.lo - reach, 0); x < MIN(hull.x.hi + reach, relief->width);
             x++) {
            Nearest *cell = &nearest[y * relief->width + x];
            double *best = is_shell ? &cell->shell : &cell->inside;

            if (!cell->is_near_a_box)
                cell->is_near_a_box =
                    pv_space_hit(space, piece, 4, (PvSpot){x + 0.5, y + 0.5}) > -INFINITY;
            if (x + 1 < hull.x.lo || x > hull.x.hi || y + 1 < hull.y.lo || y > hull.y.hi)
                continue;
            for (gsize i = 0; i < (is_shell ? G_N_ELEMENTS(spots) : 1); i++)
                *best = fmax(*best, pv_space_hit(space, piece, is_shell ? 0 : 0.009,
                                                 (PvSpot){x + spots[i].x, y + spots[i].y}));
        }
    }
}

static Nearest *
find_nearest(const PvResult *result, const PvRelief *relief)
{
    Nearest *nearest = g_new0(Nearest, relief->width * relief->height);
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));

    for (int i = 0; i < relief->width * relief->height; i++)
        nearest[i] = (Nearest){-INFINITY, -INFINITY, false};
    while (pv_cursor_next(cursor)) {
        PvBrick brick;
        PvBrick pieces[3];

        if (!pv_cursor_is_leaf(cursor) || pv_cursor_get_class(cursor) == PV_CLASS_OUTSIDE ||
            !pv_space_place(&relief->space, pv_cursor_get_box(cursor), &brick))
            continue;
        for (guint i = pv_space_cut(&relief->space, &brick, pieces); i-- > 0;)
            add_leaf(nearest, relief, &pieces[i], pv_cursor_get_class(cursor) != PV_CLASS_INSIDE);
    }
    return nearest;
}

static void
assert_honest(const PvFigure *part)
{
    g_autoptr(PvRelief) relief = make_relief(part);
    g_autofree Nearest *nearest = find_nearest(part->result, relief);
    int touched = 0;

    for (int i = 0; i < relief->width * relief->height; i++) {
        const char letter = read_cell(relief, i % relief->width, i / relief->width);
        const double front = fmax(nearest[i].inside, nearest[i].shell);

        touched += front > -INFINITY;
        g_assert_true(letter == ' ' || nearest[i].is_near_a_box);
        if (front > -INFINITY) {
            g_assert_cmpint(letter, !=, ' ');
            g_assert_cmpfloat(relief->nearness[i], >=, front - 1e-3);
        }
        if (nearest[i].shell > nearest[i].inside)
            g_assert_cmpint(letter, ==, '?');
    }
    g_assert_cmpint(touched, >, 0);
}

static void
test_cells_are_honest(void)
{
    static const char *const texts[] = {
        "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3; with eps = 0.2",
        "x, y, z in [-2, 2]; x^2 + x y + y^2 + z^2 <= 2; with eps = 0.3, method = hc4",
        "x, y, z in [-3, 3]; sin x + sin y + sin z >= 0.5; with eps = 0.4, axes = (z, x, y)",
        "x, y, z in [-2, 2]; x^2 + y^2 = 1; z = x y; with eps = 0.01",
        "x, y in [-inf, inf]; z in [-10, 10]; x + y + z <= 1; with eps = 2",
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(1788);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);

        for (int round = 0; round < 6; round++) {
            PvFigure part = make_part(result, g_rand_int_range(random, 20, 60));

            part.camera = (PvCamera){g_rand_double_range(random, -180, 180),
                                     g_rand_double_range(random, -90, 90),
                                     g_rand_double_range(random, 1, 2), round % 2};
            if (round == 0)
                part.camera = (PvCamera){90, 90, 1, false};
            assert_honest(&part);
        }
    }
}

/* The largest step in brightness between neighbours in the middle of the picture. */
static int
measure_roughness(const char *text)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_canvas(result, 400, 400);
    const PvFigure part = pv_figure_get_part(&figure, 0);
    g_autoptr(PvRelief) relief = make_relief(&part);
    g_autofree guint8 *tones = pv_relief_dup_tones(relief, &part, 1, NULL);
    int roughness = 0;

    for (int y = -40; y < 40; y++) {
        const guint8 *middle =
            tones + (y + relief->height / 2 - 12) * relief->width + relief->width / 2;
        for (int x = -40; x < 40; x++)
            roughness = MAX(roughness, abs(middle[x + 1] - middle[x]));
    }
    return roughness;
}

static void
test_fine_is_smooth(void)
{
    g_assert_cmpint(measure_roughness(BALL "with eps = 0.07"), <=, 4);
    g_assert_cmpint(measure_roughness("x, y, z in [-2, 2]; x^2 + y^2 + z^2 = 3; with eps = 0.07"),
                    <=, 4);
    g_assert_cmpint(
        measure_roughness("x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= [2, 3]; with eps = 0.07"), <=, 4);
    g_assert_cmpint(measure_roughness(BALL "with eps = 0.25"), >, 40);
}

static guint32
read_middle(const char *text)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_figure(result, result->view, 60, 60);
    g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 1, NULL);

    return get_pixel(image, 30, 30);
}

static void
test_layers(void)
{
    const guint32 outer = read_middle(
        BALL "layer \"shell\"; with color = \"#00ff00\"; x^2 + y^2 + z^2 <= 3.9\nwith eps = 0.1");
    const guint32 inner = read_middle(BALL "layer \"shell\"; with color = \"#00ff00\", hidden; x^2 "
                                           "+ y^2 + z^2 <= 3.9\nwith eps = 0.1");

    g_assert_cmpuint(outer >> 8 & 0xff, >, 2 * (outer >> 16 & 0xff));
    g_assert_cmphex(inner, ==, read_middle(BALL "with eps = 0.1"));
}

static void
test_no_room(void)
{
    g_autoptr(PvResult) result = solve(BALL "with eps = 0.5, outlines, cutaway, grid");

    for (int size = 0; size < 30; size++) {
        const PvFigure figure = make_canvas(result, size, size);
        g_autoptr(Image) frame = render_frame(&figure);
        g_autoptr(Image) set = pv_figure_render_set(&figure, 0, size % 2 ? 0.2 : 1, NULL);

        g_assert_cmpint(cairo_surface_status(frame), ==, CAIRO_STATUS_SUCCESS);
        g_assert_cmpint(cairo_surface_status(set), ==, CAIRO_STATUS_SUCCESS);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solid/picture", test_picture);
    g_test_add_func("/solid/what-shows", test_what_shows);
    g_test_add_func("/solid/cells-are-honest", test_cells_are_honest);
    g_test_add_func("/solid/fine-is-smooth", test_fine_is_smooth);
    g_test_add_func("/solid/layers", test_layers);
    g_test_add_func("/solid/no-room", test_no_room);
    return g_test_run();
}
