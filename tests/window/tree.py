"""The accessibility tree, as a screen reader sees it.

It speaks AT-SPI over D-Bus itself: libatspi's cache goes stale without an event loop. Calls are
most of the time that the window's tests take, so it makes few, and those of a level all at once.
"""

import os
import re
import time
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Optional, Union

import gi

import desktop

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gio, GLib  # noqa: E402

ACCESSIBLE = "org.a11y.atspi.Accessible"
PROPERTIES = "org.freedesktop.DBus.Properties"
TIMEOUT_MILLISECONDS = int(desktop.PATIENCE_SECONDS * 1000)

# GTK shows an activated button as pressed for a quarter of a second, and only then clicks it.
BUTTON_DELAY_SECONDS = 0.27

# The names differ between versions of AT-SPI, and GTK has changed its mind on some.
SAME_ROLES = {"push button": "button", "toggle button": "button", "entry": "text",
              "radio menu item": "menu item"}

# A whole name, or an expression that is searched for in it.
Pattern = Union[str, "re.Pattern[str]", None]

BUS = Gio.DBusConnection.new_for_address_sync(
    os.environ["AT_SPI_BUS_ADDRESS"],
    Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION,
    None, None)


def matches(pattern: Pattern, text: str) -> bool:
    if isinstance(pattern, str):
        return pattern == text
    return pattern is None or bool(pattern.search(text))


def said_once(name: str) -> str:
    """GTK 4.8 may name a button twice over, as in "_Save Save"."""
    twice = re.fullmatch(r"(.{2,}) \1", name.replace("_", "", 1))
    return twice[1] if twice and not twice[1].isdigit() else name


@dataclass
class Node:
    """One widget. The fields are as they were when it was found; the properties ask again."""

    owner: str
    path: str
    parent: Optional["Node"] = field(default=None, repr=False)
    name: str = ""
    role: str = ""
    children: list["Node"] = field(default_factory=list, repr=False)

    def call(self, interface: str, method: str, signature: str = "()", *arguments: Any) -> Any:
        reply = BUS.call_sync(self.owner, self.path, interface, method,
                              GLib.Variant(signature, arguments), None, 0, TIMEOUT_MILLISECONDS,
                              None).unpack()
        return reply[0] if reply else None

    def has_state(self, state: str) -> bool:
        """The state is one of AT-SPI's: "focused", "checked", "pressed", "sensitive", …"""
        return has_state(self.call(ACCESSIBLE, "GetState"), state)

    @property
    def description(self) -> str:
        return str(self.call(PROPERTIES, "Get", "(ss)", ACCESSIBLE, "Description"))

    @property
    def text(self) -> str:
        """Of a label or a text field."""
        length = self.call(PROPERTIES, "Get", "(ss)", "org.a11y.atspi.Text", "CharacterCount")
        return str(self.call("org.a11y.atspi.Text", "GetText", "(ii)", 0, length))

    @property
    def bounds(self) -> tuple[int, int, int, int]:
        """x, y, width and height, within the window."""
        return self.call("org.a11y.atspi.Component", "GetExtents", "(u)", Atspi.CoordType.WINDOW)

    @property
    def window(self) -> "Node":
        return self.parent.window if self.parent and self.parent.parent else self

    def activate(self) -> None:
        """Its first action, as a screen reader would trigger it."""
        assert self.call("org.a11y.atspi.Action", "DoAction", "(i)", 0), f"{self} did not act"
        # A second activation within this time would be lost, and a key would overtake the click.
        if self.role.endswith("button"):
            time.sleep(BUTTON_DELAY_SECONDS)

    def descendants(self) -> list["Node"]:
        return [node for child in self.children for node in [child, *child.descendants()]]

    def select(self, name: Pattern, role: Optional[str]) -> list["Node"]:
        return [node for node in self.descendants()
                if matches(name, node.name) and role in (None, node.role)]

    def is_named(self) -> bool:
        """GTK 4.8 gives a widget with no name that of its type."""
        return bool(self.name) and not re.fullmatch(r"(Gtk|Adw|Plk)[A-Z]\w+", self.name)

    def outline(self, depth: int = 0) -> str:
        """The named nodes, indented."""
        own = f"{'  ' * depth}{self.role}: {self.name[:240]!r}\n" if self.is_named() else ""
        return own + "".join(child.outline(depth + bool(own)) for child in self.children)


