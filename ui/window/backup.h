/* Drafts of unsaved text in the user's state folder, which outlive a killed program.
 *
 * NAME.draft is a key file with `format=1`, an empty line, and the text. Its owner holds a lock on
 * NAME.lock, which the system lets go however the process ends; a draft whose lock is free is an
 * orphan. The disk is written on another thread, in the order of the calls.
 */
#pragma once

#include "ui/window/copy.h"

typedef struct PvBackup PvBackup;

PvBackup *pv_backup_new(void);

/* Replaces the draft, atomically. It takes over what `copy` holds. */
void pv_backup_write_async(PvBackup *backup, PvCopy copy, GAsyncReadyCallback callback,
                           gpointer data);
bool pv_backup_write_finish(GAsyncResult *outcome, GError **error);

/* Both free the backup. The first removes its draft, and the second leaves it as an orphan. */
void pv_backup_remove(PvBackup *backup);
void pv_backup_abandon(PvBackup *backup);

/* Waits until the disk has caught up with the calls above. */
void pv_backups_flush(void);

typedef struct {
    PvBackup *backup; /* abandoned with the orphan, unless it is taken from here */
    PvCopy copy;
    gint64 time; /* of the draft, in seconds since 1970 */
} PvOrphan;

/* PvOrphan, newest first: the caller owns them now, and no other process gets them. Drafts that are
 * damaged, or of a later format, are left where they are. */
GPtrArray *pv_backups_claim_orphans(void);
