<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/equations">
    <file>style.css</file>
  </gresource>
</gresources>
