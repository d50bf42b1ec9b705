/* The task `ode` as a Job runs it. */
#pragma once

#include "core/run/solving.h"

PvSolvingMaker pv_solving_new_ode;
