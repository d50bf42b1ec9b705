<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pavior/Pavior">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.pavior.Pavior.svg">icons/org.pavior.Pavior.svg</file>
    <file>ui/controls.ui</file>
    <file>ui/editor.ui</file>
    <file>ui/finding-row.ui</file>
    <file>ui/findings-panel.ui</file>
    <file>ui/shortcuts.ui</file>
    <file>ui/stage.ui</file>
    <file>ui/window.ui</file>
    <file>highlighting/pavior-dark.xml</file>
    <file>highlighting/pavior-light.xml</file>
    <file>highlighting/pavior.lang</file>
    <file>examples/1-ring.pave</file>
    <file>examples/2-heart.pave</file>
    <file>examples/3-waves.pave</file>
    <file>examples/4-curve.pave</file>
    <file>examples/5-robot.pave</file>
    <file>examples/6-decay.pave</file>
    <file>examples/7-logic.pave</file>
  </gresource>
</gresources>
