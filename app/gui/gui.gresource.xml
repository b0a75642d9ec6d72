<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/gui">
    <file>file-bar.ui</file>
    <file>help-window.ui</file>
    <file>shortcuts.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file>style-dark.css</file>
    <file>style-hc.css</file>
  </gresource>
  <!-- Only icons in a folder of the theme are recoloured. -->
  <gresource prefix="/plk/gui/icons/scalable/actions">
    <file alias="plk-channel-symbolic.svg">icons/plk-channel-symbolic.svg</file>
    <file alias="plk-decode-symbolic.svg">icons/plk-decode-symbolic.svg</file>
    <file alias="plk-geometry-symbolic.svg">icons/plk-geometry-symbolic.svg</file>
    <file alias="plk-solver-symbolic.svg">icons/plk-solver-symbolic.svg</file>
    <file alias="plk-teach-symbolic.svg">icons/plk-teach-symbolic.svg</file>
  </gresource>
</gresources>
