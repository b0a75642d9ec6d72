"""Reading and working the Decode page, for its tests."""

import re
from typing import Any, Optional

from harness import Lab
from tree import Pattern, matches

EDITOR = "Received matrix"
REDUCED = "Reduced row echelon form"
TABLE = "Coordinate table"
CARDS = "List of codewords"
PARAMETERS = {"q": "q, order of the field", "n": "n, length", "k": "k, dimension",
              "delta": "δ, rank distance", "e": "e, errors"}


def problem(q: int, n: int, k: int, delta: int, received: list[list[int]],
            **more: Any) -> dict[str, Any]:
    """With e = 1, unless a radius is given."""
    return {"format": 1, "q": q, "n": n, "k": k, "delta": delta, "received": received,
            **({} if "radius" in more else {"e": 1}), **more}


def sheet_label(lab: Lab, name: str, index: int) -> str:
    sheets = [node for node in lab.find_all(name) if node.role != "label"]
    return sheets[0].select(None, "label")[index].name if sheets else ""


def wait_for_cursor(lab: Lab, name: str, text: Pattern) -> None:
    """What a screen reader says of the cell at the cursor."""
    lab.wait_for(lambda: matches(text, sheet_label(lab, name, 0)), f"{text!r} in {name}")


def wait_for_screen(lab: Lab, name: str, text: Pattern) -> None:
    """What it says of all the cells on screen."""
    lab.wait_for(lambda: matches(text, sheet_label(lab, name, 1)), f"{text!r} in {name}")


def wait_for_matrix(lab: Lab, name: str, rows: list[list[Any]]) -> None:
    wait_for_screen(lab, name, "\n".join(
        "; ".join(f"Row {i}, column {j}: {entry}" for j, entry in enumerate(row, 1))
        for i, row in enumerate(rows, 1)))


def wait_for_list(lab: Lab, count: Optional[int] = None, radius: Optional[int] = None) -> None:
    counted = r"\S+" if count is None else count
    within = r"\d+" if radius is None else radius
    lab.find(re.compile(rf"^{counted} codewords? within distance {within}$"), "label")


def wait_for_parameters(lab: Lab, **values: Any) -> None:
    for name, value in values.items():
        if name == "radius":
            lab.find(f"radius 2e = {value}", "label")
            continue
        entry = lab.find(PARAMETERS[name], "text")
        lab.wait_for(lambda: entry.text == str(value), f"{name} = {value}")


def focus(lab: Lab, name: str, at: Optional[tuple[int, int]] = None) -> None:
    """Clicks, and waits: the window manager may hold a click back until keys have overtaken it."""
    node = lab.wait_for(lambda: [node for node in lab.find_all(name)
                                 if node.role in ("text", "panel", "grouping")], name)[-1]
    lab.click(node, at=at)
    lab.wait_for(lambda: node.has_state("focused"), f"the focus in {name}")


def type_into(lab: Lab, name: str, text: str) -> None:
    """Replaces the text of a field in the window that has the keyboard."""
    focus(lab, name)
    lab.key("ctrl+a", "BackSpace")
    lab.type(text)


def set_parameter(lab: Lab, name: str, value: Any) -> None:
    if name == "radius":
        name, value = "e", f"{value / 2:g}"
    type_into(lab, PARAMETERS[name], str(value))
    lab.key("Return")


def set_in_popover(lab: Lab, name: str, text: str) -> None:
    """The pointer cannot be aimed there, so this goes the way of a screen reader."""
    field = lab.wait_for(lambda: [node for node in lab.find_all(name) if node.role != "label"],
                         name)[0]
    field.call("org.a11y.atspi.EditableText", "SetTextContents", "(s)", text)


def containing(text: str) -> Pattern:
    return re.compile(re.escape(text))
