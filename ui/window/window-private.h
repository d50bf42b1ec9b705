/* What the files of the main window share, and what its tests look at. */
#pragma once

#include "ui/window/backup.h"
#include "ui/window/banner.h"
#include "ui/window/controls.h"
#include "ui/window/editor.h"
#include "ui/window/export-dialog.h"
#include "ui/window/findings-panel.h"
#include "ui/window/gallery.h"
#include "ui/window/iterates-panel.h"
#include "ui/window/lectern.h"
#include "ui/window/lesson-pane.h"
#include "ui/window/stage.h"
#include "ui/window/timeline.h"
#include "ui/window/window.h"

/* What to go on with once the user has answered or the disk is done. */
typedef void (*PvSequel)(PvWindow *self);
typedef void (*PvFileSequel)(PvWindow *self, GFile *file);
typedef void (*PvAnswerSequel)(PvWindow *self, const char *answer);

typedef struct {
    const char *answer; /* NULL for no such button */
    const char *label;
} PvReply;

/* Beside its replies it has Cancel, which answers "cancel". Enter gives the safe one, or cancels.
 */
typedef struct {
    const char *heading;
    const char *body;
    PvReply harmful;
    PvReply safe;
} PvQuestion;

struct _PvWindow {
    AdwApplicationWindow parent_instance;

    AdwWindowTitle *title;
    GtkWidget *header;
    GtkWidget *gallery_button;
    GtkMenuButton *menu_button;
    PvBanner *recovery_banner;
    PvBanner *disk_banner;
    PvBanner *draft_banner;
    GtkWidget *stop_button;
    GtkWidget *solve_button;
    GtkSwitch *steps_switch;
    GtkToggleButton *sidebar_button;
    GtkPaned *sidebar;
    AdwToastOverlay *toasts;
    PvEditor *editor;
    PvControls *controls;
    PvFindingsPanel *findings;
    PvStage *stage;
    PvIteratesPanel *iterates;
    PvTimeline *timeline;
    GtkWidget *timeline_place;
    GtkStack *pages;
    PvGallery *gallery;
    PvLessonPane *lesson_pane;
    AdwBin *lectern_place;

    PvDocument *document; /* the editor's */
    PvCanvas *canvas;     /* the stage's */
    PvRunSettings settings;
    GStrv overrides; /* those of the settings */
    PvRunner *runner;
    PvPlayer *player;
    bool view_is_led;        /* by the step that is shown */
    bool does_without_table; /* the problem, unless the user asks for it */
    bool other_table_choice; /* whether the kind of problem that is not shown has its table */
    guint text_idle;
    guint tick;
    bool is_closed;

    PvCourse *course;
    GCancellable *fetching; /* a folder, or a lesson of it */
    GHashTable *tweaks;     /* digests of texts */
    bool may_tweak;         /* the edit under way began with no work in the text */

    PvLectern *lectern; /* while it presents */
    bool had_sidebar;   /* before that */
    bool presents_table;
    bool is_tabbing;     /* the keyboard has taken the focus from the canvas */
    guint held_key;      /* or 0 */
    AdwToast *end_toast; /* while it shows */

    GtkFileChooserNative *chooser;
    PvFileSequel after_choice;

    GCancellable *opening;
    GQueue awaited;    /* GFile: the first is being read */
    PvCopy incoming;   /* waits to replace the document */
    bool holds_import; /* a text without a file that the user brought, and opening must not replace
                        */
    PvSequel after_asking; /* set while the question about unsaved changes is open */
    PvSequel after_saving;
    GFile *saving; /* the file being written, or NULL */

    PvBackup *backup; /* while there is unsaved text */
    guint draft_timeout;
    bool has_told_of_draft; /* that it cannot be written */
    guint inhibition;       /* of logging out */
    GPtrArray *orphans;     /* PvOrphan, while they are on offer */

    PvExportDialog *export_dialog; /* while it is open */
    PvViewOptions export_view;     /* when it was last opened */
    PvExporter *exporter;
    PvOutput export_output;
    GFile *export_file; /* the last one asked for */
};

/* window.c */
void pv_window_connect(PvWindow *self, gpointer part, const char *signal, PvSequel handler);

/* window-solving.c */
void pv_window_connect_solving(PvWindow *self);
void pv_window_update_findings(PvWindow *self);
void pv_window_read_text(PvWindow *self);
void pv_window_watch_work(PvWindow *self);

/* window-actions.c */
void pv_window_class_install_actions(GtkWidgetClass *class);
void pv_window_fill_menus(PvWindow *self);
void pv_window_show_sidebar(PvWindow *self);
void pv_window_update_actions(PvWindow *self);

