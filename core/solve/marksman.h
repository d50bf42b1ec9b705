/* Examines one box of sought start values at a time. One thread's workspace, whose answers do not
 * depend on what it examined before. */
#pragma once

#include "core/lang/problem.h"
#include "core/result/tube.h"

typedef enum {
    PV_TARGET_WAITING,
    PV_TARGET_EMPTY,
    PV_TARGET_SPLIT,    /* its solutions lie in `box`, which is to be cut across `side` */
    PV_TARGET_NARROWED, /* they lie in `box`, which is to be examined again */
    PV_TARGET_SETTLED,  /* they lie in `box`, with `status` and `doubt` */
} PvTargetState;

typedef struct {
    PvTargetState state;
    guint side;
    bool is_delicate; /* it takes flows of full accuracy */
    bool is_hurried;  /* where no shot from it can be followed, it gets no second chance */
    bool has_halted;  /* the last shot from it, or from the box that it was cut from */
    guint64 wasted;   /* the steps of its last examination, if the shot halted */
    PvRootStatus status;
    PvDoubt doubt;
    PvTube *tube; /* of its solutions, or NULL */
    guint size;
    /* NULL, or a box around `box` that holds exactly one solution, the range aside. */
    PvInterval *region;
    PvInterval box[];
} PvTarget;

PvTarget *pv_target_new(const PvInterval *box, guint size);
void pv_target_free(PvTarget *target);

typedef struct PvMarksman PvMarksman;

/* Borrows its arguments. */
PvMarksman *pv_marksman_new(const PvProblem *problem, const atomic_bool *stop);
void pv_marksman_free(PvMarksman *self);

/* Takes a waiting target to another state. After a stop the target is still true. */
void pv_marksman_examine(PvMarksman *self, PvTarget *target);

/* A last try at undecided boxes that were merged into one settled target. */
void pv_marksman_review(PvMarksman *self, PvTarget *target);

guint64 pv_marksman_count_steps(const PvMarksman *self);
