#include "ui/figure/svg.h"

#include "ui/figure/lines.h"
#include "ui/figure/number.h"
#include "ui/figure/palette.h"
#include "ui/figure/pen-private.h"

/* As shares of the font's size; near enough to what Pango takes from a font. */
#define SCRIPT_SIZE 0.7
static const double script_drops[] = {[PV_SCRIPT_LOWERED] = 0.14, [PV_SCRIPT_RAISED] = -0.48};

/* Longer ones have two decimals rather than three where that will do, which saves a fifth. */
#define LONGEST_EXACT_PATH 200

typedef struct {
    const char *id;
    guint elements; /* that are open: its own, and one for each clip */
} Group;

typedef struct {
    PvPen pen;
    GString *file;
    char *record;
    gint64 grain;    /* of a long path, in thousandths */
    GArray *groups;  /* the document, then the open groups */
    GHashTable *ids; /* all that are in use */
} SvgPen;

/* Whole thousandths, so that relative steps add up without drift. */
typedef struct {
    gint64 x;
    gint64 y;
} Point;

static Group *
get_group(const SvgPen *self)
{
    return &g_array_index(self->groups, Group, self->groups->len - 1);
}

static void
append_text(GString *file, const char *text)
{
    g_autoptr(GString) printable = g_string_new(NULL);

    pv_append_printable(printable, text, strlen(text));

    g_autofree char *escaped = g_markup_escape_text(printable->str, -1);
    g_string_append(file, escaped);
}

static void
append_number(GString *file, const char *attribute, double value)
{
    g_string_append_printf(file, " %s=\"%s\"", attribute, pv_number(value).text);
}

static void
append_color(GString *file, const char *attribute, PvColor color)
{
    if (color.alpha == 0)
        g_string_append_printf(file, " %s=\"none\"", attribute);
    else
        g_string_append_printf(file, " %s=\"#%06x\"", attribute, pv_color_to_hex(color));
    if (color.alpha > 0 && color.alpha < 1)
        g_string_append_printf(file, " %s-opacity=\"%s\"", attribute, pv_number(color.alpha).text);
}

/* The present group's id and the words of `name`, joined by hyphens, and numbered if need be. */
static const char *
make_id(SvgPen *self, const char *name)
{
    g_autofree char *ascii = g_str_to_ascii(name, "C");
    g_autoptr(GString) stem = g_string_new(get_group(self)->id);

    for (const char *next = ascii; *next != '\0'; next++) {
        if (!g_ascii_isalnum(*next))
            continue;
        if (stem->len > 0 && (next == ascii || !g_ascii_isalnum(next[-1])))
            g_string_append_c(stem, '-');
        g_string_append_c(stem, g_ascii_tolower(*next));
    }
    if (!g_ascii_isalpha(stem->str[0]))
        g_string_prepend(stem, "group");

    char *id = g_strdup(stem->str);
    for (guint number = 2; g_hash_table_contains(self->ids, id); number++) {
        g_free(id);
        id = g_strdup_printf("%s-%u", stem->str, number);
    }
    g_hash_table_add(self->ids, id);
    return id;
}

static void
begin_group(PvPen *pen, const char *name)
{
    SvgPen *self = (SvgPen *)pen;
    const Group group = {make_id(self, name), 1};

    g_array_append_val(self->groups, group);
    g_string_append_printf(self->file, "<g id=\"%s\" inkscape:label=\"", group.id);
    append_text(self->file, name);
    g_string_append(self->file, "\">\n");
}

static void
end_group(PvPen *pen)
{
    SvgPen *self = (SvgPen *)pen;

    for (guint i = 0; i < get_group(self)->elements; i++)
        g_string_append(self->file, "</g>\n");
    g_array_set_size(self->groups, self->groups->len - 1);
}

static void
clip(PvPen *pen, cairo_rectangle_t rectangle)
{
    SvgPen *self = (SvgPen *)pen;
    const char *id = make_id(self, "clip");

    g_string_append_printf(self->file, "<clipPath id=\"%s\"><rect", id);
    append_number(self->file, "x", rectangle.x);
    append_number(self->file, "y", rectangle.y);
    append_number(self->file, "width", rectangle.width);
    append_number(self->file, "height", rectangle.height);
    g_string_append_printf(self->file, "/></clipPath>\n<g clip-path=\"url(#%s)\">\n", id);
    get_group(self)->elements++;
}

static void
append_distance(GString *file, char lead, gint64 thousandths)
{
    g_string_append_c(file, lead);
    g_string_append(file, pv_number_from_thousandths(thousandths).text);
}

/* Relative steps take 4 or 5 bytes for each corner of a staircase. */
static void
append_step(GString *file, PvStepKind kind, Point from, Point to)
{
    if (kind == PV_STEP_CLOSE) {
        g_string_append_c(file, 'z');
    } else if (kind == PV_STEP_LINE && to.y == from.y) {
        append_distance(file, 'h', to.x - from.x);
    } else if (kind == PV_STEP_LINE && to.x == from.x) {
        append_distance(file, 'v', to.y - from.y);
    } else {
        append_distance(file, kind == PV_STEP_LINE ? 'l' : 'm', to.x - from.x);
        append_distance(file, ' ', to.y - from.y);
    }
}

