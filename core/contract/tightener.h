/* Narrows the slopes of one equation in one unknown by Taylor's theorem.
 *
 * Where terms cancel, as in (x - 1)^7 multiplied out, the natural form of the derivative is wide
 * in proportion to the box, however flat f is, and Newton's method would need millions of boxes.
 */
#pragma once

#include "core/contract/equations.h"

/* One thread's workspace. It borrows its arguments; `stop` may be NULL. */
typedef struct PvTightener PvTightener;

PvTightener *pv_tightener_new(const PvEquations *equations, PvLinearizer *linearizer,
                              const atomic_bool *stop);
void pv_tightener_free(PvTightener *tightener);

/* `form` is that of `box`. Returns it, or, where its slopes look far too wide, a tighter form that
 * is valid as long as `form` is, and until the next call. */
const PvLinearForm *pv_tightener_apply(PvTightener *tightener, const PvInterval *box,
                                       const PvLinearForm *form);
