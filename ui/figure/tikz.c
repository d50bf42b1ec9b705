#include "ui/figure/tikz.h"

#include "ui/figure/number.h"
#include "ui/figure/palette.h"
#include "ui/figure/pen-private.h"
#include "ui/figure/tex.h"

/* TikZ is slow to read a point. Once it has had its fill, it gets only the shortest paths. */
#define LONGEST_TIKZ_PATH 200
#define MOST_TIKZ_STEPS 600
#define SHORT_PATH 16

#define STEPS_PER_LINE 6
#define RAW_STEPS_PER_LINE 40
#define RAW_UNITS_PER_POINT 100

/* A line may be drawn in parts, and so need never fill the memory. */
#define MOST_STROKED_STEPS 50000

/* TeX Live gives pdfTeX five million words, of which LaTeX and TikZ leave over four. A character of
 * a path takes one. The rest is for the paper. */
#define MOST_RAW_BYTES 3e6

#define BEGIN_RAW "\\paviorbegin\n"
#define END_RAW "\\paviorend\n"

/* LaTeX sets \@nodocument to \relax at \begin{document}. */
static const char preamble[] =
    "%% A figure by Pavior. Compile it as it is, or \\input it in a paper that has\n"
    "%% \\usepackage{tikz}, whose fonts it then takes.\n"
    "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\else\n"
    "  \\documentclass{article}\n"
    "  \\usepackage[papersize={%sbp,%sbp}]{geometry}\n"
    "  \\usepackage{tikz}\n"
    "  \\def\\paviorfinish{\\egroup\\hoffset=-1in\\voffset=-1in\\shipout\\box2\\end{document}}\n"
    "  \\begin{document}\\setbox2\\hbox\\bgroup\n"
    "\\fi\n"
    "\\begin{tikzpicture}[x=1bp,y=-1bp,every node/.style={inner sep=0pt,outer sep=0pt}]\n"
    "\\useasboundingbox (0,0) rectangle (%s,%s);\n";

/* pdfTeX writes a form to the file at once, which frees its memory for the next path or figure. */
static const char macros[] =
    "%% Long paths are PDF operators, in hundredths of a point.\n"
    "\\ifdefined\\pdfxform\n"
    "  \\let\\pdf\\pdfliteral\n"
    "  \\def\\paviorbegin{\\setbox0\\hbox\\bgroup}\n"
    "  \\def\\paviorend{\\egroup\\wd0=%sbp\\dp0=%sbp\\immediate\\pdfxform0\n"
    "    \\setbox0\\hbox{\\pdfrefxform\\pdflastxform}\\pgfqbox0}\n"
    "\\else\n"
    "  \\def\\pdf{\\csname pgfsys@invoke\\endcsname}\\def\\paviorbegin{}\\def\\paviorend{}\n"
    "\\fi\n";

static const char ending[] = "\\end{tikzpicture}%\n"
                             "\\ifdefined\\paviorfinish\\expandafter\\paviorfinish\\fi\n";

typedef struct {
    PvPen pen;
    GString *file;
    gsize colors_end; /* where the next colour is defined */
    GHashTable *colors;
    guint spent; /* steps of the paths in TikZ, but for short ones */
} TikzPen;

static GString *
get_file(PvPen *pen)
{
    return ((TikzPen *)pen)->file;
}

static void
append_comment(GString *file, const char *text)
{
    g_string_append(file, "% ");
    pv_append_printable(file, text, strlen(text));
    g_string_append_c(file, '\n');
}

/* `key` is fill, draw or text. Each colour is defined once, at the top, where it is easy to change.
 */
static void
append_color(TikzPen *self, const char *key, PvColor color)
{
    const guint32 hex = pv_color_to_hex(color);
    char *definition = g_strdup_printf("\\definecolor{pavior%06X}{HTML}{%06X}\n", hex, hex);

    if (!g_hash_table_contains(self->colors, definition)) {
        g_string_insert(self->file, (gssize)self->colors_end, definition);
        self->colors_end += strlen(definition);
    }
    g_hash_table_add(self->colors, definition);
    g_string_append_printf(self->file, "%s=pavior%06X,", key, hex);
    if (color.alpha < 1)
        g_string_append_printf(self->file, "%s opacity=%s,", key, pv_number(color.alpha).text);
}