/* window-dialogs.c. All text is plain. */
void pv_window_show_toast(PvWindow *self, const char *text);
/* The name of the file takes the place of %s in the heading. */
void pv_window_show_failure(PvWindow *self, const char *heading, GFile *file, const GError *error);
void pv_window_ask(PvWindow *self, const PvQuestion *question, PvAnswerSequel sequel);
void pv_window_show_reference(PvWindow *self);
void pv_window_show_about(PvWindow *self);
void pv_window_show_shortcuts(PvWindow *self);

/* Makes the window's file chooser, in the folder of `neighbour` unless that is NULL. The caller
 * adds filters and a name, and then shows it. */
GtkFileChooser *pv_window_make_chooser(PvWindow *self, const char *title,
                                       GtkFileChooserAction action, GFile *neighbour);
void pv_window_show_chooser(PvWindow *self, PvFileSequel sequel);

/* window-files.c */
void pv_window_open(PvWindow *self);
void pv_window_open_example(PvWindow *self, const char *name);
void pv_window_offer(PvWindow *self, PvCopy copy); /* takes it over, and asks before a loss */
void pv_window_convert(PvWindow *self);
void pv_window_save(PvWindow *self);
void pv_window_save_as(PvWindow *self);
void pv_window_confirm_loss(PvWindow *self, PvSequel sequel);
void pv_window_load(PvWindow *self, const PvCopy *copy); /* without a question */

/* window-family.c. The holder of a file may be NULL. The room for another text is this window if
 * that loses nothing, and else a new one. */
void pv_window_join_family(PvWindow *self, const PvRunSettings *settings);
PvWindow *pv_window_find_holder(PvWindow *self, GFile *file);
PvWindow *pv_window_find_room(PvWindow *self);
void pv_window_start_another(PvWindow *self);
void pv_window_quit(PvWindow *self);

/* window-gallery.c. A heading is 1 for the next lesson, or -1; false where there is none. */
void pv_window_connect_gallery(PvWindow *self);
bool pv_window_shows_gallery(PvWindow *self);
bool pv_window_shows_example(PvWindow *self);
void pv_window_toggle_gallery(PvWindow *self);
void pv_window_leave_gallery(PvWindow *self);
void pv_window_show_examples(PvWindow *self);
void pv_window_choose_folder(PvWindow *self);
void pv_window_open_folder(PvWindow *self, GFile *folder);
void pv_window_open_lesson(PvWindow *self, guint index);
bool pv_window_turn_lesson(PvWindow *self, int heading);
void pv_window_stop_fetching(PvWindow *self);
void pv_window_update_lesson(PvWindow *self);
void pv_window_show_new_text(PvWindow *self);

/* window-tweaks.c. Work is what is unsaved and deserves a question before it is lost. */
void pv_window_watch_tweaks(PvWindow *self);
bool pv_window_has_work(PvWindow *self);

/* window-presenting.c */
void pv_window_connect_presenting(PvWindow *self);
bool pv_window_is_presenting(PvWindow *self);
void pv_window_toggle_presenting(PvWindow *self);
void pv_window_stop_presenting(PvWindow *self);

/* The width, in logical pixels, down to which boxes are split unless the text says otherwise. */
double pv_window_get_box_pixels(PvWindow *self);

/* window-drops.c */
void pv_window_accept_drops(PvWindow *self);

/* window-disk.c */
void pv_window_watch_disk(PvWindow *self);
void pv_window_reload(PvWindow *self);
void pv_window_keep_text(PvWindow *self);

/* window-recovery.c */
void pv_window_guard_text(PvWindow *self);
void pv_window_stop_guarding(PvWindow *self);
void pv_window_dismiss_draft_notice(PvWindow *self);
void pv_window_recover(PvWindow *self);
void pv_window_postpone_recovery(PvWindow *self);
void pv_window_discard_orphans(PvWindow *self);

/* window-roots.c. A root is counted from 1, and 0 is none. `start` is the option's value, or
 * empty for a point outside the domain. */
void pv_window_choose_root(PvWindow *self, guint number);
void pv_window_guess(PvWindow *self, const char *start);

/* window-steps.c */
void pv_window_connect_steps(PvWindow *self, const char *const *overrides);
void pv_window_update_iterates(PvWindow *self);
void pv_window_show_steps_option(PvWindow *self, const PvProblem *problem);

/* window-export.c */
void pv_window_export(PvWindow *self);
