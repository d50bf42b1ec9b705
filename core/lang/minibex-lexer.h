/* A Minibex text as tokens. Every text has them: what fits no other kind is a sign. */
#pragma once

#include "core/expr/variable.h"

#define PV_MBX_NOTE_MARK "// pavior:"

typedef enum {
    PV_MBX_END,
    PV_MBX_WORD,
    PV_MBX_NUMBER,
    PV_MBX_BITS, /* a binary64 by its bits: #3ff0000000000000 */
    PV_MBX_SIGN,
    PV_MBX_OPEN_COMMENT, /* one that is never closed */
    PV_MBX_COMMENT,
    PV_MBX_NOTE,
} PvMbxKind;

typedef struct {
    PvMbxKind kind;
    PvSpan span;
} PvMbxToken;

/* The first token from `offset` on. */
PvMbxToken pv_mbx_scan(const char *text, guint offset);

/* The same, passing over comments and notes. */
PvMbxToken pv_mbx_scan_code(const char *text, guint offset);

/* Whether the token is that word, in any letter case, or that sign. */
bool pv_mbx_token_is(const char *text, PvMbxToken token, const char *spelling);

/* Of the statement in a note. */
PvSpan pv_mbx_note_get_body(const char *text, PvMbxToken note);