static void
end_options(GString *file)
{
    file->str[file->len - 1] = ']';
}

static void
append_style(TikzPen *self, const PvShape *shape)
{
    const PvStroke *stroke = &shape->stroke;

    g_string_append_c(self->file, '[');
    if (shape->fill.alpha > 0)
        append_color(self, "fill", shape->fill);
    if (stroke->color.alpha > 0) {
        append_color(self, "draw", stroke->color);
        g_string_append_printf(self->file, "line width=%sbp,", pv_number(stroke->width).text);
    }
    if (stroke->is_round)
        g_string_append(self->file, "line cap=round,line join=round,");
    if (stroke->dash > 0)
        g_string_append_printf(self->file, "dash pattern=on %sbp off %sbp,",
                               pv_number(stroke->dash).text, pv_number(stroke->dash).text);
    end_options(self->file);
}

static void
append_point(GString *file, double x, double y)
{
    g_string_append_printf(file, " (%s,%s)", pv_number(x).text, pv_number(y).text);
}

static void
begin_group(PvPen *pen, const char *name)
{
    g_string_append(get_file(pen), "\\begin{scope} ");
    append_comment(get_file(pen), name);
}

static void
end_group(PvPen *pen)
{
    g_string_append(get_file(pen), "\\end{scope}\n");
}

static void
clip(PvPen *pen, cairo_rectangle_t rectangle)
{
    GString *file = get_file(pen);

    g_string_append(file, "\\clip");
    append_point(file, rectangle.x, rectangle.y);
    g_string_append(file, " rectangle");
    append_point(file, rectangle.x + rectangle.width, rectangle.y + rectangle.height);
    g_string_append(file, ";\n");
}

static void
paint_in_tikz(TikzPen *self, const PvShape *shape)
{
    g_string_append(self->file, "\\path");
    append_style(self, shape);
    for (guint i = 0; i < shape->count; i++) {
        const PvPathStep *step = &shape->steps[i];

        if (i > 0 && i % STEPS_PER_LINE == 0)
            g_string_append(self->file, "\n ");
        if (step->kind != PV_STEP_MOVE)
            g_string_append(self->file, " --");
        if (step->kind == PV_STEP_CLOSE)
            g_string_append(self->file, " cycle");
        else
            append_point(self->file, step->x, step->y);
    }
    g_string_append(self->file, ";\n");
}

static void
append_raw_length(GString *file, double length)
{
    g_string_append(file, pv_number(round(length * RAW_UNITS_PER_POINT)).text);
    g_string_append_c(file, ' ');
}

static void
append_raw_step(GString *file, const PvPathStep *step)
{
    static const char *const operators[] = {"m ", "l ", "h "};

    if (step->kind != PV_STEP_CLOSE) {
        append_raw_length(file, step->x);
        append_raw_length(file, step->y);
    }
    g_string_append(file, operators[step->kind]);
}

/* Colours and the style of lines come from the scope; lengths must be given in the finer unit. */
static void
paint_raw(TikzPen *self, const PvShape *shape)
{
    GString *file = self->file;
    const bool is_stroked = shape->stroke.color.alpha > 0;

    g_string_append(file, "\\begin{scope}");
    append_style(self, shape);
    g_string_append(file, "\n" BEGIN_RAW "\\pdf{q .01 0 0 -.01 0 0 cm ");
    if (is_stroked) {
        append_raw_length(file, shape->stroke.width);
        g_string_append(file, "w [");
        if (shape->stroke.dash > 0)
            append_raw_length(file, shape->stroke.dash);
        g_string_append(file, "] 0 d ");
    }
    for (guint i = 0; i < shape->count; i++) {
        if (i % RAW_STEPS_PER_LINE == 0)
            g_string_append(file, "}%\n\\pdf{");
        append_raw_step(file, &shape->steps[i]);
    }
    g_string_append(file, !is_stroked ? "f" : shape->fill.alpha > 0 ? "B" : "S");
    g_string_append(file, " Q}%\n" END_RAW "\\end{scope}\n");
}

