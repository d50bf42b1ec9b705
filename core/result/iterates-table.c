/* The iterates as CSV and as LaTeX. */
#include <glib/gi18n.h>

#include "core/interval/precise-decimal.h"
#include "core/result/iterates.h"
#include "core/result/tex-spelling.h"

/* TeX cannot break a table, so a long one is written as several of about so many lines. */
#define LINES_A_TABLE 40

static const char *const action_names[PV_N_ACTIONS] = {
    [PV_ACTION_START] = "start",
    [PV_ACTION_TEST] = "test",
    [PV_ACTION_CONTRACT] = "contract",
    [PV_ACTION_SHAVE] = "shave",
    [PV_ACTION_SPLIT] = "split",
    [PV_ACTION_SIGNS] = "signs",
    [PV_ACTION_NEWTON] = "newton",
    [PV_ACTION_KRAWCZYK] = "krawczyk",
    [PV_ACTION_GAUSS_SEIDEL] = "gauss-seidel",
    [PV_ACTION_GUESS] = "guess",
    [PV_ACTION_INFLATE] = "inflate",
    [PV_ACTION_SHARPEN] = "sharpen",
    [PV_ACTION_STOP] = "stop",
};

static void
append_bounds(GString *csv, const PvInterval *box, mpfi_srcptr precise, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++) {
        if (precise == NULL) {
            g_string_append_printf(csv, ",%s,%s", pv_decimal_round_trip(box[axis].lo).text,
                                   pv_decimal_round_trip(box[axis].hi).text);
            continue;
        }
        const guint digits = (guint)mpfr_get_str_ndigits(10, mpfi_get_prec(&precise[axis]));
        g_autofree char *lo = pv_precise_round(&precise[axis].left, digits, PV_DOWN);
        g_autofree char *hi = pv_precise_round(&precise[axis].right, digits, PV_UP);
        g_string_append_printf(csv, ",%s,%s", lo, hi);
    }
}

/* `step` is step `number`, or stands in for it. */
static void
append_row(GString *csv, const PvProblem *problem, guint number, const PvStep *step, guint part,
           const char *fate)
{
    const guint dimension = problem->variables->len;
    g_autofree char *width = pv_step_dup_width(step, part, dimension);
    g_string_append_printf(csv, "%u,%u,%s,%s", number, step->parent, action_names[step->action],
                           fate);
    append_bounds(csv, step->parts[part].box, part == 0 ? step->precise : NULL, dimension);
    g_string_append_printf(csv, ",%s", width);
    if (problem->layers->len > 1)
        g_string_append_printf(csv, ",%u", step->layer + 1);
    g_string_append_c(csv, '\n');
}

static void
append_step(GString *csv, const PvResult *result, guint number)
{
    const PvStep *step = pv_steps_get(result->steps, number);
    for (guint part = 0; part < step->part_count; part++)
        append_row(csv, result->problem, number, step, part,
                   pv_fate_get_name(step->parts[part].fate));
    if (step->part_count > 0)
        return;

    const bool is_guess = step->action == PV_ACTION_GUESS;
    const PvStepPart only = {.box = is_guess && step->image_count > 0 ? step->images : step->box};
    PvStep whole = *step;
    whole.parts = &only;
    whole.precise = NULL;
    if (only.box != NULL)
        append_row(csv, result->problem, number, &whole, 0, is_guess ? "guess" : "discarded");
}

/* Of the user's text there are only names, which begin with a letter and hold no punctuation. So no
 * cell needs quoting, and none can become a spreadsheet's formula. */
char *
pv_result_dup_iterates_csv(const PvResult *result, guint number)
{
    const PvProblem *problem = result->problem;
    GString *csv = g_string_new("step,parent,action,fate");
    for (guint axis = 0; axis < problem->variables->len; axis++) {
        const char *name = pv_problem_get_variable(problem, axis)->name;
        g_string_append_printf(csv, ",%s_lo,%s_hi", name, name);
    }
    g_string_append(csv, problem->layers->len > 1 ? ",width,layer\n" : ",width\n");

    if (number == 0) {
        for (guint i = 1; i <= pv_steps_get_count(result->steps); i++)
            append_step(csv, result, i);
    } else {
        g_autoptr(GPtrArray) iterates = pv_result_dup_iterates(result, number, false);
        for (guint i = 0; i < iterates->len; i++) {
            const PvIterate *row = g_ptr_array_index(iterates, i);
            append_row(csv, problem, row->step, pv_steps_get(result->steps, row->step), row->part,
                       pv_fate_get_name(row->fate));
        }
    }
    return g_string_free(csv, false);
}

