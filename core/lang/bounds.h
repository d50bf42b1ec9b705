/* The limits on a text, which keep reading it quick and its recursion shallow. */
#pragma once

/* Levels of brackets, signs, powers, calls, `not` and bound names, also through `let`. */
#define PV_MAX_NESTING 1000

#define PV_MAX_TOKENS 4000000

/* The terms that `sum`, `product` and `let` may add to those that were typed. */
#define PV_MAX_EXPANSION 2000000

#define PV_MAX_LAYERS 100
#define PV_MAX_VARIABLES 100000

/* Unions make the domain a list of boxes: one for each way to choose a piece of every union. */
#define PV_MAX_DOMAIN_BOXES 10000
#define PV_MAX_DOMAIN_SIDES 1000000

/* Of differential equations. */
#define PV_MAX_STATES 200
#define PV_MAX_ORDER 20

#define PV_MAX_NAME_BYTES 100
#define PV_MAX_NUMBER_BYTES 10000

#define PV_MAX_MATRIX_SIDE 10000
#define PV_MAX_MATRIX_ENTRIES 4000000
