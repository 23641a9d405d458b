"""Drives one headless Chromium through the DevTools protocol, over a pair of pipes."""

import base64
import contextlib
import fcntl
import json
import os
import select
import subprocess
import time

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--remote-debugging-pipe"]
PATIENCE_SECONDS = 180
# The browser itself acts on a key only if it is told more than the name.
BROWSER_KEYS = {"Tab": {"windowsVirtualKeyCode": 9}, "Escape": {"windowsVirtualKeyCode": 27},
                "ArrowUp": {"windowsVirtualKeyCode": 38},
                "Enter": {"windowsVirtualKeyCode": 13, "text": "\r"}}


def wait_for(is_true, claim):
    deadline = time.monotonic() + PATIENCE_SECONDS / 2
    while not is_true():
        if time.monotonic() > deadline:
            raise AssertionError(f"never true: {claim}")
        time.sleep(0.01)


class Chromium:
    def __init__(self, profile):
        self.problems = []  # Script errors, and whatever the browser refused or failed to load.
        self.requests = []  # The URLs asked for, once Network.enable has been sent.
        self._count = 0
        self._unread = b""
        self._loaded = False
        self._session = None
        self._start(profile)
        self._attach(self.send("Target.createTarget", url="about:blank")["targetId"])
        self.resize(1366, 768)

    def _attach(self, target):
        self._session = None
        self._session = self.send("Target.attachToTarget", flatten=True, targetId=target)["sessionId"]
        for domain in ("Page", "Runtime", "Log"):
            self.send(domain + ".enable")

    @contextlib.contextmanager
    def inside(self, target):
        """Sends the commands to another tab, or to a frame that has a process of its own."""
        outer = self._session
        self._attach(target)
        try:
            yield
        finally:
            self._session = outer

    def _start(self, profile):
        commands, self._writer = os.pipe()
        self._reader, replies = os.pipe()

        def connect():  # Chromium reads descriptor 3 and writes descriptor 4.
            copies = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 5) for end in (commands, replies)]
            os.dup2(copies[0], 3)
            os.dup2(copies[1], 4)

        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self._process = subprocess.Popen(
            ["chromium", *FLAGS, *as_root, f"--user-data-dir={profile}", "about:blank"],
            preexec_fn=connect, close_fds=False,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(replies)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self._writer)  # Chromium takes this as the order to quit.
        try:
            self._process.wait(20)
        except subprocess.TimeoutExpired:
            self._process.kill()

    def _receive(self):
        while b"\0" not in self._unread:
            ready = select.select([self._reader], [], [], PATIENCE_SECONDS)[0]
            more = os.read(self._reader, 1 << 20) if ready else b""
            if not more:
                raise RuntimeError("Chromium stopped answering")
            self._unread += more
        text, self._unread = self._unread.split(b"\0", 1)
        message = json.loads(text)
        if message.get("method") == "Page.loadEventFired":
            self._loaded = True
        elif message.get("method") == "Runtime.exceptionThrown":
            self.problems.append(message["params"]["exceptionDetails"])
        elif message.get("method") == "Network.requestWillBeSent":
            self.requests.append(message["params"]["request"]["url"])
        elif message.get("method") == "Log.entryAdded":
            if message["params"]["entry"]["level"] == "error":
                self.problems.append(message["params"]["entry"]["text"])
        return message

    def send(self, method, **params):
        self._count += 1
        command = {"id": self._count, "method": method, "params": params}
        if self._session:
            command["sessionId"] = self._session
        os.write(self._writer, json.dumps(command).encode() + b"\0")
        while (reply := self._receive()).get("id") != self._count:
            pass
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def open(self, url):
        self._load(lambda: self.send("Page.navigate", url=url))

    def reload(self):
        self._load(lambda: self.send("Page.reload"))

    def _load(self, leave_page):
        self._loaded = False
        leave_page()
        while not self._loaded:
            self._receive()

    def resize(self, width, height):
        self.send("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def prefer(self, scheme):
        self.send("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])

    def evaluate(self, script):
        reply = self.send("Runtime.evaluate", expression=script, returnByValue=True,
                          awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(reply["result"].get("description"))
        return reply["result"].get("value")

    def until(self, condition):
        wait_for(lambda: self.evaluate(f"Boolean({condition})"), condition)

    def follow_link(self, selector):
        self._load(lambda: self.click(selector))

    def press(self, key, shift=False, control=False):
        for kind in ("keyDown", "keyUp"):
            self.send("Input.dispatchKeyEvent", type=kind, key=key, modifiers=8 * shift + 2 * control,
                      **BROWSER_KEYS.get(key, {}))

    def screenshot(self):
        """As PNG."""
        return base64.b64decode(self.send("Page.captureScreenshot")["data"])

    def click(self, selector):
        """With the mouse, in the middle of the element."""
        box = self.evaluate(f"document.querySelector('{selector}').getBoundingClientRect().toJSON()")
        for kind in ("mousePressed", "mouseReleased"):
            self.send("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1,
                      x=box["x"] + box["width"] / 2, y=box["y"] + box["height"] / 2)
