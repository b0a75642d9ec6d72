<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/solver">
    <file>style.css</file>
    <file>views.ui</file>
  </gresource>
</gresources>