/* In math mode. False for a character that plain LaTeX has no glyph for. */
static bool
append_letter(GString *tex, gunichar letter)
{
    static const char *const small[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    static const char *const capital[] = {"A",         "B",     "\\Gamma", "\\Delta", "E",
                                          "Z",         "H",     "\\Theta", "I",       "K",
                                          "\\Lambda",  "M",     "N",       "\\Xi",    "O",
                                          "\\Pi",      "P",     "\\Sigma", "\\Sigma", "T",
                                          "\\Upsilon", "\\Phi", "X",       "\\Psi",   "\\Omega"};
    if (letter == '_')
        g_string_append(tex, "\\_");
    else if (letter < 0x80 && g_ascii_isalnum(letter))
        g_string_append_c(tex, (char)letter);
    else if (letter >= U'α' && letter <= U'ω')
        g_string_append_printf(tex, "{%s}", small[letter - U'α']);
    else if (letter >= U'Α' && letter <= U'Ω')
        g_string_append_printf(tex, "{%s}", capital[letter - U'Α']);
    else
        return false;
    return true;
}

static bool
append_word(GString *tex, const char *from, const char *to)
{
    const bool is_word = g_utf8_strlen(from, to - from) > 1 && !g_ascii_isdigit(*from);
    bool is_written = true;
    g_string_append(tex, is_word ? "\\mathit{" : "");
    for (const char *at = from; at < to; at = g_utf8_next_char(at))
        is_written &= append_letter(tex, g_utf8_get_char(at));
    g_string_append(tex, is_word ? "}" : "");
    return is_written;
}

/* What follows an underscore or begins with a digit is an index. A name in another script gives
 * way to the variable's number. */
static char *
dup_tex_name(const PvProblem *problem, guint axis)
{
    g_autofree char *name =
        g_utf8_normalize(pv_problem_get_variable(problem, axis)->name, -1, G_NORMALIZE_NFKC);
    const char *end = name + strlen(name);
    const char *stem_end = name + strcspn(name, "_0123456789");
    g_autoptr(GString) tex = g_string_new(NULL);
    bool is_written = append_word(tex, name, stem_end);
    if (stem_end < end) {
        g_string_append(tex, "_{");
        is_written &= append_word(tex, stem_end + (*stem_end == '_' && stem_end + 1 < end), end);
        g_string_append(tex, "}");
    }
    return is_written ? g_strdup(tex->str) : g_strdup_printf("\\#%u", axis + 1);
}

static void
append_digits(GString *tex, const char *from, const char *to)
{
    for (const char *at = from; at < to; at = g_utf8_next_char(at))
        if (g_utf8_get_char(at) == U'…')
            g_string_append(tex, "{\\ldots}");
        else
            g_string_append_c(tex, *at);
}

static void
append_number(GString *tex, const char *number, guint agreeing)
{
    const char *digits = number + (*number == '-');
    const char *exponent = number + strcspn(number, "e");
    g_string_append(tex, *number == '-' ? " & $-" : " & $");
    if (g_str_equal(digits, "inf")) {
        g_string_append(tex, "\\infty$");
        return;
    }
    if (agreeing > 0) {
        g_string_append(tex, "\\mathbf{");
        append_digits(tex, digits, number + agreeing);
        g_string_append(tex, "}");
    }
    append_digits(tex, MAX(digits, number + agreeing), exponent);
    if (*exponent != '\0')
        g_string_append_printf(tex, "\\cdot 10^{%s}", exponent + 1);
    g_string_append(tex, "$");
}

static void
append_line(GString *tex, const PvIterate *row, guint axis, const char *name)
{
    static const char *const fates[PV_N_FATES] = {
        [PV_FATE_OUTSIDE] =
            /* Translators: this and the like are the status of a box in a table. */
        N_("outside"),
        [PV_FATE_INSIDE] = N_("inside"),
        [PV_FATE_CROSSED] = N_("crossed"),
        [PV_FATE_UNDECIDED] = N_("undecided"),
        [PV_FATE_EXISTS] = N_("exists"),
        [PV_FATE_UNIQUE] = N_("unique"),
    };
    if (axis == 0)
        g_string_append_printf(tex, "%u", row->step);
    g_string_append_printf(tex, " & $%s$", name);
    append_number(tex, row->sides[axis].lo, row->sides[axis].agreeing);
    append_number(tex, row->sides[axis].hi, row->sides[axis].agreeing);
    if (axis == 0)
        append_number(tex, row->width, 0);
    g_string_append(tex, axis == 0 ? " & " : " & & ");
    if (axis == 0 && row->fate != PV_FATE_WAITING)
        pv_tex_append_message(tex, fates[row->fate]);
    g_string_append(tex, " \\\\\n");
}

static void
append_head(GString *tex)
{
    static const char *const headings[] = {N_("Step"),        NULL,        N_("Lower bound"),
                                           N_("Upper bound"), N_("Width"), N_("Status")};
    g_string_append(tex, "{\\footnotesize\\begin{tabular}{rcllll}\n\\hline\n");
    for (gsize i = 0; i < G_N_ELEMENTS(headings); i++) {
        if (headings[i] != NULL) {
            pv_tex_append_message(tex, headings[i]);
            g_string_append_c(tex, ' ');
        }
        g_string_append(tex, i + 1 < G_N_ELEMENTS(headings) ? "& " : "\\\\\n\\hline\n");
    }
}

char *
pv_result_dup_iterates_latex(const PvResult *result, guint number)
{
    static const char foot[] = "\\hline\n\\end{tabular}}\n";
    g_autoptr(GPtrArray) iterates = pv_result_dup_iterates(result, number, true);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint axis = 0; axis < result->problem->variables->len; axis++)
        g_ptr_array_add(names, dup_tex_name(result->problem, axis));

    GString *tex = g_string_new("% ");
    pv_tex_append_message(tex, N_("Bounds are rounded outward; the digits they share are bold."));
    append_head(g_string_append_c(tex, '\n'));
    for (guint i = 0, lines = 0; i < iterates->len; i++) {
        for (guint axis = 0; axis < names->len; axis++, lines++) {
            if (lines >= LINES_A_TABLE ||
                (axis == 0 && lines > 0 && lines + names->len > LINES_A_TABLE)) {
                append_head(g_string_append_c(g_string_append(tex, foot), '\n'));
                lines = 0;
            }
            append_line(tex, g_ptr_array_index(iterates, i), axis, g_ptr_array_index(names, axis));
        }
    }
    g_string_append(tex, foot);
    return g_string_free(tex, false);
}
