"""A small window, from which something can be dragged. Arguments: its MIME type and its text."""

import sys

import gi

gi.require_version("Gdk", "4.0")
gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, GLib, Gtk  # noqa: E402

content = Gdk.ContentProvider.new_for_bytes(sys.argv[1], GLib.Bytes(sys.argv[2].encode()))
source = Gtk.DragSource(content=content)
label = Gtk.Label(label="drag")
label.add_controller(source)
Gtk.Window(title="Drag source", child=label, decorated=False, default_width=100,
           default_height=100).present()
GLib.MainLoop().run()