static void
append_stroke(GString *file, const PvStroke *stroke)
{
    append_color(file, "stroke", stroke->color);
    append_number(file, "stroke-width", stroke->width);
    if (stroke->is_round)
        g_string_append(file, " stroke-linecap=\"round\" stroke-linejoin=\"round\"");
    if (stroke->dash > 0)
        append_number(file, "stroke-dasharray", stroke->dash);
}

static void
paint(PvPen *pen, const PvShape *shape)
{
    GString *file = ((SvgPen *)pen)->file;
    const gint64 grain = shape->count > LONGEST_EXACT_PATH ? ((SvgPen *)pen)->grain : 1;
    const double scale = 1000 / (double)grain;
    Point current = {0, 0};

    g_string_append(file, "<path");
    append_color(file, "fill", shape->fill);
    if (shape->stroke.color.alpha > 0)
        append_stroke(file, &shape->stroke);
    g_string_append(file, " d=\"");
    for (const PvPathStep *step = shape->steps; step < shape->steps + shape->count; step++) {
        const Point next = {grain * llround(step->x * scale), grain * llround(step->y * scale)};

        append_step(file, step->kind, current, next);
        current = next;
    }
    g_string_append(file, "\"/>\n");
}

/* By `dy`, since Firefox does not know `baseline-shift`. */
static void
append_runs(GString *file, const GArray *runs, double size)
{
    double drop = 0;

    for (guint i = 0; i < runs->len; i++) {
        const PvTextRun *run = &g_array_index(runs, PvTextRun, i);
        const double shift = script_drops[run->level] * size - drop;

        if (!run->is_italic && run->level == PV_SCRIPT_NONE && shift == 0 && !run->has_color) {
            append_text(file, run->text->str);
            continue;
        }
        g_string_append(file, run->is_italic ? "<tspan font-style=\"italic\"" : "<tspan");
        if (run->level != PV_SCRIPT_NONE)
            append_number(file, "font-size", SCRIPT_SIZE * size);
        if (run->has_color)
            g_string_append_printf(file, " fill=\"#%06x\"", run->color);
        if (shift != 0)
            append_number(file, "dy", shift);
        g_string_append_c(file, '>');
        append_text(file, run->text->str);
        g_string_append(file, "</tspan>");
        drop += shift;
    }
}

static void
write_text(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    GString *file = ((SvgPen *)pen)->file;
    g_autoptr(GArray) lines = pv_text_dup_lines(text, placement.anchor);

    for (guint i = 0; i < lines->len; i++) {
        const PvTextLine *line = &g_array_index(lines, PvTextLine, i);

        g_string_append(file, "<text");
        append_number(file, "x", placement.x + line->x);
        append_number(file, "y", placement.y + line->baseline);
        if (placement.angle != 0)
            g_string_append_printf(file, " transform=\"rotate(%s %s %s)\"",
                                   pv_number(-placement.angle).text, pv_number(placement.x).text,
                                   pv_number(placement.y).text);
        append_number(file, "font-size", pv_text_get_size(text));
        append_color(file, "fill", color);
        g_string_append_printf(file, " text-anchor=\"%s\" xml:space=\"preserve\">",
                               anchors[line->side]);
        append_runs(file, line->runs, pv_text_get_size(text));
        g_string_append(file, "</text>\n");
    }
}

static void
finish(PvPen *pen)
{
    SvgPen *self = (SvgPen *)pen;

    end_group(pen);
    g_string_append_printf(self->file,
                           "<metadata><problem xmlns=\"urn:pavior\">%s</problem></metadata>\n"
                           "</svg>\n",
                           self->record);
    g_free(self->record);
    g_array_unref(self->groups);
    g_hash_table_unref(self->ids);
}

static void
append_header(GString *file, const PvFigure *figure)
{
    const PvNumber width = pv_number(figure->width);
    const PvNumber height = pv_number(figure->height);
    const char *title = figure->result->problem->title;
    g_autofree char *family = pv_text_dup_family(figure);

    g_string_append_printf(file,
                           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                           "<svg xmlns=\"http://www.w3.org/2000/svg\""
                           " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\""
                           " width=\"%spt\" height=\"%spt\" viewBox=\"0 0 %s %s\" font-family=\"'",
                           width.text, height.text, width.text, height.text);
    append_text(file, family);
    g_string_append(file, "', sans-serif\" text-rendering=\"geometricPrecision\">\n");
    if (title != NULL) {
        g_string_append(file, "<title>");
        append_text(file, title);
        g_string_append(file, "</title>\n");
    }
}

PvPen *
pv_pen_new_for_svg(const PvFigure *figure, const char *record, GString *file)
{
    static const PvPenClass class = {begin_group, end_group, clip, paint, write_text, finish};
    SvgPen *self = g_new0(SvgPen, 1);

    pv_pen_init(&self->pen, &class);
    self->file = file;
    self->record = g_strdup(record);
    self->grain = figure->result->problem->options.dpi <= PV_MOST_DPI_IN_HUNDREDTHS ? 10 : 1;
    self->groups = g_array_new(FALSE, FALSE, sizeof(Group));
    self->ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_array_append_vals(self->groups, &(Group){"", 0}, 1);
    append_header(file, figure);
    return &self->pen;
}

gsize
pv_svg_count_line_bytes(const GString *file)
{
    gsize count = 0;

    for (const char *at = file->str; (at = strstr(at, "<path fill=\"none\"")) != NULL; at++)
        count += strcspn(at, "\n");
    return count;
}
