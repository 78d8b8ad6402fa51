"""Follows docs/tutorial.md: writes its files, runs its commands and compares their output."""
import os
import re

from harness import CCURRY, SOURCES, CommandTest

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PROMPT = re.compile(r"^\w+> (.*)\n", re.MULTILINE)


class Tutorial(CommandTest):
    def follow(self, command: str, transcript: str) -> None:
        """The lines behind a prompt are the command's input, and the others its output."""
        if command.startswith("cd "):
            self.folder /= command.removeprefix("cd ")
            return
        typed = "".join(f"{line}\n" for line in PROMPT.findall(transcript))
        result = self.execute("sh", "-c", f"exec 2>&1; {command}", stdin=typed,
                              PATH=f"{CCURRY.parent}:{os.environ['PATH']}")
        self.assertEqual(result.out, PROMPT.sub("", transcript), command)

    def test_the_tutorial_is_true(self) -> None:
        self.maxDiff = None
        (self.home / ".cpmrc").write_text(f"PACKAGE_INDEX_URL=file://{self.top}/absent.tar\n")  # not the public one
        blocks = BLOCK.findall((SOURCES / "docs/tutorial.md").read_text("utf-8"))
        self.assertTrue(blocks)
        for language, text in blocks:
            if language == "curry":
                self.write(text.split()[1], text)  # its first line is `-- File.curry`
            else:
                for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                    self.follow(*step.split("\n", 1))
