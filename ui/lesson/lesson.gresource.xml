<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/plk/lesson">
    <file>describe-dialog.ui</file>
    <file>lecture-editor.ui</file>
    <file>lesson-pane.ui</file>
    <file>stage.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/plk/lectures">
    <file>debugging.md</file>
    <file>lesson.md</file>
    <file>long-lists.md</file>
  </gresource>
  <gresource prefix="/plk/examples">
    <file>erasure.plucker</file>
    <file>first.plucker</file>
    <file>four.plucker</file>
    <file>hunt-first.plucker</file>
    <file>hunt-second.plucker</file>
    <file>hunt-third.plucker</file>
    <file>packet.plucker</file>
    <file>picture-word.plucker</file>
    <file>second.plucker</file>
    <file>shuffle.plucker</file>
    <file>signs.plucker</file>
    <file>spread.plucker</file>
    <file>worst-case.plucker</file>
  </gresource>
</gresources>
