/* The search that the named methods share: one thread, depth first, left first. */
#pragma once

#include "core/contract/membership.h"
#include "core/contract/tester.h"
#include "core/solve/textbook-cuts.h"
#include "core/solve/textbook-finds.h"
#include "core/solve/textbook-waiting.h"

typedef struct {
    PvHunter hunter;
    const PvHunt *hunt;
    const PvTextbookMethod *method;
    guint dimension;
    guint turn_length;
    const double *start; /* until it has been used */
    double progress;
    guint64 evaluations; /* that the stats have been told of */

    PvMembership *membership;
    PvTrial trial;
    PvTest *conditions;
    PvTester *tester;
    PvProofs proofs;
    PvBoxes lane;

    PvWaiting waiting;
    PvCrowd crowd;
    PvFinds *finds;

    /* The box in hand. */
    PvInterval *box;
    PvNote note;
    bool is_evaluated;
    PvInterval *halves;
    PvValue *values;
} PvTextbook;

/* Puts the domain on the stack. It needs neither the trial nor the finds. */
void pv_textbook_enter_domain(PvTextbook *search);

/* Does one step with the box on top of the stack. */
void pv_textbook_take_box(PvTextbook *search);
