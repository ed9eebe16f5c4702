"""Runs the real GIMP, and talks to it through Script-Fu's server on the loopback interface."""

import os
import shutil
import signal
import socket
import struct
import subprocess
import time

from . import xcf

VERSION = 3 if shutil.which("gimp-3") or shutil.which("gimp-3.0") else 2
# From 3.2 on, GIMP redraws text layers from their source, and has link and vector layers.
GENERATES = VERSION == 3 and not shutil.which("gimp-3.0")

PREFERENCES = {
    2: "(color-profile-policy keep)\n",
    3: '(color-profile-policy keep)\n(show-welcome-dialog no)\n(config-version "99.0.0")\n'
       "(check-updates no)\n",
}


class ScriptError(Exception):
    pass


def wait_for(condition, what, seconds=25):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        value = condition()
        if value:
            return value
        time.sleep(0.05)
    raise TimeoutError(what)


def literal(value):
    if isinstance(value, str):
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return repr(value)


class Gimp:
    """One GIMP, with its windows if the environment has a display."""

    def __init__(self, environment, folder, preferences=""):
        self.folder = folder
        (folder / "gimprc").write_text(PREFERENCES[VERSION] + preferences)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        serve = f'(plug-in-script-fu-server 1 "127.0.0.1" {self.port} "{folder}/server.log")'
        self.log = folder / "gimp.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command(environment), "-d", "-g", folder / "gimprc",
                 "--batch-interpreter=plug-in-script-fu-eval", "-b", serve],
                env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                start_new_session=True)
        self.connection = wait_for(self.connect, "GIMP did not start", 180)

    @staticmethod
    def command(environment):
        return ["gimp", "-ncs"] if "DISPLAY" in environment else ["gimp-console", "-i"]

    def connect(self):
        assert self.process.poll() is None, self.log.read_text()
        try:
            return socket.create_connection(("127.0.0.1", self.port), timeout=240)
        except ConnectionRefusedError:
            return None

    def close(self):
        self.connection.close()
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def plug_ins(self):
        """The numbers of our running plug-ins' processes."""
        found = subprocess.run(["pgrep", "-s", str(self.process.pid), "-r", "RSD", "-x",
                                "respline"],
                               text=True, capture_output=True, check=False)
        return [int(number) for number in found.stdout.split()]

    def send(self, script):
        self.connection.sendall(b"G" + struct.pack(">H", len(script.encode())) + script.encode())

    def receive(self):
        # The server sends its answer in pieces, and waits for each to be acknowledged.
        self.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
        with self.connection.makefile("rb") as stream:
            _, failed, length = struct.unpack(">cBH", stream.read(4))
            answer = stream.read(length).decode()
        if failed:
            raise ScriptError(answer)
        return answer

    def run(self, script):
        self.send(script)
        return self.receive()

    def number(self, call):
        return int(self.run(f"(car {call})"))

    def numbers(self, call):
        """The array that a procedure returns; GIMP 2.10 gives its length first."""
        answer = self.run(f"(vector->list ({'car' if VERSION == 3 else 'cadr'} {call}))")
        return [int(word) for word in answer.strip("()\n ").split()]

    def load(self, path):
        name = literal(str(path))
        return self.number(f"(gimp-file-load 1 {name} {name if VERSION == 2 else ''})")

    def open(self, document):
        xcf.write(self.folder / "in.xcf", document)
        return self.load(self.folder / "in.xcf")

    def layer(self, image, name):
        return self.number(f"(gimp-image-get-layer-by-name {image} {literal(name)})")

    def layers(self, image):
        return self.numbers(f"(gimp-image-get-layers {image})")

    def images(self):
        return self.numbers("(gimp-get-images)" if VERSION == 3 else "(gimp-image-list)")

    def save(self, image, path):
        name = literal(str(path))
        self.run(f"(gimp-xcf-save 1 {image} {name})" if VERSION == 3 else
                 f"(gimp-xcf-save 1 {image} {self.layers(image)[0]} {name} {name})")

    def read(self, image):
        self.save(image, self.folder / "out.xcf")
        return xcf.read(self.folder / "out.xcf")

    def call_text(self, name, image, *arguments, layers=None, mode=1):
        chosen = [self.layer(image, layer) for layer in layers or []] or self.layers(image)[:1]
        drawables = f"(vector {' '.join(map(str, chosen))})" if VERSION == 3 else chosen[0]
        values = " ".join(map(literal, arguments))
        return f"(plug-in-respline-{name} {mode} {image} {drawables} {values})"

    def call(self, name, image, *arguments, **choices):
        return self.run(self.call_text(name, image, *arguments, **choices))

    def apply(self, document, name, *arguments, **choices):
        """What a procedure makes of a document."""
        image = self.open(document)
        self.call(name, image, *arguments, **choices)
        result = self.read(image)
        self.run(f"(gimp-image-delete {image})")
        return result

    def width_call(self, image):
        return f"(gimp-image-{'get-' if VERSION == 3 else ''}width {image})"
