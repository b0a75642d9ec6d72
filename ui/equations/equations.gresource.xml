<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/equations">
    <file>claim-row.ui</file>
    <file>corrected-dialog.ui</file>
    <file>equations-pane.ui</file>
    <file>reading-chooser.ui</file>
    <file>style.css</file>
    <file>verdict-bar.ui</file>
  </gresource>
</gresources>
