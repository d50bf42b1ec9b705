/* Every way to evaluate an operation, so that one suite can hold them all. */
#pragma once

#include "core/interval/lanes.h"

typedef struct {
    const char *name;
    PvIsa isa; /* PV_ISA_AUTO for the scalar code */
    bool strict;
} Evaluator;

/* Adds `test` as PATH/NAME for each evaluator, which it gets as its data. */
void evaluators_add_test(const char *path, GTestDataFunc test);

/* Marks the test as skipped where the processor cannot run it. */
bool evaluator_is_usable(const Evaluator *evaluator);

/* In a lane that changes from call to call, among neighbours of other kinds. */
PvValue evaluator_apply(const Evaluator *evaluator, PvOp op, PvValue x, PvValue y);

/* Fails the test unless `got` holds `tightest`, and is as close to it as docs/guarantees.md says.
 */
void evaluator_check(const Evaluator *evaluator, PvOp op, PvInterval x, PvInterval y,
                     PvInterval got, PvInterval tightest);
