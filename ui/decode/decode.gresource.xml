<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/decode">
    <file>list-facts.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
