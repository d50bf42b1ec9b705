#include "core/result/reporter.h"

#include <glib/gi18n.h>

#include "core/result/boundary.h"
#include "core/result/calculation.h"
#include "core/result/convexity.h"
#include "core/result/findings-parts.h"
#include "core/result/integral-words.h"
#include "core/result/json.h"
#include "core/result/linear-words.h"
#include "core/result/optimum-words.h"
#include "core/result/range.h"
#include "core/result/spectrum.h"
#include "core/result/tube-words.h"

static const PvReporter paving_reporter = {
    .add_findings = pv_findings_add_pave,
    .unfinished =
        N_("What is shown is still proved; the rest counts as undecided. Try a larger eps."),
    .append_keys = pv_json_append_pave,
    .write_rows = pv_csv_write_pave,
    .tell_step = pv_tell_paving_step,
};

static const PvReporter root_reporter = {
    .add_findings = pv_findings_add_solve,
    .unfinished =
        N_("What is shown is still proved; the rest counts as possible. Try a smaller domain."),
    .append_keys = pv_json_append_solve,
    .write_rows = pv_csv_write_solve,
    .list = pv_result_list_roots,
    .tell_step = pv_tell_root_step,
};

/* Of `solve` with too few equations. */
static const PvReporter paved_root_reporter = {
    .add_findings = pv_findings_add_solve,
    .unfinished =
        N_("What is shown is still proved; the rest counts as undecided. Try a larger eps."),
    .append_keys = pv_json_append_solve,
    .write_rows = pv_csv_write_pave,
    .list = pv_result_list_roots,
    .tell_step = pv_tell_paving_step,
};

const PvReporter *
pv_result_get_reporter(const PvResult *result)
{
    static const PvReporter *const reporters[PV_N_TASKS] = {
        [PV_TASK_PAVE] = &paving_reporter,
        [PV_TASK_SOLVE] = &root_reporter,
        [PV_TASK_MINIMIZE] = &pv_optimum_reporter,
        [PV_TASK_CALCULATE] = &pv_calculation_reporter,
        [PV_TASK_INTEGRATE] = &pv_integral_reporter,
        [PV_TASK_LINEAR] = &pv_linear_reporter,
        [PV_TASK_RANGE] = &pv_range_reporter,
        [PV_TASK_EIGEN] = &pv_spectrum_reporter,
        [PV_TASK_ODE] = &pv_ode_reporter,
        [PV_TASK_BVP] = &pv_bvp_reporter,
    };
    const PvProblem *problem = result->problem;
    if (problem->task == PV_TASK_CONVEX)
        return &pv_convexity_reporters[problem->is_paved];
    if (problem->task == PV_TASK_RANGE && problem->term_count == 2)
        return &pv_image_reporter;
    return problem->task == PV_TASK_SOLVE && problem->is_paved ? &paved_root_reporter
                                                               : reporters[problem->task];
}
