/* Writes the stretches of Picard's iteration down as steps, with the iterates that they show. */
#pragma once

#include "core/solve/picard-stretch.h"

typedef struct {
    PvSteps *steps;      /* borrowed; may be NULL */
    GPtrArray *iterates; /* PvTubePiece */
    GArray *notes;       /* PvPicardNote */
    guint first_count;
} PvPicardRecord;

PvPicardRecord pv_picard_record_make(PvSteps *steps);
void pv_picard_record_clear(PvPicardRecord *record);

/* `note` has the flags, and the setback of a longer stretch. `inclusion` is what came of that test,
 * and `is_refuting` says that the last iterate misses the given tube. Returns the bytes kept. */
gsize pv_picard_record_stretch(PvPicardRecord *record, const PvStretch *stretch, PvPicardNote note,
                               PvSetback inclusion, bool is_refuting);

/* The last step on one side of the origin, where the states are in `box` at `time`. */
void pv_picard_record_stop(PvPicardRecord *record, const PvTubeEnd *end, guint state_count,
                           PvPicardNote note);

/* Gives the answer its iterates, and `details` that are `proof` with the notes. */
void pv_picard_record_publish(const PvPicardRecord *record, PvPicardProof proof, PvTubes *tubes);
