"""The window around the pages: the main job, the view settings, help and the other dialogs."""

import re

from harness import WindowTest, main


class Shell(WindowTest):
    def test_first_start_shows_the_worked_example(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")


if __name__ == "__main__":
    main()
