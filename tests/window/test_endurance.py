"""Long use, and a problem of billions of coordinates."""

import json
import random
import re
import signal
import subprocess

from harness import COMMAND_LINE, PROGRAM, WindowTest, main, vector_problem

PROBLEM = {"q": 3, "n": 6, "k": 3, "delta": 2, "e": 1,
           "received": [[1, 0, 0, 1, 2, 0], [0, 1, 0, 0, 1, 1], [0, 0, 1, 2, 0, 1]]}
Q, ROWS, COLUMNS = 3, 3, 6
HEAP_METER = PROGRAM.parents[2] / "tests/bench/window/libheap-meter.so"


class Typist:
    """Makes up key presses, and keeps track of what they should do to the matrix."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.history = [sum(PROBLEM["received"], [])]
        self.position = 0

    def received(self):
        entries = self.history[self.position]
        return [entries[row * COLUMNS:(row + 1) * COLUMNS] for row in range(ROWS)]

    def edit(self):
        row, column = self.random.randrange(ROWS), self.random.randrange(COLUMNS)
        entries = list(self.history[self.position])
        change = self.random.randrange(1, Q)
        value = entries[row * COLUMNS + column] = (entries[row * COLUMNS + column] + change) % Q
        self.history[self.position + 1:] = [entries]
        self.position += 1
        key = self.random.choice([str(value), "plus" if change == 1 else "minus"])
        return ["ctrl+Home", *["Down"] * row, *["Right"] * column, key]

    def undo(self):
        self.position = max(self.position - 1, 0)
        return ["ctrl+z"]

    def redo(self):
        self.position = min(self.position + 1, len(self.history) - 1)
        return ["ctrl+y"]

    def visit_page(self):
        page = self.random.choice("234")
        return [f"alt+{page}", *self.random.choice([self.undo, self.redo])(), "alt+1"]

    def toggle_lesson(self):
        return ["F9"]

    def keys(self, steps):
        kinds = [self.edit, self.undo, self.redo, self.visit_page, self.toggle_lesson]
        return [key for kind in self.random.choices(kinds, [60, 15, 8, 15, 2], k=steps)
                for key in kind()]


class Endurance(WindowTest):
    def check_list(self, received):
        """Against the definition, as the command line's exhaustive engine applies it."""
        lab = self.lab
        lab.key("ctrl+s")
        lab.wait_for(lambda: json.loads((lab.home / "problem.plucker").read_text())["received"]
                     == received, f"the matrix {received}")
        expected = json.loads(subprocess.check_output(
            [COMMAND_LINE, "decode", "-", "--engine", "exhaustive", "--json"],
            input=json.dumps({**PROBLEM, "received": received}), text=True))
        count = expected["count"].replace("0", "(0|No)", expected["count"] == "0")
        lab.find(re.compile(f"^{count} codewords? within distance 2"))
        for codeword in expected["codewords"][:2]:
            rows = "; ".join(" ".join(map(str, row)) for row in codeword["matrix"])
            lab.find(re.compile(re.escape(f"at distance {codeword['distance']}: [{rows}]")))

    def heap_in_use(self):
        """In MiB."""
        def readings():
            return re.findall(r"heap in use: (\d+)\n", self.lab.log.read_text())

        count = len(readings())
        self.lab.process.send_signal(signal.SIGUSR2)
        return int(self.lab.wait_for(lambda: readings()[count:], "the heap's size")[0]) / 2 ** 20

    def test_two_thousand_rapid_steps(self):
        # Without the allocators' caches, in which freed memory would count as used.
        lab = self.start(PROBLEM, environment={
            "LD_PRELOAD": str(HEAP_METER), "G_SLICE": "always-malloc",
            "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"})
        lab.find("Received matrix")
        # A page takes its memory when it is first painted and read, which rapid keys can put off.
        for key in "alt+2", "alt+3", "alt+4", "alt+1", "F9", "F9":
            lab.key(key)
            lab.screenshot(lab.home / "settled.png")
        typist = Typist(seed=7)
        heap, resident = [], []
        for _ in range(8):
            for _ in range(10):
                lab.key(*typist.keys(25), delay=2)
                lab.tree()
            self.check_list(typist.received())
            heap.append(self.heap_in_use())
            resident.append(lab.memory("RssAnon"))
        for name, sizes in ("in use", heap), ("resident", resident):
            print(f"# MiB {name} after each 250 steps:", *(f"{size:.1f}" for size in sizes))
        # What still grows is the undo history, and the caches of glyphs and lines of text.
        self.assertLess(heap[-1] - heap[0], 2)
        # Besides, malloc keeps freed buffers of the window's size, each 3.5 MiB.
        self.assertLess(resident[-1] - resident[0], 12)

    def test_packet_scrolls_in_little_memory(self):
        lab = self.start(vector_problem("planted.json", "packet"))
        lab.find(re.compile(r"^\d+ codewords? within distance 6"))
        lab.click("Coordinate table", at=(20, 70))
        lab.key(*["Page_Down"] * 200, "ctrl+End")
        lab.find(re.compile("^x₅₇,₅₈,₅₉,₆₀,₆₁,₆₂,₆₃,₆₄ of"))
        lab.key(*["Page_Up"] * 200, "ctrl+g")
        lab.find("Index set", "text")
        lab.type("9 10 20 30 40 50 60 64")
        lab.key("Return")
        lab.find(re.compile("^x₉,₁₀,₂₀,₃₀,₄₀,₅₀,₆₀,₆₄ of"))
        for page in ("solver", "geometry", "channel", "decode"):
            lab.show_page(page)
            lab.screenshot(lab.home / "settled.png")
        print(f"# peak: {lab.memory('VmHWM'):.0f} MiB")
        self.assertLess(lab.memory("VmHWM"), 400)


if __name__ == "__main__":
    main()
