#include "core/result/spectrum.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/json.h"

#define SHARPNESS 1e-7
#define TABLE_DIGITS 4

static void
spectrum_free(PvAnswer *answer)
{
    PvSpectrum *spectrum = (PvSpectrum *)answer;
    g_free(spectrum->sets);
    g_strfreev(spectrum->witness);
    g_free(spectrum);
}

PvSpectrum *
pv_spectrum_new(guint order)
{
    PvSpectrum *spectrum = g_new(PvSpectrum, 1);
    *spectrum = (PvSpectrum){
        .base = {spectrum_free, 1}, .order = order, .sets = g_new(PvEigenvalueSet, order)};
    for (guint k = 0; k < order; k++)
        spectrum->sets[k] = (PvEigenvalueSet){PV_ENTIRE, PV_ENTIRE, PV_EMPTY, PV_ENTIRE, PV_ENTIRE};
    return spectrum;
}

PvSpectrum *
pv_spectrum_dup(const PvSpectrum *spectrum)
{
    PvSpectrum *copy = g_memdup2(spectrum, sizeof *spectrum);
    copy->base.references = 1;
    copy->sets = g_memdup2(spectrum->sets, spectrum->order * sizeof *spectrum->sets);
    copy->witness = g_strdupv(spectrum->witness);
    return copy;
}

bool
pv_spectrum_is_sharp(const PvSpectrum *spectrum, PvInterval end)
{
    const double size =
        fmax(spectrum->sets[0].outer.hi, -spectrum->sets[spectrum->order - 1].outer.lo);
    return pv_interval_is_bounded(end) &&
           pv_interval_width(end) <= SHARPNESS * (isfinite(size) ? size : pv_interval_abs(end).hi);
}

const char *
pv_reply_get_name(PvReply reply)
{
    static const char *const names[] = {
        [PV_REPLY_UNKNOWN] = "unknown", [PV_REPLY_YES] = "yes", [PV_REPLY_NO] = "no"};
    return names[reply];
}

static void
append_reply(GString *json, guint depth, const char *key, PvReply reply)
{
    pv_json_append_key(json, depth, key);
    pv_json_append_string(json, pv_reply_get_name(reply));
}

/* False where no two decimals are proved to lie within it in order. */
static bool
round_inward(PvInterval inner, guint digits, PvDecimal *lo, PvDecimal *hi)
{
    if (pv_interval_is_empty(inner))
        return false;
    *lo = pv_decimal_round(inner.lo, digits, PV_UP);
    *hi = pv_decimal_round(inner.hi, digits, PV_DOWN);
    return g_ascii_strtod(lo->text, NULL) < g_ascii_strtod(hi->text, NULL) ||
           g_str_equal(lo->text, hi->text);
}

static void
append_sets(GString *json, guint depth, const PvSpectrum *spectrum)
{
    pv_json_append_key(json, depth, "eigenvalues");
    for (guint k = 0; k < spectrum->order; k++) {
        g_string_append(json, k == 0 ? "[" : ", ");
        pv_json_append_interval(json, spectrum->sets[k].outer);
    }
    g_string_append_c(json, ']');

    pv_json_append_key(json, depth, "inner");
    for (guint k = 0; k < spectrum->order; k++) {
        PvDecimal lo, hi;
        g_string_append(json, k == 0 ? "[" : ", ");
        if (round_inward(spectrum->sets[k].inner, DBL_DECIMAL_DIG, &lo, &hi))
            g_string_append_printf(json, "[\"%s\", \"%s\"]", lo.text, hi.text);
        else
            g_string_append(json, "null");
    }
    g_string_append_c(json, ']');
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    append_sets(json, depth, spectrum);
    const PvEigenvalueSet *first = &spectrum->sets[0], *last = &spectrum->sets[spectrum->order - 1];
    const struct {
        const char *key;
        PvInterval end;
    } ends[] = {{"greatest_largest", first->greatest},
                {"least_largest", first->least},
                {"greatest_smallest", last->greatest},
                {"least_smallest", last->least}};
    for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
        pv_json_append_key(json, depth, ends[i].key);
        pv_json_append_interval(json, ends[i].end);
    }
    append_reply(json, depth, "positive_definite", spectrum->definite.reply);
    append_reply(json, depth, "positive_semidefinite", spectrum->semidefinite.reply);
    append_reply(json, depth, "some_positive_definite", spectrum->some_definite);
    pv_json_append_key(json, depth, "witness");
    for (guint i = 0; spectrum->witness != NULL && i < spectrum->order; i++) {
        g_string_append(json, i == 0 ? "[" : ", ");
        pv_json_append_string(json, spectrum->witness[i]);
    }
    g_string_append(json, spectrum->witness != NULL ? "]" : "null");
}

static bool
write_row(PvCsv *csv, const char *class, guint index, PvInterval set, GError **error)
{
    g_autofree char *start = g_strdup_printf("%s,%u", class, index + 1);
    return pv_interval_is_empty(set) || pv_csv_write_valued_row(csv, start, NULL, &set, 1, error);
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    for (guint k = 0; k < spectrum->order; k++)
        if (!write_row(csv, "outer", k, spectrum->sets[k].outer, error) ||
            !write_row(csv, "inner", k, spectrum->sets[k].inner, error))
            return false;
    return true;
}

static char *
dup_inner_text(PvInterval inner)
{
    PvDecimal lo, hi;
    return !pv_interval_is_empty(inner) &&
                   round_inward(inner, MAX(pv_interval_telling_digits(inner, 1), TABLE_DIGITS), &lo,
                                &hi)
               ? g_strdup_printf("[%s, %s]", lo.text, hi.text)
               : g_strdup(_("none found"));
}

static const char *
get_exact_ends(const PvSpectrum *spectrum, const PvEigenvalueSet *set)
{
    const bool is_upper_sharp = pv_spectrum_is_sharp(spectrum, set->greatest);
    if (pv_spectrum_is_sharp(spectrum, set->least))
        return is_upper_sharp ? C_("sharp ends", "both") : C_("sharp ends", "lower");
    return is_upper_sharp ? C_("sharp ends", "upper") : C_("sharp ends", "neither");
}

static PvTable *
dup_table(const PvResult *result, guint step G_GNUC_UNUSED)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const bool is_plain = result->problem->matrix->is_point || result->method == PV_METHOD_WEYL;
    PvTable *table =
        pv_table_new(_("Eigenvalues, largest first"),
                     (const char *const[]){"k", _("Enclosure"), is_plain ? NULL : _("Attained"),
                                           _("Sharp"), NULL});
    for (guint k = 0; k < spectrum->order; k++) {
        const PvEigenvalueSet *set = &spectrum->sets[k];
        char *cells[] = {
            g_strdup_printf("%u", k + 1),
            pv_interval_to_string(set->outer,
                                  MAX(pv_interval_telling_digits(set->outer, 1), TABLE_DIGITS)),
            is_plain ? NULL : dup_inner_text(set->inner),
            is_plain ? NULL : g_strdup(get_exact_ends(spectrum, set))};
        pv_table_add_row(table, cells);
    }
    return table;
}

const PvReporter pv_spectrum_reporter = {
    .add_findings = pv_findings_add_spectrum,
    .unfinished =
        N_("What is shown is still proved; the enclosures are only wider. Try method = weyl."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .more_columns = ",k,eigenvalue_lo,eigenvalue_hi",
    .dup_table = dup_table,
};
