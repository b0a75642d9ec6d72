<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/channel">
    <file>message-bar.ui</file>
    <file>trials.ui</file>
  </gresource>
</gresources>
