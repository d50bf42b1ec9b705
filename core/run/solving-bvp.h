/* The task `bvp` as a Job runs it. */
#pragma once

#include "core/run/solving.h"

PvSolvingMaker pv_solving_new_bvp;
