<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/practice">
    <file>dialog.ui</file>
    <file>marks-dialog.ui</file>
    <file>pane.ui</file>
    <file>step.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