static void
paint(PvPen *pen, const PvShape *shape)
{
    TikzPen *self = (TikzPen *)pen;
    PvShape part = *shape;

    if (shape->count <= (self->spent < MOST_TIKZ_STEPS ? LONGEST_TIKZ_PATH : SHORT_PATH)) {
        self->spent += shape->count > SHORT_PATH ? shape->count : 0;
        paint_in_tikz(self, shape);
        return;
    }
    for (guint left = shape->count; left > 0; left -= part.count, part.steps += part.count) {
        part.count = shape->fill.alpha > 0 ? left : MIN(left, MOST_STROKED_STEPS);
        while (part.count < left && part.steps[part.count].kind != PV_STEP_MOVE)
            part.count++;
        paint_raw(self, &part);
    }
}

/* For scripts that would need packages and fonts which the paper may lack. */
static void
write_as_outlines(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color)
{
    g_autoptr(GArray) steps = pv_text_dup_outline(text, placement);

    append_comment(get_file(pen), pango_layout_get_text(text));
    if (steps->len > 0)
        paint(pen, &(PvShape){(const PvPathStep *)steps->data, steps->len, .fill = color});
}

/* In whole points where that is near enough: Computer Modern has no sizes between them. */
static void
append_font(GString *file, double size)
{
    const PvNumber points = pv_number(size >= 5 ? round(size) : size);

    g_string_append_printf(file, "font=\\fontsize{%s}{%s}\\selectfont,", points.text, points.text);
}

static void
write_text(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color)
{
    static const char *const anchors[] = {"base west", "base", "base east"};
    GString *file = get_file(pen);
    const double cosine = cos(placement.angle * G_PI / 180);
    const double sine = sin(placement.angle * G_PI / 180);
    g_autoptr(GArray) lines = pv_text_dup_lines(text, placement.anchor);
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < lines->len; i++)
        g_ptr_array_add(sources, pv_line_to_tex(&g_array_index(lines, PvTextLine, i)));
    if (g_ptr_array_find(sources, NULL, NULL)) {
        write_as_outlines(pen, text, placement, color);
        return;
    }
    for (guint i = 0; i < lines->len; i++) {
        const PvTextLine *line = &g_array_index(lines, PvTextLine, i);

        g_string_append_printf(file, "\\node[anchor=%s,", anchors[line->side]);
        if (placement.angle != 0)
            g_string_append_printf(file, "rotate=%s,", pv_number(placement.angle).text);
        append_color((TikzPen *)pen, "text", color);
        append_font(file, pv_text_get_size(text));
        end_options(file);
        g_string_append(file, " at");
        append_point(file, placement.x + cosine * line->x + sine * line->baseline,
                     placement.y - sine * line->x + cosine * line->baseline);
        g_string_append_printf(file, " {%s};\n", (const char *)g_ptr_array_index(sources, i));
    }
}

static void
finish(PvPen *pen)
{
    g_string_append(get_file(pen), ending);
    g_hash_table_unref(((TikzPen *)pen)->colors);
}

PvPen *
pv_pen_new_for_tikz(const PvFigure *figure, GString *file)
{
    static const PvPenClass class = {begin_group, end_group, clip, paint, write_text, finish};
    const PvNumber width = pv_number(figure->width);
    const PvNumber height = pv_number(figure->height);
    TikzPen *self = g_new0(TikzPen, 1);

    pv_pen_init(&self->pen, &class);
    self->file = file;
    self->colors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_string_append_printf(file, preamble, width.text, height.text, width.text, height.text);
    self->colors_end = file->len;
    g_string_append_printf(file, macros, width.text, height.text);
    return &self->pen;
}

double
pv_tikz_get_load(const GString *file)
{
    gssize longest = 0;

    for (const char *at = file->str; (at = strstr(at, "\n" BEGIN_RAW)) != NULL; at++)
        longest = MAX(longest, strstr(at, END_RAW) - at);
    return (double)longest / MOST_RAW_BYTES;
}
