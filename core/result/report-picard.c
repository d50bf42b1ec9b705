#include <glib/gi18n.h>

#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/json.h"
#include "core/result/picard-words.h"
#include "core/result/tube-words.h"

#define TIME_DIGITS 8
#define TERMS_TABLED 4
#define MOST_STATES_TABLED 4

char *
pv_dynamics_dup_time_text(const PvDynamics *dynamics, PvInterval time)
{
    const bool is_exact = g_str_equal(pv_decimal_round(time.lo, TIME_DIGITS, PV_DOWN).text,
                                      pv_decimal_round(time.hi, TIME_DIGITS, PV_UP).text);
    char near[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(near, sizeof near, "%." G_STRINGIFY(TIME_DIGITS) "g", time.lo + 0.0);
    return g_strdup_printf("%s %s %s", dynamics->time_name, is_exact ? "=" : "≈", near);
}

char *
pv_stretch_dup_text(PvInterval time)
{
    char ends[2][G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *format =
        g_strdup_printf("%%.%ug", MAX(6, pv_interval_telling_digits(time, 2)));
    g_ascii_formatd(ends[0], sizeof ends[0], format, time.lo + 0.0);
    g_ascii_formatd(ends[1], sizeof ends[1], format, time.hi + 0.0);
    return g_strdup_printf("[%s, %s]", ends[0], ends[1]);
}

char *
pv_result_dup_parting_text(const PvResult *result)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    const PvParting *parting = &pv_result_get_picard_proof(result)->parting;
    const guint digits = MAX(PV_VALUE_DIGITS, pv_choose_digits(parting->found, parting->given));
    g_autofree char *found = pv_interval_to_string(parting->found, digits);
    g_autofree char *given = pv_interval_to_string(parting->given, digits);
    g_autofree char *time = pv_dynamics_dup_time_text(dynamics, pv_point(parting->time));
    return g_strdup_printf(
        /* Translators: "t = 2", a state such as "y", and two intervals. */
        _("At %s, %s would lie in %s, which misses the given %s."), time,
        pv_dynamics_get_state(dynamics, parting->state)->name, found, given);
}

double
pv_tube_piece_bound_width(const PvTubePiece *piece, double time)
{
    double width = 0;
    for (guint i = 0; i < piece->state_count; i++)
        width = fmax(width, pv_interval_length(pv_tube_piece_enclose(piece, i, pv_point(time))).hi);
    return width;
}

static void
add_rows(PvTable *table, const PvResult *result, const PvPicardNote *note, guint step,
         bool is_marked)
{
    const PvDynamics *dynamics = result->problem->dynamics;
    const PvTubePiece *piece = pv_result_get_iterate(result, note->shown);
    g_autofree char *variable =
        g_strconcat(piece->origin != 0 ? "Δ" : "", dynamics->time_name, NULL);
    for (guint i = 0; i < MIN(piece->state_count, MOST_STATES_TABLED); i++) {
        const PvInterval end = pv_tube_piece_enclose(piece, i, pv_point(note->far));
        const guint number = note->shown - note->first;
        char *cells[] = {
            piece->state_count == 1
                ? g_strdup_printf("Y%u", number)
                : g_strdup_printf("Y%u, %s", number, pv_dynamics_get_state(dynamics, i)->name),
            g_strdup(pv_decimal_round(pv_interval_length(end).hi, 2, PV_UP).text),
            pv_tube_piece_dup_text_in(piece, i, variable, TERMS_TABLED),
        };
        PvTableRow *row = pv_table_add_row(table, cells);
        row->step = step;
        row->is_marked = is_marked;
    }
}

static PvTable *
table_new(const PvResult *result, guint first)
{
    const PvTubePiece *piece = pv_result_get_iterate(result, first);
    const char *name = result->problem->dynamics->time_name;
    g_autofree char *stretch = pv_stretch_dup_text(piece->time);
    g_autofree char *title = g_strdup_printf(
        /* Translators: "Iterates, t in [0, 1]" */
        _("Iterates, %s in %s"), name, stretch);
    g_autofree char *offset = pv_tube_piece_dup_offset(piece, name);
    g_autofree char *heading =
        offset != NULL
            ? g_strdup_printf(
                  /* Translators: heads polynomials in a shifted variable: "In Δt = t − 2". */
                  _("In Δ%s = %s"), name, offset)
            : g_strdup(_("Polynomial"));
    PvTable *table =
        pv_table_new(title, (const char *const[]){_("Tube"), _("Width"), heading, NULL});
    table->has_sums = true;
    return table;
}

static PvTable *
dup_table_without_steps(const PvResult *result)
{
    const guint count = pv_result_get_picard_proof(result)->first_count;
    const PvTubePiece *piece = pv_result_get_iterate(result, 0);
    PvTable *table = table_new(result, 0);
    PvPicardNote note = {.far = piece->origin == piece->time.lo ? piece->time.hi : piece->time.lo};
    for (; note.shown < count; note.shown++)
        add_rows(table, result, &note, 0, false);
    return table;
}

PvTable *
pv_result_dup_picard_table(const PvResult *result, guint step)
{
    if (pv_result_get_picard_proof(result)->first_count == 0)
        return NULL;
    const guint count = result->steps != NULL ? pv_steps_get_count(result->steps) : 0;
    if (count == 0)
        return dup_table_without_steps(result);

    const PvPicardNote *current =
        pv_result_get_picard_note(result, pv_steps_get(result->steps, MAX(step, 1)));
    PvTable *table = table_new(result, current->first);
    for (guint number = 1; number <= count; number++) {
        const PvStep *other = pv_steps_get(result->steps, number);
        const PvPicardNote *note = pv_result_get_picard_note(result, other);
        if (note->first == current->first && other->action != PV_ACTION_LIPSCHITZ &&
            other->action != PV_ACTION_STOP)
            add_rows(table, result, note, number, step > 0 && note->shown == current->shown);
    }
    return table;
}

static void
add_ruling(GPtrArray *findings, const PvResult *result)
{
    const PvRuling ruling = pv_result_get_picard_proof(result)->ruling;
    if (ruling == PV_RULING_REFUTED) {
        pv_findings_add(findings,
                        (PvFinding){PV_FINDING_PROVED,
                                    .statement = g_strdup(_("The given tube holds no solution.")),
                                    .explanation = pv_result_dup_parting_text(result)});
    } else if (ruling == PV_RULING_HOLDS) {
        pv_findings_add(
            findings,
            (PvFinding){
                PV_FINDING_PROVED, .statement = g_strdup(_("The given tube holds a solution.")),
                .explanation =
                    g_strdup(_("An iterate around the solution lies within it at all times."))});
    } else if (ruling == PV_RULING_OPEN) {
        pv_findings_add(
            findings,
            (PvFinding){PV_FINDING_NOTE,
                        .statement =
                            g_strdup(_("Whether the given tube holds a solution is undecided.")),
                        .explanation = g_strdup(_("The iterates are neither proved to lie within "
                                                  "it at all times, nor to miss it at one."))});
    }
}

static void
add_existence(GPtrArray *findings, const PvResult *result, guint end)
{
    const PvTube *tube = pv_tubes_get(pv_result_get_tubes(result), 0);
    const PvInterval existence = pv_result_get_picard_proof(result)->existence;
    const PvInterval unique = tube->ends[end].time;
    if (tube->ends[end].halt != PV_HALT_NOT_UNIQUE ||
        (end == 1 ? existence.hi <= unique.hi : existence.lo >= unique.lo))
        return;
    const PvDynamics *dynamics = result->problem->dynamics;
    const double far = end == 1 ? existence.hi : existence.lo;
    const PvDecimal time = pv_decimal_round(far, 6, end == 1 ? PV_DOWN : PV_UP);
    const PvInterval told = pv_tube_read_time(time);
    const PvTubePiece *piece =
        pv_tube_get_piece(tube, MIN(pv_tube_find_piece(tube, told.lo), tube->pieces->len - 1));
    if (!pv_interval_is_subset(told, existence))
        return;
    const PvPolynomial last = pv_tube_piece_get_polynomial(piece, 0);
    const PvInterval value =
        pv_interval_is_subset(told, piece->time)
            ? pv_polynomial_evaluate(&last, pv_interval_sub(told, pv_point(piece->origin)))
            : pv_tube_enclose(tube, 0, told);
    g_autofree char *bounds = pv_tube_dup_bounds(value);
    pv_findings_add(
        findings,
        (PvFinding){PV_FINDING_PROVED,
                    .statement = g_strdup_printf(_("At least one solution goes on to %s = %s."),
                                                 dynamics->time_name, time.text),
                    .explanation = g_strdup_printf(
                        _("The inclusion test needs no Lipschitz constant. There may be many "
                          "solutions, but all lie in the tube, and have %s in %s there."),
                        pv_dynamics_get_state(dynamics, 0)->name, bounds)});
}

void
pv_findings_add_picard(GPtrArray *findings, const PvResult *result)
{
    for (guint end = 0; end < 2; end++)
        add_existence(findings, result, end);
    add_ruling(findings, result);
    if (!pv_result_get_picard_proof(result)->is_blurred)
        return;
    pv_findings_add(
        findings,
        (PvFinding){
            PV_FINDING_NOTE,
            .statement = g_strdup(_("The tube may be far wider than the solutions are apart.")),
            .explanation = g_strjoin(
                " ",
                _("Picard's iteration adds up all widths, even where solutions draw together."),
                result->problem->dynamics->past != PV_NO_NODE ? _("Try a shorter time.")
                                                              : _("Try the method taylor."),
                NULL)});
}

void
pv_json_append_picard(GString *json, guint depth, const PvResult *result)
{
    static const char *const rulings[] = {
        [PV_RULING_OPEN] = "unknown", [PV_RULING_HOLDS] = "yes", [PV_RULING_REFUTED] = "no"};
    const PvPicardProof *proof = pv_result_get_picard_proof(result);
    pv_json_append_key(json, depth, "degree");
    g_string_append_printf(json, "%u", proof->degree);
    pv_json_append_key(json, depth, "exists");
    if (pv_interval_is_empty(proof->existence))
        g_string_append(json, "null");
    else
        g_string_append_printf(json, "[\"%s\", \"%s\"]",
                               pv_decimal_round(proof->existence.lo, 17, PV_UP).text,
                               pv_decimal_round(proof->existence.hi, 17, PV_DOWN).text);
    pv_json_append_key(json, depth, "given_holds_solution");
    pv_json_append_string(json, rulings[proof->ruling]);
}
