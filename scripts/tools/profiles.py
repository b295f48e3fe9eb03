"""A throw-away QGIS profile, and running qgis_process or the desktop in it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import zipfile
from pathlib import Path

from .checkout import ROOT

#: Where the modules that drive the desktop, and their helpers, are found.
_TOURS = "scripts", "tests/tours", "tests/helpers"
#: A plugin that fails to load must end QGIS, which would otherwise wait behind a dialog.
_WATCH = """
import os, sys, traceback, qgis.utils
def fail(kind, error, trace, *more, **options):
    traceback.print_exception(kind, error, trace, file=sys.__stderr__)
    sys.__stderr__.flush()
    os._exit(1)
qgis.utils.showException = fail
"""


class Profile:
    def __init__(self, folder: Path, language: str = "en", plugin: str = "soldner") -> None:
        self.folder = folder
        default = folder / "profiles" / "default"
        self.plugins = default / "python" / "plugins"
        self.plugins.mkdir(parents=True)
        (default / "QGIS").mkdir()
        (default / "QGIS" / "QGIS3.ini").write_text(
            f"[PythonPlugins]\nprocessing=true\n{plugin}=true\n"
            f"[locale]\noverrideFlag=true\nuserLocale={language}\n"
            "[qgis]\ncheckVersion=false\n"
            "[fonts]\ndownloadMissingFonts=false\n"
            "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
            "[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
        )
        self._environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(folder)}
        self._environment.setdefault("QT_QPA_PLATFORM", "offscreen")

    def install(self, archive: Path) -> None:
        with zipfile.ZipFile(archive) as opened:
            opened.extractall(self.plugins)

    def _call(self, *command: str, **environment: str) -> str:
        done = subprocess.run(
            command,
            env={**self._environment, **environment},
            capture_output=True,
            text=True,
            timeout=None if "timeout" in command else 300,
        )
        if done.returncode:
            raise RuntimeError(f"{' '.join(command)} failed:\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def process(self, algorithm: str, **parameters: object) -> dict:
        """Run an algorithm through qgis_process, and return its report: results and log."""
        arguments = [f"{name}={value}" for name, value in parameters.items()]
        printed = self._call(_program("qgis_process"), "run", algorithm, "--json", "--", *arguments)
        return json.loads(printed[printed.index("{") :])

    def desktop(
        self, module: str, output: Path, seconds: int = 400, size: str = "1366x768"
    ) -> None:
        """Start QGIS on a virtual screen, and let `main` of a module drive it and then quit."""
        starter = self.folder / "start.py"
        starter.write_text(
            f"import sys\nsys.path[:0] = {[str(ROOT / folder) for folder in _TOURS]!r}\n"
            f"from tools.desktop import drive\ndrive({module!r}, {str(output)!r})\n"
        )
        watch = self.folder / "watch.py"
        watch.write_text(_WATCH)
        screen = "xvfb-run", "--auto-servernum", f"--server-args=-screen 0 {size}x24 -dpi 96"
        options = "--nologo", "--noversioncheck", "--profiles-path", str(self.folder)
        self._call(
            *screen,
            "timeout",
            str(seconds),
            _program("qgis"),
            *options,
            "--code",
            str(starter),
            QT_QPA_PLATFORM="xcb",
            PYQGIS_STARTUP=str(watch),
        )


def _program(name: str) -> str:
    """Debian 12's wrapper round qgis_process passes it an option that it rejects."""
    found = shutil.which(name)
    if not found:
        raise RuntimeError(f"{name} is not installed.")
    return shutil.which(f"{found}.bin") or found
