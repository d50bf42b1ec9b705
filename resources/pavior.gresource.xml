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
    <file>ui/form-controls.ui</file>
    <file>ui/iterate-row.ui</file>
    <file>ui/iterates-panel.ui</file>
    <file>ui/layer-row.ui</file>
    <file>ui/lazy-list.ui</file>
    <file>ui/proposal-list.ui</file>
    <file>ui/reading-bar.ui</file>
    <file>ui/reason-row.ui</file>
    <file>ui/root-list.ui</file>
    <file>ui/root-row.ui</file>
    <file>ui/shortcuts.ui</file>
    <file>ui/slider-row.ui</file>
    <file>ui/space-controls.ui</file>
    <file>ui/stage.ui</file>
    <file>ui/table-view.ui</file>
    <file>ui/task-controls.ui</file>
    <file>ui/timeline.ui</file>
    <file>ui/window.ui</file>
    <file>highlighting/pavior-dark.xml</file>
    <file>highlighting/pavior-light.xml</file>
    <file alias="highlighting/pavior.lang">pavior.lang</file>
    <file>examples/1-ring.pave</file>
    <file>examples/2-heart.pave</file>
    <file>examples/3-waves.pave</file>
    <file>examples/4-logic.pave</file>
    <file>examples/5-layers.pave</file>
    <file>examples/11-curve.pave</file>
    <file>examples/12-methods.pave</file>
    <file>examples/13-resolution.pave</file>
    <file>examples/21-robot.pave</file>
    <file>examples/22-decay.pave</file>
    <file>examples/23-arm.pave</file>
    <file>examples/24-forall.pave</file>
    <file>examples/25-uncertain.pave</file>
    <file>examples/31-one-variable.pave</file>
    <file>examples/32-solid.pave</file>
    <file>examples/33-slice.pave</file>
    <file>examples/41-newton.pave</file>
    <file>examples/42-two-pieces.pave</file>
    <file>examples/43-krawczyk.pave</file>
    <file>examples/44-many-roots.pave</file>
    <file>examples/45-digits.pave</file>
    <file>examples/46-double-root.pave</file>
    <file>examples/47-paving-steps.pave</file>
    <file>examples/51-threshold.pave</file>
    <file>examples/52-camel.pave</file>
    <file>examples/53-constrained.pave</file>
  </gresource>
</gresources>
