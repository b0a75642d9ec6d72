"""Opening, saving, and never losing work."""

import itertools
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import desktop
from harness import WindowTest, main, vector_problem

FIRST = "2 codewords within distance 2"
SECOND = "3 codewords within distance 2"
FIRST_PROBLEM = vector_problem("worked-examples.json", "first")
SECOND_PROBLEM = vector_problem("worked-examples.json", "second")
SECOND_KEYS = "10010111"


def received_in(path):
    return json.loads(path.read_text())["received"] if path.exists() else None


class FileTest(WindowTest):
    def start_and_edit(self, *arguments, **options):
        lab = self.start(*arguments, **options)
        lab.find(FIRST)
        lab.type(SECOND_KEYS)
        lab.find(SECOND)
        return lab

    def open(self, path):
        self.lab.key("ctrl+o")
        self.lab.choose_file(path)

    def backups(self):
        return list((self.lab.home / ".local/state/pluecker-lab/recovery").glob("*.plucker"))

    def wait_for_backup(self, received):
        self.lab.wait_for(lambda: received in map(received_in, self.backups()), "the backup")


class Open(FileTest):
    def test_problem_file_then_recent_file(self):
        lab = self.start(FIRST_PROBLEM)
        lab.wait_for_title("problem.plucker – Plücker Lab")
        self.open(lab.write("a_<b>&.plucker", SECOND_PROBLEM))
        lab.find(SECOND)
        lab.find("a_<b>&.plucker", "label")

        lab.click(lab.find("Recent Files"))
        # By position, newest first: GTK 4.18 gives menu items no name.
        lab.wait_for(lambda: lab.find_all(role="menu item")[1:], "the older file")[0].activate()
        lab.find(FIRST)

    def test_matrix_text_is_an_edit(self):
        lab = self.start()
        self.open(lab.write("matrix.csv", "1,0,0,1\r\n0,1,1,1\r\n"))
        lab.find(SECOND)
        lab.key("ctrl+z")
        lab.find(FIRST)

    def test_matrix_of_another_size_is_offered(self):
        lab = self.start()
        self.open(lab.write("matrix.txt", "1 0 0 0 0 0\n0 1 0 0 0 0\n0 0 1 0 0 0\n"))
        lab.activate("Take This Size", "button")
        lab.find(re.compile("^1 codeword within"))

    def test_bad_file_names_the_cause_and_changes_nothing(self):
        lab = self.start_and_edit()
        self.open(lab.write("bad.plucker", {**FIRST_PROBLEM, "radios": 2}))
        lab.find(re.compile("bad.plucker.*radios"))
        lab.key("Escape")
        lab.wait_until_gone("Could Not Open the File")
        lab.find(SECOND)

    def test_missing_file_on_the_command_line(self):
        lab = self.start("missing.plucker")
        lab.find("Could Not Open the File")
        lab.find(FIRST)

    def drop(self, mime_type, text):
        """Until the second example is shown."""
        lab = self.lab
        lab.find(FIRST)
        script = Path(__file__).with_name("drag_source.py")
        source = desktop.spawn([sys.executable, script, mime_type, text],
                               env={**lab.environment, "GTK_A11Y": "none"})
        self.addCleanup(desktop.stop, source)
        lab.wait_for_title("Drag source")
        window = lab.screen.run("xdotool", "getactivewindow").strip()
        places = itertools.cycle(range(200, 260, 10))

        def drag():
            # Nothing tells when both programs have seen the drag, so it is tried until it works.
            lab.screen.run("xdotool", "windowraise", window, "mousemove", "--window", window, 50,
                           50, "mousedown", 1)
            for step in range(1, 5):
                lab.screen.run("xdotool", "mousemove", "--window", window, 50 + 10 * step, 50)
                lab.tree()
            for _ in range(4):
                lab.screen.run("xdotool", "mousemove", next(places), 600)
                lab.tree()
            lab.screen.run("xdotool", "mouseup", 1)
            return lab.find_all(SECOND)

        lab.wait_for(drag, "the drop")

    def test_dropped_file(self):
        lab = self.start()
        self.drop("text/uri-list", lab.write("drop.plucker", SECOND_PROBLEM).as_uri() + "\r\n")
        lab.find("drop.plucker")

    def test_dropped_text_is_an_edit(self):
        lab = self.start()
        self.drop("text/plain;charset=utf-8", "[1 0 0 1; 0 1 1 1]")
        lab.find("Unsaved Changes")