def has_state(words: list[int], state: str) -> bool:
    bit = int(getattr(Atspi.StateType, state.upper()))
    return bool(words[bit // 32] >> bit % 32 & 1)


def ask_all(nodes: list[Node], interface: str, method: str, *strings: str) -> list[Any]:
    """Each node's answer, or None where the node has gone."""
    answers: dict[int, Any] = {}

    def on_answer(bus: Any, result: Any, index: int) -> None:
        try:
            answers[index] = bus.call_finish(result).unpack()[0]
        except GLib.Error:
            answers[index] = None

    arguments = GLib.Variant(f"({'s' * len(strings)})", strings)
    for index, node in enumerate(nodes):
        BUS.call(node.owner, node.path, interface, method, arguments, None, 0,
                 TIMEOUT_MILLISECONDS, None, on_answer, index)
    while len(answers) < len(nodes):
        GLib.MainContext.default().iteration(True)
    return [answers[index] for index in range(len(nodes))]


def find_application(pid: int) -> Optional[Node]:
    registry = Node("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
    bus = Node("org.freedesktop.DBus", "/org/freedesktop/DBus")
    for owner, path in registry.call(ACCESSIBLE, "GetChildren"):
        try:
            if bus.call(bus.owner, "GetConnectionUnixProcessID", "(s)", owner) == pid:
                return Node(owner, path)
        except GLib.Error:
            continue
    return None


class Item(NamedTuple):
    name: str
    role: int
    is_leaf: bool = False


def read_items(application: Node) -> dict[str, Item]:
    """By path, the widgets that were ever asked for, also hidden ones. GTK reads them afresh."""
    try:
        # GTK 4.22 can crash in this call, once pages of the manual have come and gone.
        if not application.call(PROPERTIES, "Get", "(ss)", "org.a11y.atspi.Application",
                                "Version").startswith("4.8."):
            return {}
        reply = BUS.call_sync(application.owner, "/org/a11y/atspi/cache", "org.a11y.atspi.Cache",
                              "GetItems", None, None, 0, TIMEOUT_MILLISECONDS, None)
    except GLib.Error:  # the program is starting or ending
        return {}
    rows = reply.get_child_value(0)
    fields = (rows.get_child_value(i).get_child_value for i in range(rows.n_children()))
    return {get(0).get_child_value(1).get_string():
            Item(get(6).get_string(), get(7).get_uint32(), get(4).get_int32() == 0)
            for get in fields}


def read_tree(application: Node) -> Node:
    """All that is on show, read afresh."""
    root = Node(application.owner, application.path)
    items = read_items(application)
    level = [root]
    while level:
        for node, children in zip(level, ask_all(level, ACCESSIBLE, "GetChildren")):
            node.children = [Node(owner, path, node) for owner, path in children or []]
        level = [child for node in level for child in node.children
                 if not (child.path in items and items[child.path].is_leaf)]

    nodes = root.descendants()
    new = [node for node in nodes if node.path not in items]
    names = ask_all(new, PROPERTIES, "Get", ACCESSIBLE, "Name")
    for node, name, number in zip(new, names, ask_all(new, ACCESSIBLE, "GetRole")):
        items[node.path] = Item(name or "", number or 0)
    for node in nodes:
        role = Atspi.role_get_name(items[node.path].role)
        node.name, node.role = said_once(items[node.path].name), SAME_ROLES.get(role, role)
    # Now and then GTK 4.8 leaves a window without its role.
    for window in root.children:
        window.role = "frame" if window.role == "filler" else window.role
    return root
