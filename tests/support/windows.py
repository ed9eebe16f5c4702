"""A Windows of Wine's, with the GIMP that packaging/windows/gimp.sh has built."""

import contextlib
import os
import pathlib
import shutil
import struct
import subprocess

from . import packages
from .gimp import Gimp, ScriptError
from .session import Session

GIMP = pathlib.Path(os.environ["WINEPATH"]).parent
INSTALLED = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\GIMP-3_is1"
FROM_STORE = (r"HKCU\Software\Classes\Local Settings\Software\Microsoft\Windows\CurrentVersion"
              r"\AppModel\Repository\Packages")


def path_of(path):
    return "Z:" + str(path).replace("/", "\\")


def header_for(machine):
    """All that the installer reads of a program."""
    return b"MZ".ljust(60, b"\0") + struct.pack("<I4sH", 64, b"PE", machine)


class Windows:
    """A program there finds no DLL but its own, and the user's name is not in Latin letters."""

    def __init__(self, folder):
        self.environment = {**os.environ, "WINEPREFIX": str(folder), "WINEPATH": "",
                            "USER": "Юлия", "LOGNAME": "Юлия"}
        self.run("wineboot")
        (self.home,) = (path.parent for path in folder.glob("drive_c/users/*/AppData")
                        if path.parent.name != "Public")
        self.roaming, self.local = self.home / "AppData/Roaming", self.home / "AppData/Local"

    def run(self, *words, status=0, env=None, **more):
        result = subprocess.run(["wine", *map(str, words)], env={**self.environment, **(env or {})},
                                capture_output=True, check=False, **more)
        assert status in (result.returncode, None), result.stderr
        return result.stdout

    def stop(self):
        subprocess.run(["wineserver", "-k"], env=self.environment, check=False)
        subprocess.run(["wineserver", "-w"], env=self.environment, check=True)

    def set_value(self, key, name, value):
        self.run("reg", "add", key, "/f", "/v", name, "/d", value,
                 *["/t", "REG_DWORD"] * isinstance(value, int))

    def register_gimp(self, folder=GIMP, version="3.0.4"):
        self.set_value(INSTALLED, "DisplayVersion", version)
        self.set_value(INSTALLED, "InstallLocation", path_of(folder) + "\\")

    def forget_gimps(self):
        self.register_gimp()
        self.set_value(FROM_STORE, "Any", "")
        for key in (INSTALLED, FROM_STORE):
            self.run("reg", "delete", key, "/f")
        for folder in (self.roaming / "GIMP", self.local / "Packages", self.local / "gegl-0.4"):
            shutil.rmtree(folder, ignore_errors=True)

    def install(self, status=0):
        self.run(packages.find("-windows-setup.exe"), "/S", status=status)

    def check(self, program=None, status=0):
        self.run(program or self.local / "Programs/Respline/check.exe", "/S", status=status)
        (report,) = self.home.rglob("respline-check.txt")
        return report.read_text("utf-16")


class WindowsGimp(Gimp):
    @staticmethod
    def command(environment):
        return ["wine", GIMP / "bin/gimp-3.0.exe", "-ncs"]


class WindowsSession(Session):
    """Wine has no DLL of a keyboard's layout, so GTK takes no keys there. A window has a shadow."""

    def __init__(self, windows, folder, language, zoom):
        windows.set_value(r"HKCU\Control Panel\Desktop", "LogPixels", 96 * zoom)
        windows.stop()
        super().__init__(windows.environment, folder, f'(language "{language}")\n',
                         f"{1366 * zoom}x{768 * zoom}", WindowsGimp)
        self.zoom = zoom

    def click(self, window, x, y):
        """Negative places count from the right and the bottom."""
        size = self.desktop.geometry(window)
        self.desktop.click(window, x * self.zoom % size["WIDTH"], y * self.zoom % size["HEIGHT"])

    def confirm(self, window):
        self.click(window, -81, -56)

    def cancel(self):
        self.click(self.desktop.activate(self.title), -44, 40)
        self.desktop.await_closing(self.title)
        with contextlib.suppress(ScriptError):
            self.gimp.receive()
