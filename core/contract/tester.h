/* Decides a formula on boxes, in three-valued logic: true at every point, false at every point,
 * or neither proved. */
#pragma once

#include "core/expr/evaluator.h"
#include "core/expr/formula.h"

/* A compiled formula. It never changes, and borrows the formula. */
typedef struct PvTest PvTest;

/* `inputs` holds the PvNode of each side of the boxes. */
PvTest *pv_test_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs);
void pv_test_free(PvTest *test);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTest, pv_test_free)

/* The bytes that a tester of it takes. */
gsize pv_test_get_tester_size(const PvTest *test);

/* One thread's workspace for a test. It borrows its arguments; `stop` may be NULL. */
typedef struct PvTester PvTester;

PvTester *pv_tester_new(const PvTest *test, const PvKernels *kernels, const atomic_bool *stop);
void pv_tester_free(PvTester *tester);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTester, pv_tester_free)

/* Once `stop` is set, a verdict is still true but may say less. */
PvVerdict pv_tester_decide(PvTester *tester, PvBatch batch);
