"""GIMP with its windows on a virtual screen, used as a person would use it."""

import contextlib
import os
import select
import signal
import time

import numpy as np

from .desktop import Desktop
from .gimp import Gimp, ScriptError, wait_for


class Session:
    def __init__(self, environment, folder, preferences="", screen="1366x768", kind=Gimp):
        self.desktop = Desktop(environment, screen)
        self.gimp = kind(self.desktop.environment, folder, preferences)
        self.image = self.display = self.title = None

    def close(self):
        self.gimp.close()
        self.desktop.close()

    def recover(self):
        """Ends a dialog that a failed test left open, so that the next test does not meet it."""
        if self.gimp.plug_ins():
            os.kill(self.gimp.plug_ins()[0], signal.SIGKILL)
            time.sleep(1)
            if select.select([self.gimp.connection], [], [], 0)[0]:
                with contextlib.suppress(ScriptError):
                    self.gimp.receive()

    def show(self, image):
        self.image = image
        self.display = self.gimp.number(f"(gimp-display-new {image})")
        self.focus_image()

    def focus_image(self):
        self.desktop.activate(rf"[-]{self.image}\.[0-9]+ .*GIMP$")

    def choose(self, action, title):
        """Starts an entry of the menus through GIMP's search, and waits for its dialog."""
        self.focus_image()
        self.desktop.keys("slash")
        time.sleep(1.5)
        self.desktop.type(action)
        time.sleep(1.5)
        self.desktop.keys("Return")
        self.title = title
        return self.desktop.activate(title)

    def start(self, name, title, *arguments, **choices):
        """Starts a procedure with its dialog. finish() must follow."""
        self.gimp.send(self.gimp.call_text(name, self.image, *arguments, mode=0, **choices))
        self.title = title
        return self.desktop.activate(title)

    def finish(self, *keys):
        self.desktop.keys(*keys)
        self.desktop.await_closing(self.title)
        return self.gimp.receive()

    def press(self, key):
        """Presses a button by its mnemonic, which GTK acts on only after showing it pressed."""
        self.desktop.keys(key)
        time.sleep(0.6)

    def keep_screenshot(self, window, name):
        """For the manual, if RESPLINE_SCREENSHOTS names a folder."""
        if "RESPLINE_SCREENSHOTS" in os.environ:
            time.sleep(8)
            self.desktop.screenshot(window, f"{os.environ['RESPLINE_SCREENSHOTS']}/{name}.png")

    def cancel(self):
        self.desktop.activate(self.title)
        with contextlib.suppress(ScriptError):
            self.finish("Escape")

    def read(self):
        return self.gimp.read(self.image)

    @staticmethod
    def transformed_corners(settings):
        """Where the Transform dialog last put the corners of the photo."""
        text = (settings / "settings.ini").read_text().split("matrix=")[1].split()[0]
        corners = np.array(text.split(","), float).reshape(3, 3) @ [
            [0, 360, 360, 0], [0, 0, 240, 240], [1, 1, 1, 1]]
        return (corners[:2] / corners[2]).T

    def await_width(self, width):
        wait_for(lambda: self.gimp.number(self.gimp.width_call(self.image)) == width,
                 f"the width did not become {width}")

    def undo_or_redo(self, key, expected):
        self.focus_image()
        self.desktop.keys(key)
        with contextlib.suppress(TimeoutError):
            wait_for(lambda: not self.read().differences(expected), key, 8)
        differences = self.read().differences(expected)
        assert not differences, f"{key} did not restore {differences}"
