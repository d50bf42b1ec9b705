#include "ui/figure/polygon.h"

static int
compare_points(gconstpointer first, gconstpointer second)
{
    const PvPhasePoint *a = first;
    const PvPhasePoint *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool
turns_left(PvPhasePoint a, PvPhasePoint b, PvPhasePoint c)
{
    return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}

/* Andrew's monotone chain: there along one side, and back along the other. */
void
pv_polygon_wrap(GArray *points)
{
    const guint count = points->len;
    if (count < 3)
        return;
    g_array_sort(points, compare_points);
    g_autofree PvPhasePoint *hull = g_new0(PvPhasePoint, 2 * (gsize)count);
    guint size = 0;

    for (guint i = 0, fixed = 1; i < 2 * count - 1; i++) {
        const PvPhasePoint next =
            g_array_index(points, PvPhasePoint, i < count ? i : 2 * count - 2 - i);
        fixed = i == count ? size : fixed;
        while (size > fixed && !turns_left(hull[size - 2], hull[size - 1], next))
            size--;
        hull[size++] = next;
    }
    g_array_set_size(points, 0);
    g_array_append_vals(points, hull, size - 1);
}

/* Keeps what has y >= `least`, and then turns it by a right angle. */
static GArray *
cut_and_turn(const GArray *corners, double least)
{
    GArray *kept = g_array_sized_new(FALSE, FALSE, sizeof(PvPhasePoint), corners->len + 1);

    for (guint i = 0; i < corners->len; i++) {
        const PvPhasePoint a = g_array_index(corners, PvPhasePoint, i);
        const PvPhasePoint b = g_array_index(corners, PvPhasePoint, (i + 1) % corners->len);
        if (a.y >= least)
            g_array_append_vals(kept, &(PvPhasePoint){-a.y, a.x}, 1);
        if ((a.y >= least) != (b.y >= least)) {
            const double x = a.x + (b.x - a.x) * ((least - a.y) / (b.y - a.y));
            g_array_append_vals(kept, &(PvPhasePoint){-least, x}, 1);
        }
    }
    return kept;
}

void
pv_sheet_trace_polygon(const PvSheet *sheet, const GArray *corners)
{
    /* The top, the left, the bottom and the right, as each turn brings them up. */
    const double limits[] = {0, 0, -sheet->height, -sheet->width};
    g_autoptr(GArray) seen = g_array_ref((GArray *)corners);

    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_autoptr(GArray) before = seen;
        seen = cut_and_turn(before, limits[i] - sheet->em);
    }
    for (guint i = 0; i < seen->len; i++) {
        const PvPhasePoint corner = g_array_index(seen, PvPhasePoint, i);
        (i == 0 ? pv_pen_move_to : pv_pen_line_to)(sheet->pen, corner.x, corner.y);
    }
    if (seen->len > 0)
        pv_pen_close(sheet->pen);
}
