"""Loads the extension, and says what to install if a shared library that it needs is missing."""
import importlib
import re
import subprocess

IRREGULAR_PACKAGES = {"libgmpxx.so.4": "libgmpxx4ldbl"}


def package_of(library: str) -> str:
    """The Debian package of a shared library, by Debian's rule for names: libcln.so.6 is in libcln6."""
    name, _, number = library.partition(".so")
    number = number.lstrip(".")
    regular = name + ("-" if name[-1].isdigit() and number else "") + number
    return IRREGULAR_PACKAGES.get(library, regular.replace("_", "-").lower())


def missing_libraries(error: ImportError) -> list[str]:
    """The error names only the first. ldd knows the others, so that one command can install them all."""
    first = re.findall(r"^(lib\S+\.so[.\d]*): ", str(error))
    if not first or not error.path:
        return first
    try:
        listing = subprocess.run(["ldd", error.path], capture_output=True, text=True, errors="replace").stdout
    except OSError:
        listing = ""
    return list(dict.fromkeys(first + re.findall(r"(lib\S+) => not found", listing)))


try:
    version: str = importlib.import_module("lce._core").version
except ImportError as error:
    libraries = missing_libraries(error)
    if not libraries:
        raise
    raise ImportError(
        f"lce needs system libraries that are missing: {', '.join(libraries)}. On Debian or Ubuntu:\n"
        f"    sudo apt-get install {' '.join(map(package_of, libraries))}\n"
        "If there are no such packages, this lce was built for another system: install it from its source.",
        name=error.name, path=error.path) from error
