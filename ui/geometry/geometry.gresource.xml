<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/geometry">
    <file>gallery.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
