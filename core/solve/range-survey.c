#include "core/solve/range-survey.h"

#include "core/solve/range-form.h"
#include "core/solve/tiling.h"

struct PvFormSurvey {
    PvRangeSetup *setup;
    GArray *methods;
    PvRangeForm *forms[PV_MOST_TERMS][PV_METHOD_TAYLOR + 1]; /* made when first needed */
    PvBoxes boxes;
    PvTiling *tiling;
    guint done;
    PvPieces pieces;
};

PvFormSurvey *
pv_form_survey_new(PvRangeSetup *setup, const GArray *methods)
{
    PvFormSurvey *survey = g_new0(PvFormSurvey, 1);
    survey->setup = setup;
    survey->methods = g_array_copy((GArray *)methods);
    pv_boxes_init(&survey->boxes, setup->variables->len, PV_LANES);
    return survey;
}

void
pv_form_survey_free(PvFormSurvey *survey)
{
    for (guint term = 0; term < PV_MOST_TERMS; term++)
        for (PvMethod method = 0; method <= PV_METHOD_TAYLOR; method++)
            pv_range_form_free(survey->forms[term][method]);
    g_array_unref(survey->methods);
    pv_boxes_clear(&survey->boxes);
    pv_tiling_free(survey->tiling);
    pv_pieces_clear(&survey->pieces);
    g_free(survey);
}

guint
pv_form_survey_start(PvFormSurvey *survey, guint per_side, guint most)
{
    pv_tiling_free(survey->tiling);
    pv_pieces_clear(&survey->pieces);
    survey->tiling = pv_tiling_new(survey->setup, per_side, most);
    survey->done = 0;
    survey->pieces =
        (PvPieces){survey->tiling->per_side, 0, g_array_new(false, false, sizeof(PvInterval)),
                   pv_form_ranges_new()};
    for (guint i = 0; i < survey->methods->len; i++) {
        const PvFormRange form = {.method = g_array_index(survey->methods, PvMethod, i),
                                  .order = G_MAXUINT,
                                  .values = g_array_new(false, false, sizeof(PvInterval))};
        g_array_append_val(survey->pieces.forms, form);
    }
    return survey->tiling->per_side;
}

static const PvRangeForm *
enclose(PvFormSurvey *survey, PvMethod method, guint term, PvBatch batch, PvFormLanes *out)
{
    PvRangeForm **form = &survey->forms[term][method];
    if (*form == NULL)
        *form = pv_range_form_new(survey->setup, survey->setup->problem->terms[term].node, method);
    pv_range_form_enclose(*form, batch, out);
    survey->setup->stats.evaluations += batch.count;
    return *form;
}

static void
enclose_in_all(PvFormSurvey *survey, guint term, PvBatch batch, PvFormLanes *out)
{
    static const PvMethod others[] = {PV_METHOD_HORNER,     PV_METHOD_MEAN_VALUE,
                                      PV_METHOD_SUCCESSIVE, PV_METHOD_CENTERED,
                                      PV_METHOD_SLOPE,      PV_METHOD_TAYLOR};
    enclose(survey, PV_METHOD_NATURAL, term, batch, out);
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
        PvFormLanes other;
        enclose(survey, others[i], term, batch, &other);
        for (guint lane = 0; lane < batch.count; lane++)
            out->values[lane] = pv_interval_intersect(out->values[lane], other.values[lane]);
    }
}

static void
add_values(PvFormSurvey *survey, PvFormRange *form, PvBatch batch, PvMask kept)
{
    const guint terms = survey->setup->problem->term_count;
    PvFormLanes lanes[PV_MOST_TERMS];
    PvMask fallen_back = 0;
    for (guint term = 0; term < terms; term++) {
        if (form->method == PV_METHOD_AUTO) {
            enclose_in_all(survey, term, batch, &lanes[term]);
            continue;
        }
        const PvRangeForm *used = enclose(survey, form->method, term, batch, &lanes[term]);
        form->order = MIN(form->order, pv_range_form_get_order(used));
        form->is_too_large |= pv_range_form_is_too_large(used);
        fallen_back |= lanes[term].fallen_back;
    }
    form->fallbacks += pv_mask_count(fallen_back & kept);
    while (kept != 0) {
        const guint lane = pv_mask_take(&kept);
        for (guint term = 0; term < terms; term++)
            g_array_append_val(form->values, lanes[term].values[lane]);
    }
}

/* Neighbours mostly overlap, and joining them first leaves little to sort. */
static GArray *
dup_total(const GArray *values, guint term, guint terms)
{
    g_autoptr(GArray) runs = g_array_new(false, false, sizeof(PvInterval));
    PvInterval run = PV_EMPTY;
    for (guint i = term; i < values->len; i += terms) {
        const PvInterval value = g_array_index(values, PvInterval, i);
        const bool is_apart = pv_interval_is_empty(pv_interval_intersect(run, value));
        if (is_apart)
            g_array_append_val(runs, run);
        run = is_apart ? value : pv_interval_hull(run, value);
    }
    return pv_intervals_dup_union(g_array_append_val(runs, run), PV_MOST_RANGE_PARTS);
}

bool
pv_form_survey_advance(PvFormSurvey *survey)
{
    const PvProblem *problem = survey->setup->problem;
    PvPieces *pieces = &survey->pieces;
    const PvBatch batch = pv_tiling_load(survey->tiling, survey->done, &survey->boxes);
    const PvMask kept =
        pv_mask_first(batch.count) & ~pv_range_setup_decide(survey->setup, batch).fails;
    for (PvMask left = kept; left != 0; pieces->count++) {
        const guint lane = pv_mask_take(&left);
        for (guint axis = 0; axis < problem->variables->len; axis++)
            g_array_append_vals(pieces->sides,
                                (PvInterval[]){pv_boxes_get_side(batch.boxes, lane, axis)}, 1);
    }
    survey->done += batch.count;
    survey->setup->stats.boxes += batch.count;
    pv_budget_spend(survey->setup->budget,
                    sizeof(PvInterval) * pv_mask_count(kept) *
                        (problem->variables->len + pieces->forms->len * problem->term_count));

    const bool goes_on = survey->done < survey->tiling->count;
    for (guint i = 0; i < pieces->forms->len; i++) {
        PvFormRange *form = &g_array_index(pieces->forms, PvFormRange, i);
        add_values(survey, form, batch, kept);
        for (guint term = 0; !goes_on && term < problem->term_count; term++)
            form->total[term] = dup_total(form->values, term, problem->term_count);
    }
    return goes_on;
}

const PvPieces *
pv_form_survey_get_pieces(const PvFormSurvey *survey)
{
    return &survey->pieces;
}