class Save(FileTest):
    def test_save_as_then_save(self):
        lab = self.start_and_edit()
        lab.wait_for_title(re.compile("^• "))
        path = lab.home / "mine.plucker"
        lab.key("ctrl+s")
        lab.choose_file(path)
        lab.wait_for_title("mine.plucker – Plücker Lab")
        self.assertEqual(received_in(path), SECOND_PROBLEM["received"])

        lab.key("ctrl+Home")
        lab.type("10100001")
        lab.find(FIRST)
        lab.key("ctrl+s")
        lab.wait_for(lambda: received_in(path) == FIRST_PROBLEM["received"], "the second save")
        lab.wait_for(lambda: not self.backups(), "the backup to go")

    def test_failure_leaves_the_work_open(self):
        lab = self.start()
        path = lab.write("folder/mine.plucker", FIRST_PROBLEM)
        self.open(path)
        lab.wait_for_title("mine.plucker – Plücker Lab")
        lab.type(SECOND_KEYS)
        lab.find(SECOND)
        path.parent.rename(lab.home / "moved")

        lab.key("ctrl+w")
        lab.activate("Save", "button")
        lab.find("Could Not Save")
        lab.wait_for(lambda: lab.key("Escape") or not lab.find_all("Could Not Save"), "it to close")
        lab.wait_for_title("• mine.plucker – Plücker Lab")
        lab.find(SECOND)
        self.wait_for_backup(SECOND_PROBLEM["received"])


class ChangedOnDisk(FileTest):
    NOTICE = "The file was changed by another program or window."
    THEIRS = {**FIRST_PROBLEM, "received": [[1, 0, 0, 0], [0, 1, 0, 0]]}
    THEIR_LIST = "1 codeword within distance 2"

    def test_both_versions_survive(self):
        lab = self.start_and_edit(FIRST_PROBLEM)
        path = lab.write("problem.plucker", self.THEIRS)
        lab.key("ctrl+s")
        lab.find("Overwrite the File?")
        lab.activate("Save As…", "button")
        lab.choose_file(lab.home / "mine.plucker")
        lab.wait_for_title("mine.plucker – Plücker Lab")
        self.assertEqual(received_in(path), self.THEIRS["received"])
        self.assertEqual(received_in(lab.home / "mine.plucker"), SECOND_PROBLEM["received"])
        lab.wait_until_gone(self.NOTICE)

    def test_reload_can_be_undone(self):
        lab = self.start_and_edit(FIRST_PROBLEM)
        lab.write("problem.plucker", self.THEIRS)
        lab.activate("Discard Changes and Reload", "button")
        lab.find(self.THEIR_LIST)
        lab.wait_for_title("problem.plucker – Plücker Lab")
        lab.wait_until_gone(self.NOTICE)
        lab.key("ctrl+z")
        lab.find(SECOND)

    def test_a_change_during_a_crash_is_asked_about(self):
        lab = self.start_and_edit(FIRST_PROBLEM)
        lab.kill(signal.SIGTERM)
        path = lab.write("problem.plucker", self.THEIRS)
        lab.launch()
        lab.find(self.NOTICE)
        lab.key("ctrl+s")
        lab.activate("Overwrite", "button")
        lab.wait_for(lambda: received_in(path) == SECOND_PROBLEM["received"], "the save")

    def test_opening_again_by_a_link_shows_the_new_content(self):
        lab = self.start(FIRST_PROBLEM)
        lab.find(FIRST)
        path = lab.home / "problem.plucker"
        (lab.home / "soft.plucker").symlink_to(path)
        os.link(path, lab.home / "hard.plucker")
        for name, problem, heading in [("soft.plucker", self.THEIRS, self.THEIR_LIST),
                                       ("hard.plucker", SECOND_PROBLEM, SECOND)]:
            subprocess.run([*lab.program, lab.write(name, problem)], env=lab.environment,
                           check=True, timeout=desktop.PATIENCE_SECONDS)
            lab.find(heading)
            self.assertEqual(len(lab.find_all(role="frame")), 1)


