/* How one text follows on the last, which decides how the window catches up with it. */
#pragma once

typedef enum {
    PV_CHANGE_ABRUPT,  /* typed, say: only the newest text matters */
    PV_CHANGE_GRADUAL, /* a slider moved: the pictures on the way are what the user wants to see */
} PvChange;
