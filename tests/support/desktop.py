"""A virtual screen with a window manager, and a keyboard and pointer for it."""

import os
import subprocess
import time

from .gimp import wait_for


class Desktop:
    def __init__(self, environment, screen):
        reader, writer = os.pipe()
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", f"{screen}x24", "-nolisten", "tcp",
             "-noreset"], pass_fds=[writer], stderr=subprocess.DEVNULL)
        os.close(writer)
        with os.fdopen(reader) as answer:
            self.environment = {**environment, "DISPLAY": ":" + answer.readline().strip()}
        self.manager = subprocess.Popen(["openbox"], env=self.environment,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def close(self):
        for process in (self.manager, self.server):
            process.terminate()
            process.wait()

    def do(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, text=True,
                              capture_output=True, timeout=60, check=False).stdout.strip()

    def find(self, title):
        return self.do("search", "--onlyvisible", "--name", title).split()

    def activate(self, title):
        window = wait_for(lambda: self.find(title), f"no window '{title}'")[0]
        wait_for(lambda: self.do("windowactivate", window, "getactivewindow") == window,
                 f"'{title}' did not get the focus")
        time.sleep(0.4)
        return window

    def await_closing(self, title):
        wait_for(lambda: not self.find(title), f"'{title}' stayed open")

    def geometry(self, window):
        lines = self.do("getwindowgeometry", "--shell", window).split()
        return {key: int(value) for key, value in (line.split("=") for line in lines)}

    def keys(self, *names):
        self.do("key", "--delay", 80, *names)

    def type(self, text):
        self.do("type", "--delay", 30, "--", text.rstrip("\n"))
        if text.endswith("\n"):
            self.keys("Return")

    def click(self, window, x, y):
        self.do("mousemove", "--window", window, x, y, "sleep", 0.1, "click", 1, "sleep", 0.2)

    def drag(self, window, start, end):
        self.do("mousemove", "--window", window, *start, "sleep", 0.1, "mousedown", 1, "sleep", 0.1,
                "mousemove", "--window", window, *end, "sleep", 0.2, "mouseup", 1, "sleep", 0.2)

    def screenshot(self, window, path):
        subprocess.run(["import", "-window", window, path], env=self.environment, check=True)
