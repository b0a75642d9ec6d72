<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/code">
    <file>hull-pane.ui</file>
    <file>matrix-field.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
