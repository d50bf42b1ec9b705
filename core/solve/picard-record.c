#include "core/solve/picard-record.h"

PvPicardRecord
pv_picard_record_make(PvSteps *steps)
{
    return (PvPicardRecord){
        .steps = steps,
        .iterates = g_ptr_array_new_with_free_func((GDestroyNotify)pv_tube_piece_unref),
        .notes = g_array_new(false, false, sizeof(PvPicardNote)),
    };
}

void
pv_picard_record_clear(PvPicardRecord *record)
{
    g_ptr_array_unref(record->iterates);
    g_array_unref(record->notes);
}

static void
add_step(PvPicardRecord *record, PvStep step, PvPicardNote note)
{
    step.axis = record->notes->len;
    g_array_append_val(record->notes, note);
    pv_steps_add(record->steps, &step);
}

static void
show_iterate(PvPicardRecord *record, PvAction action, PvCause cause, PvPicardNote note)
{
    const PvTubePiece *piece = g_ptr_array_index(record->iterates, note.shown);
    g_autofree PvInterval *box = g_new(PvInterval, piece->state_count + 1);
    box[0] = piece->time;
    for (guint i = 0; i < piece->state_count; i++) {
        const PvPolynomial state = pv_tube_piece_get_polynomial(piece, i);
        box[i + 1] =
            pv_polynomial_evaluate(&state, pv_interval_sub(piece->time, pv_point(piece->origin)));
    }
    add_step(record, (PvStep){.action = action, .cause = cause, .box = box}, note);
}

static bool
is_nested(const PvStretch *stretch, guint index)
{
    const PvInterval domain = pv_picard_operator_get_domain(stretch->picard);
    for (guint i = 0; i < stretch->count; i++) {
        const PvPolynomial inner =
            pv_tube_piece_get_polynomial(g_ptr_array_index(stretch->iterates, index), i);
        const PvPolynomial outer =
            pv_tube_piece_get_polynomial(g_ptr_array_index(stretch->iterates, index - 1), i);
        if (!pv_polynomial_is_within(&inner, &outer, domain))
            return false;
    }
    return true;
}

static void
add_steps(PvPicardRecord *record, const PvStretch *stretch, PvPicardNote note, PvSetback inclusion,
          bool is_refuting)
{
    const guint last = stretch->iterates->len - 1;
    show_iterate(record, PV_ACTION_FIRST_TUBE, PV_CAUSE_NONE, note);
    for (guint k = 1; k <= last; k++) {
        const bool is_within = k == 1 ? inclusion == PV_SETBACK_NONE : is_nested(stretch, k);
        const PvCause cause = is_refuting && k == last ? PV_CAUSE_IMAGE_APART
                              : is_within              ? PV_CAUSE_IMAGE_INSIDE
                                                       : PV_CAUSE_IMAGE_OVERLAPS;
        note.shown++;
        note.setback = inclusion;
        show_iterate(record, k == 1 ? PV_ACTION_INCLUSION : PV_ACTION_ITERATE, cause, note);
        if (k == 1 && inclusion == PV_SETBACK_NONE)
            show_iterate(record, PV_ACTION_LIPSCHITZ, PV_CAUSE_NONE, note);
    }
}

gsize
pv_picard_record_stretch(PvPicardRecord *record, const PvStretch *stretch, PvPicardNote note,
                         PvSetback inclusion, bool is_refuting)
{
    const bool is_open = pv_steps_is_open(record->steps);
    if (!is_open && record->first_count > 0)
        return 0;
    note.first = note.shown = record->iterates->len;
    note.far = stretch->to;
    note.lipschitz = stretch->lipschitz;
    note.contraction = stretch->contraction;

    gsize bytes = 0;
    for (guint k = 0; k < stretch->iterates->len; k++) {
        PvTubePiece *piece = g_ptr_array_index(stretch->iterates, k);
        g_ptr_array_add(record->iterates, pv_tube_piece_ref(piece));
        bytes += pv_tube_piece_count_bytes(piece);
    }
    if (record->first_count == 0)
        record->first_count = record->iterates->len;
    if (is_open)
        add_steps(record, stretch, note, inclusion, is_refuting);
    return bytes;
}

void
pv_picard_record_stop(PvPicardRecord *record, const PvTubeEnd *end, guint state_count,
                      PvPicardNote note)
{
    if (!pv_steps_is_open(record->steps))
        return;
    g_autofree PvInterval *box = g_new(PvInterval, state_count + 1);
    box[0] = end->time;
    memcpy(box + 1, end->box, state_count * sizeof *box);
    if (record->notes->len > 0) {
        const PvPicardNote *last =
            &g_array_index(record->notes, PvPicardNote, record->notes->len - 1);
        note.first = last->first;
        note.shown = last->shown;
    }
    note.halt = end->halt;
    add_step(record, (PvStep){.action = PV_ACTION_STOP, .box = box}, note);
}

static void
proof_free(PvAnswer *answer)
{
    g_array_unref(((PvPicardProof *)answer)->notes);
    g_free(answer);
}

void
pv_picard_record_publish(const PvPicardRecord *record, PvPicardProof proof, PvTubes *tubes)
{
    for (guint i = 0; i < record->iterates->len; i++) {
        PvTubePiece *piece = g_ptr_array_index(record->iterates, i);
        PvTube *iterate = pv_tube_new(piece->state_count, pv_point(piece->origin), NULL);
        pv_tube_add(iterate, pv_tube_piece_ref(piece));
        pv_tube_set_end(iterate, 0, pv_point(piece->time.lo), PV_HALT_NONE, NULL);
        pv_tube_set_end(iterate, 1, pv_point(piece->time.hi), PV_HALT_NONE, NULL);
        g_ptr_array_add(tubes->iterates, iterate);
    }
    proof.base = (PvAnswer){proof_free, 1};
    proof.first_count = record->first_count;
    proof.notes = g_array_copy(record->notes);
    tubes->details = g_memdup2(&proof, sizeof proof);
}
