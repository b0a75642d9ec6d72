"""A student at the keyboard, and a lecturer who sets and marks their work."""

import csv
import json
import random
import re
import signal
import subprocess

from harness import COMMAND_LINE, WindowTest, main
from homework import right_response, student_copy

LIST = re.compile("codewords within distance")
UNREDUCED = {"q": 2, "n": 4, "k": 2, "delta": 2, "e": 1, "received": [[1, 0, 1, 1], [0, 0, 0, 1]]}


class Practice(WindowTest):
    def begin(self, *arguments):
        lab = self.start(*arguments)
        lab.find(re.compile("within distance"))
        lab.action("win.practice")
        return lab

    def give(self, step, text, verdict):
        lab = self.lab
        lab.wait_for(lambda: lab.find(f"Your answer to “{step}”").has_state("focused"), step)
        lab.key("ctrl+a")
        lab.type(text)
        lab.key("Return")
        lab.find(re.compile(f"^. {verdict}"))

    def test_wrong_then_right_and_a_slip_that_counts_once(self):
        lab = self.begin(UNREDUCED)
        lab.wait_until_gone(LIST)
        self.give("Row reduction", "1 0 1", "Not marked")
        self.give("Row reduction", "1 0 0 0; 0 0 0 1", "Not right")
        lab.find(re.compile("^Row 1 is not a combination"))
        lab.key("alt+h")
        lab.find(re.compile("^Three moves"))
        self.give("Row reduction", "1010; 0001", "Right")
        lab.key("Return")
        self.give("Plücker coordinates", "0 1 1 0 0 1", "Not right")
        lab.find(re.compile("^x₁₃ is wrong"))
        lab.key("alt+g")
        lab.find("Your answer to “Subspace distance”")
        lab.key("alt+w")
        lab.find(re.compile("^Stack U on R"))
        lab.key("alt+g")
        self.give("Parity equations", "x14 = x23", "Right")
        lab.key("Return")
        self.give("Ball equations", "x12 + x23 + x24 = 0", "Follows")
        lab.key("Return")
        self.give("List decoding", "[1011; 0101] [1101; 0111]", "Right")
        lab.find(re.compile("List decoding: Right"))
        lab.key("Return")
        lab.find("Steps that you worked correctly: 4 of 6")
        lab.find(re.compile("coordinates” does not count: its answer is not right.*\n"
                            ".*distance” does not count: you saw the worked step"))

        lab.show_page("solver")
        lab.wait_until_gone("Fresh Problem")
        lab.action("win.practice")
        lab.find("Steps that you worked correctly: 4 of 6")
        lab.activate("Fresh Problem", "button")
        lab.wait_until_gone(re.compile(r"Y = \[1, 0, 1, 1; 0, 0, 0, 1"))
        lab.find("Your answer to “Row reduction”")

    def test_tab_comes_round(self):
        lab = self.begin()
        lab.find("“Row reduction” is left out. The received matrix is reduced already.")
        entry = "Your answer to “Plücker coordinates”"
        for key in ("Tab", "shift+Tab"):
            lab.wait_for(lambda: lab.find(entry).has_state("focused"), "the entry")
            visited = set()
            while entry not in visited and len(visited) < 30:
                lab.key(key)
                focused = {node.name for node in lab.find_all() if node.has_state("focused")}
                visited |= focused - visited or {len(visited)}
            self.assertLessEqual({entry, "Check", "Hint", "Fresh Problem"}, visited)

    def test_answers_are_unsaved_work(self):
        lab = self.begin()
        self.give("Plücker coordinates", "001001", "Right")
        lab.key("Return")
        entry = "Your answer to “Subspace distance”"
        lab.wait_for(lambda: lab.find(entry).has_state("focused"), entry)
        lab.type("d = ")
        for keys in ("ctrl+w", "alt+f"):
            lab.key(keys)
            lab.find(re.compile("^Your answers in Practice will be lost"))
            lab.activate("Cancel", "button")
            lab.wait_until_gone("Discard")
        lab.wait_for(lambda: any(b"d = " in path.read_bytes()
                                 for path in lab.home.glob(".local/state/*/recovery/*.*")),
                     "a backup")
        lab.kill(signal.SIGKILL)
        lab.launch()
        lab.find(re.compile("Plücker coordinates: Right"))
        self.assertEqual(lab.find(entry).text, "d = ")
        lab.key("ctrl+w")
        lab.activate("Save", "button")
        lab.expects_exit = True
        lab.choose_file(lab.home / "mine.json")
        self.assertEqual(lab.wait_for_exit(), 0)
        self.assertEqual([exercise.get("response") for exercise in json.loads(
            (lab.home / "mine.json").read_text())["exercises"][:3]], ["001001", "d = ", None])

    def test_homework_goes_out_and_comes_back(self):
        lab = self.start()
        lab.find(LIST)
        lab.action("win.exercises")
        lab.find("Exercise 1: Plücker coordinates")
        lab.key("alt+f")
        lab.find(re.compile("Assignment for Practice"))
        lab.key("End", "Return")
        lab.wait_for(lambda: not lab.find(re.compile("^With worked")).has_state("sensitive"),
                     "the keys to go")
        lab.activate("Save…", "button")
        own = lab.home / "week.json"
        lab.choose_file(own)
        lab.wait_for(own.exists, "the assignment")
        handed_out = own.read_text()
        key = json.loads(subprocess.check_output(
            [COMMAND_LINE, "exercises", *"--q 2 --n 4 --k 2 --delta 2 --e 1".split(),
             "--count=6", "--seed=1", "--json"]))

        chance = random.Random(2)
        lab.key("ctrl+o")
        lab.choose_file(own)
        lab.wait_for(lambda: lab.find("Your name", "text").has_state("focused"), "the name")
        self.assertFalse(lab.find_all(re.compile("^(Hint|Worked Step)$")))
        lab.type("Ada")
        lab.click("Your answer to exercise 1")
        for number, keyed in enumerate(key["exercises"], 1):
            entry = f"Your answer to exercise {number}"
            lab.wait_for(lambda: lab.find(entry).has_state("focused"), entry)
            lab.type("7" if number == 2 else right_response(keyed, chance))
            lab.key("Return")
            lab.find("This can be read. Your lecturer marks it.")
            lab.key("Return")
        lab.find("Exercises that you answered: 6 of 6")
        folder = lab.write("in/broken.json", "{").parent
        lab.key("ctrl+s")
        lab.choose_file(folder / "ada.json")
        lab.wait_for((folder / "ada.json").exists, "the copy")
        self.assertEqual(own.read_text(), handed_out)

        for number in range(30):
            lab.write(f"in/s{number}.json", student_copy(
                json.loads(handed_out), key, f"s{number}", set(range(number % 7)), chance))
        lab.action("win.mark")
        lab.activate("Assignment…", "button")
        lab.choose_file(own)
        lab.activate("Folder…", "button")
        lab.choose_file(folder)
        lab.find("Sheets marked: 31 of 32")
        lab.find("broken.json: not marked")
        lab.click("Ada: 5 of 6", "label")
        lab.find(re.compile("^No spaces of these dimensions"))
        lab.activate("Save Table…", "button")
        table = lab.home / "marks.csv"
        lab.choose_file(table)
        lab.wait_for(table.exists, "the table")
        with table.open(encoding="utf-8-sig", newline="") as lines:
            scores = {row["student"]: row["score"] for row in csv.DictReader(lines)}
        self.assertEqual(scores, {"Ada": "5", "": "", **{f"s{i}": str(i % 7) for i in range(30)}})

    def test_a_saved_copy_is_worked_on_and_never_overwritten_unasked(self):
        sheet = {"student": "Ada", "exercises": [{"kind": "rref", "problem": UNREDUCED}]}
        lab = self.start(sheet, size=(360, 720))
        path, entry = lab.home / "problem.plucker", "Your answer to exercise 1"
        lab.wait_for(lambda: lab.find(entry).has_state("focused"), entry)
        lab.type("1010")
        lab.key("ctrl+s")
        lab.wait_for(lambda: '"response": "1010"' in path.read_text(), "the save")
        lab.type("; 0001")
        lab.write(path.name, {**sheet, "student": "Bob"})
        lab.key("ctrl+s")
        lab.activate("Cancel", "button")
        self.assertIn("Bob", path.read_text())
        lab.action("win.reload-answers")
        lab.activate("Discard", "button")
        lab.wait_for(lambda: lab.find("Your name", "text").text == "Bob", "the other version")

    def test_too_large_offers_an_example(self):
        lab = self.begin({"q": 251, "n": 4, "k": 2, "delta": 2, "e": 0, "received": [[1, 0, 0, 0]]})
        lab.find(re.compile("^Too large to work by hand"))
        lab.activate("Take a Small Example", "button")
        lab.find("Your answer to “Row reduction”")

    def test_exercises_as_pdf(self):
        lab = self.start()
        lab.find(LIST)
        lab.action("win.exercises")
        lab.wait_for_title("Exercises")
        lab.find("Exercise 1: Plücker coordinates")
        lab.type("<b>Week & 3")
        lab.find("<b>Week & 3", "label")
        lab.key("Return")
        path = lab.home / "sheet.pdf"
        lab.choose_file(path)
        lab.wait_for(path.exists, "the sheet")
        text = subprocess.run(["pdftotext", "-raw", path, "-"], check=True, text=True,
                              capture_output=True).stdout
        for phrase in ("<b>Week&3", "Exercise6:Listdecoding", "Key6:Listdecoding"):
            self.assertIn(phrase, "".join(text.split()))


if __name__ == "__main__":
    main()
