"""An empty cache for each module, and a folder for each test. ctest sets PYTHONPATH and LCE_COMMAND."""
import atexit
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

import lce

ROOT = Path(__file__).resolve().parent.parent.parent
EXAMPLES = ROOT / "docs" / "examples"
SCRATCH = tempfile.mkdtemp()
atexit.register(shutil.rmtree, SCRATCH)
os.environ["LCE_CACHE"] = f"{SCRATCH}/cache"


def command(line, status=0):
    """What `lce LINE` prints."""
    done = subprocess.run([os.environ["LCE_COMMAND"], *shlex.split(line)], capture_output=True)
    assert done.returncode == status, done.stderr
    return done.stdout.decode()


def python(code, **environment):
    """Runs `code` in a new interpreter."""
    return subprocess.run([sys.executable, "-c", textwrap.dedent(code)], capture_output=True, text=True,
                          env={**os.environ, **environment}, timeout=120)


class Case(unittest.TestCase):
    def setUp(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(tempfile.mkdtemp(dir=SCRATCH))

    def assert_prints_as(self, result, line, formats=("text", "json")):
        for name in formats:
            with self.subTest(line=line, format=name):
                self.assertEqual(result.format(name), command(f"{line} --format {name}"))

    def assert_refused(self, field, pattern, function, *arguments, **keywords):
        with self.assertRaisesRegex(lce.InputError, pattern) as caught:
            function(*arguments, **keywords)
        self.assertEqual(caught.exception.field, field)
        self.assertNotRegex(str(caught.exception), r"--[a-z]|@\(|lce::")
