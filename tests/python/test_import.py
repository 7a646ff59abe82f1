"""What `import lce` needs, and what it says if that is missing."""
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import Case, python

import lce


def needed_libraries():
    listing = subprocess.run(["readelf", "-d", lce._core.__file__], capture_output=True, text=True).stdout
    return re.findall(r"\(NEEDED\).*\[(lib.*)\]", listing)


class Importing(Case):
    def test_sympy_is_optional(self):
        done = python("""
            import sys, lce
            result = lce.derive(components="N", order=2, set={})
            result._repr_latex_(), result.coefficients[2].terms
            assert "sympy" not in sys.modules
            sys.modules["sympy"] = None
            result.sympy()
            """)
        self.assertRegex(done.stderr, "ImportError: .*pip install sympy\n$")

    def test_missing_libraries_get_one_command_that_installs_them(self):
        shutil.copytree(Path(lce.__file__).parent, "lce")
        extension = Path("lce", Path(lce._core.__file__).name)
        content = extension.read_bytes().replace(b"libginac.so.", b"libginaq.so.")
        extension.write_bytes(content.replace(b"libcln.so.", b"libclq.so."))
        self.assertRegex(python("import lce").stderr,
                         r"ImportError: .*\n +sudo apt-get install( lib(ginaq|clq)\d+){2}\n")

    @unittest.skipUnless(shutil.which("dpkg"), "this system has no dpkg")
    def test_the_names_of_packages_are_debians(self):
        libraries = [name for name in needed_libraries() if not re.match(r"lib(mpi|m\.|gcc)", name)]
        self.assertGreater(len(libraries), 5)
        for library in libraries:
            owners = subprocess.run(["dpkg", "-S", f"*/{library}"], capture_output=True, text=True).stdout
            if owners:  # it may come from elsewhere
                self.assertRegex(owners, rf"(?m)^{re.escape(lce._loading.package_of(library))}(t64)?:")