class UnsavedWork(FileTest):
    def test_closing_without_changes_does_not_ask(self):
        lab = self.start()
        lab.find(FIRST)
        lab.type("0")
        lab.wait_for_title(re.compile("^• "))
        lab.key("ctrl+z", "ctrl+w")
        self.assertEqual(lab.wait_for_exit(), 0)
        self.assertEqual(self.backups(), [])

    def test_cancel_then_discard(self):
        lab = self.start_and_edit()
        self.wait_for_backup(SECOND_PROBLEM["received"])
        lab.key("ctrl+w")
        lab.activate("Cancel", "button")
        lab.wait_until_gone("Save Changes?")
        lab.find(SECOND)
        lab.action("app.quit")
        lab.activate("Discard", "button")
        self.assertEqual(lab.wait_for_exit(), 0)
        self.assertEqual(self.backups(), [])

    def test_save_on_closing(self):
        lab = self.start_and_edit(FIRST_PROBLEM)
        lab.key("ctrl+w")
        lab.activate("Save", "button")
        self.assertEqual(lab.wait_for_exit(), 0)
        self.assertEqual(received_in(lab.home / "problem.plucker"), SECOND_PROBLEM["received"])

    def test_opening_asks_first(self):
        lab = self.start_and_edit()
        self.open(lab.write("other.plucker", FIRST_PROBLEM))
        lab.find("Save Changes?")
        lab.find(SECOND)
        lab.activate("Discard", "button")
        lab.find(FIRST)


class Recovery(FileTest):
    def test_after_a_kill(self):
        lab = self.start_and_edit(FIRST_PROBLEM)
        self.wait_for_backup(SECOND_PROBLEM["received"])
        for _ in range(2):
            lab.kill()
            lab.launch()
            lab.find(SECOND)
            lab.wait_for_title("• problem.plucker – Plücker Lab")
        path = lab.home / "problem.plucker"
        self.assertEqual(received_in(path), FIRST_PROBLEM["received"])
        lab.key("ctrl+s", "ctrl+q")
        self.assertEqual(lab.wait_for_exit(), 0)
        self.assertEqual(received_in(path), SECOND_PROBLEM["received"])
        self.assertEqual(self.backups(), [])

    def test_termination_keeps_the_very_last_edit(self):
        lab = self.start_and_edit()
        self.assertEqual(lab.kill(signal.SIGTERM), 0)
        lab.launch()
        lab.find(SECOND)

    def test_several_windows(self):
        lab = self.start_and_edit()
        lab.key("ctrl+n")
        lab.wait_for_title(re.compile("^[^•]"))
        lab.find(FIRST)
        lab.type("10000100")
        self.wait_for_backup([[1, 0, 0, 0], [0, 1, 0, 0]])
        self.wait_for_backup(SECOND_PROBLEM["received"])
        lab.kill()
        lab.launch()
        lab.find(SECOND)
        lab.find("1 codeword within distance 2")
        self.assertEqual(len(lab.find_all(role="frame")), 2)

    def test_work_in_use_is_not_taken(self):
        lab = self.start_and_edit()
        self.wait_for_backup(SECOND_PROBLEM["received"])
        other = desktop.spawn(lab.program, env={**lab.environment, "GTK_A11Y": "none",
                                                "DBUS_SESSION_BUS_ADDRESS": "disabled:"})
        self.addCleanup(desktop.stop, other)
        lab.wait_for_title(re.compile("^[^•]"))

    def test_failing_backup_is_reported_as_plain_text(self):
        blocked = desktop.scratch_folder() / "<b>&"
        blocked.write_text("a file where the folder should be")
        lab = self.start(environment={"XDG_STATE_HOME": str(blocked)})
        lab.find(FIRST)
        lab.type("0")
        lab.find(re.compile("not being backed up.*/<b>&/"))

    def test_damaged_backup_is_reported_and_kept(self):
        lab = self.start_and_edit()
        lab.kill(signal.SIGTERM)
        [backup] = self.backups()
        backup.write_text('{"q": 2, "n"')
        lab.launch()
        lab.find("Could Not Recover Unsaved Work")
        self.assertTrue(backup.exists())


if __name__ == "__main__":
    main()
