<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/gui">
    <file>help-window.ui</file>
    <file>shortcuts.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file>style-dark.css</file>
    <file>style-hc.css</file>
    <file>icons/plk-channel-symbolic.svg</file>
    <file>icons/plk-decode-symbolic.svg</file>
    <file>icons/plk-geometry-symbolic.svg</file>
    <file>icons/plk-solver-symbolic.svg</file>
  </gresource>
</gresources>
