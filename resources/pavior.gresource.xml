<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pavior/Pavior">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.pavior.Pavior.svg">icons/org.pavior.Pavior.svg</file>
    <file alias="icons/scalable/actions/pavior-zoom-fit-symbolic.svg">icons/pavior-zoom-fit-symbolic.svg</file>
    <file alias="icons/scalable/actions/pavior-zoom-rectangle-symbolic.svg">icons/pavior-zoom-rectangle-symbolic.svg</file>
    <file>ui/controls.ui</file>
    <file>ui/editor.ui</file>
    <file>ui/explanation-card.ui</file>
    <file>ui/export-dialog.ui</file>
    <file>ui/export-form.ui</file>
    <file>ui/export-preview.ui</file>
    <file>ui/export-size.ui</file>
    <file>ui/export-steps.ui</file>
    <file>ui/finding-row.ui</file>
    <file>ui/findings-panel.ui</file>
    <file>ui/flow-controls.ui</file>
    <file>ui/form-controls.ui</file>
    <file>ui/gallery.ui</file>
    <file>ui/iterate-row.ui</file>
    <file>ui/iterates-panel.ui</file>
    <file>ui/layer-row.ui</file>
    <file>ui/lazy-list.ui</file>
    <file>ui/lectern.ui</file>
    <file>ui/lesson-card.ui</file>
    <file>ui/lesson-pane.ui</file>
    <file>ui/main-menu.ui</file>
    <file>ui/proposal-list.ui</file>
    <file>ui/reading-bar.ui</file>
    <file>ui/reason-row.ui</file>
    <file>ui/reference.ui</file>
    <file>ui/root-list.ui</file>
    <file>ui/root-row.ui</file>
    <file>ui/shortcuts.ui</file>
    <file>ui/slider-row.ui</file>
    <file>ui/space-controls.ui</file>
    <file>ui/stage.ui</file>
    <file>ui/table-view.ui</file>
    <file>ui/system-controls.ui</file>
    <file>ui/task-controls.ui</file>
    <file>ui/timeline.ui</file>
    <file>ui/window.ui</file>
    <file>highlighting/minibex.lang</file>
    <file alias="manual/language.md">../docs/language.md</file>
    <file alias="manual/matrices.md">../docs/matrices.md</file>
    <file alias="manual/minibex.md">../docs/minibex.md</file>
    <file>highlighting/pavior-dark.xml</file>
    <file>highlighting/pavior-light.xml</file>
    <file alias="highlighting/pavior.lang">pavior.lang</file>
  </gresource>
</gresources>
