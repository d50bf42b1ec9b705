/* What the proof of a step, in stepper.c, shares with the choice of its length. */
#pragma once

#include "core/solve/stepper.h"

struct PvStepper {
    PvFlowSettings settings;
    const atomic_bool *stop;
    guint degree;
    guint states;
    guint columns;
    PvField *field;

    /* Of the step in hand. */
    const PvInterval *box;
    PvExpansion at_centre, on_box, on_enclosure, along_centre;
    PvInterval *ranges; /* of P */
    PvInterval *path;   /* of the centre's solution */
    PvInterval *column; /* of the variation over the whole step */
    double *tolerances, *margins, *row_sums;
    double size;  /* of the largest state */
    double width; /* of the widest side of the box */
    PvFieldQuality quality;
    PvStride stride;
    bool is_at_pole;

    double length;                   /* to try next; 0 at first */
    guint rough_steps, forced_steps; /* in a row */
};

/* `room` is the factor by which the length might change, for the error to be as wanted. */
typedef struct {
    bool is_proved;
    double room;
} PvStepAttempt;

static inline PvFieldPlace
pv_stepper_get_place(const PvStepper *self, PvFieldPlace singular)
{
    return self->is_at_pole ? singular : PV_PLACE_REGULAR;
}

/* Tries to prove the step between the stride's times, from the expansions at the centre and on the
 * box. If it is proved, the stride is filled in. */
PvStepAttempt pv_stepper_attempt(PvStepper *self, const PvInterval *centre, guint degree);
