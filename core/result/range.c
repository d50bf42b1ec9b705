#include "core/result/range.h"

#include <glib/gi18n.h>

#include "core/result/curves.h"

#define LONGEST_NAME 28 /* in characters */

static void
form_range_clear(PvFormRange *form)
{
    for (guint term = 0; term < PV_MOST_TERMS; term++)
        g_clear_pointer(&form->total[term], g_array_unref);
    g_array_unref(form->values);
}

GArray *
pv_form_ranges_new(void)
{
    GArray *forms = g_array_new(false, false, sizeof(PvFormRange));
    g_array_set_clear_func(forms, (GDestroyNotify)form_range_clear);
    return forms;
}

PvPieces
pv_pieces_share(const PvPieces *pieces)
{
    return (PvPieces){pieces->per_side, pieces->count, g_array_ref(pieces->sides),
                      g_array_ref(pieces->forms)};
}

void
pv_pieces_clear(PvPieces *pieces)
{
    g_clear_pointer(&pieces->sides, g_array_unref);
    g_clear_pointer(&pieces->forms, g_array_unref);
}

static void
range_free(PvAnswer *answer)
{
    PvRange *range = (PvRange *)answer;
    for (guint term = 0; term < PV_MOST_TERMS; term++) {
        g_clear_pointer(&range->truths[term].outer, g_array_unref);
        g_clear_pointer(&range->truths[term].inner, g_array_unref);
    }
    pv_pieces_clear(&range->pieces);
    g_clear_pointer(&range->bands, g_ptr_array_unref);
    g_clear_pointer(&range->excesses, g_array_unref);
    g_clear_pointer(&range->image.patches, g_array_unref);
    g_free(range);
}

PvRange *
pv_range_new(void)
{
    PvRange *range = g_new0(PvRange, 1);
    range->base = (PvAnswer){range_free, 1};
    return range;
}

GArray *
pv_problem_list_forms(const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    GArray *methods = g_array_new(false, false, sizeof(PvMethod));
    if (pv_problem_asks_for_form(problem))
        g_array_append_val(methods, options->method);
    for (PvMethod method = PV_METHOD_NATURAL; method <= PV_METHOD_TAYLOR; method++)
        if (method != options->method && (options->overlay >> method & 1) != 0)
            g_array_append_val(methods, method);
    return methods;
}

const GArray *
pv_result_get_range_value(const PvResult *result, guint term)
{
    const PvRange *range = pv_result_get_range(result);
    return pv_problem_asks_for_form(result->problem) && pv_range_count_forms(range) > 0
               ? pv_range_get_form(range, 0)->total[term]
               : range->truths[term].outer;
}

PvInterval
pv_parts_get_hull(const GArray *parts)
{
    return parts->len == 0 ? PV_EMPTY
                           : (PvInterval){g_array_index(parts, PvInterval, 0).lo,
                                          g_array_index(parts, PvInterval, parts->len - 1).hi};
}

const char *
pv_form_get_label(PvMethod method)
{
    return method == PV_METHOD_AUTO ? _("all forms") : pv_method_get_name(method);
}

char *
pv_problem_dup_term_name(const PvProblem *problem, guint term)
{
    g_autofree char *typed = pv_span_dup_line(problem->terms[term].span, problem->text);
    return g_strdup(g_utf8_strlen(typed, -1) <= LONGEST_NAME ? typed : term == 0 ? "f" : "g");
}
