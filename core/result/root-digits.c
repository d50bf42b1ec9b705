#include "core/result/root-digits.h"

#include <string.h>

#include "core/interval/precise-decimal.h"

#define MOST_PLAIN_DECIMALS 20
#define GROUP 5

static void
append_digits(GString *text, const char *name, mpfi_srcptr side)
{
    const guint digits = pv_precise_telling_digits(side, 2);
    g_autofree char *lo = pv_precise_round(&side->left, digits, PV_DOWN);
    g_autofree char *hi = pv_precise_round(&side->right, digits, PV_UP);
    const char *exponent = lo + strcspn(lo, "e");
    const gsize whole = strcspn(lo, ".") + 1;
    gsize shared = 0;

    while (lo + shared < exponent && lo[shared] == hi[shared])
        shared++;
    if (shared <= whole + MOST_PLAIN_DECIMALS || !g_str_equal(exponent, hi + strcspn(hi, "e")))
        return;

    g_string_append_printf(text, "%s%s = %.*s", text->len > 0 ? "\n" : "", name, (int)whole, lo);
    for (gsize at = whole; at < shared; at += GROUP)
        g_string_append_printf(text, "%s%.*s", at > whole ? " " : "", (int)MIN(GROUP, shared - at),
                               lo + at);
    g_string_append_printf(text, "%s%s", g_str_equal(lo, hi) ? "" : "…", exponent);
}

char *
pv_result_dup_root_digits(const PvResult *result, PvRoot root)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; root.precise != NULL && i < result->problem->variables->len; i++)
        append_digits(text, pv_problem_get_variable(result->problem, i)->name, &root.precise[i]);
    return g_string_free(text, text->len == 0);
}
