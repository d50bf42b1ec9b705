#include "core/result/trend.h"

static void
line_clear(PvTrendLine *line)
{
    g_free(line->name);
    g_array_unref(line->points);
}

PvTrend *
pv_trend_new(PvTrend looks)
{
    looks.lines = g_array_new(false, false, sizeof(PvTrendLine));
    g_array_set_clear_func(looks.lines, (GDestroyNotify)line_clear);
    return g_memdup2(&looks, sizeof looks);
}

void
pv_trend_free(PvTrend *trend)
{
    if (trend == NULL)
        return;
    g_array_unref(trend->lines);
    g_free(trend);
}

PvTrendLine *
pv_trend_add_line(PvTrend *trend, const char *name)
{
    const PvTrendLine line = {.name = g_strdup(name),
                              .points = g_array_new(false, false, sizeof(PvTrendPoint))};
    g_array_append_val(trend->lines, line);
    return &g_array_index(trend->lines, PvTrendLine, trend->lines->len - 1);
}

void
pv_trend_add_point(PvTrend *trend, double x, double y)
{
    const PvTrendPoint point = {x, y};
    g_array_append_val(g_array_index(trend->lines, PvTrendLine, trend->lines->len - 1).points,
                       point);
}
