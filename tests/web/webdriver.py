"""Drives one Firefox or WebKit through WebDriver, on the loopback address."""

import contextlib
import glob
import http.client
import json
import os
import pathlib
import signal
import socket
import subprocess
from collections.abc import Iterator
from typing import Any

from chromium import PATIENCE_SECONDS, wait_for

LOOPBACK = "127.0.0.1"
# Beyond what geckodriver turns off. Firefox heeds the first only with the variable that is set below.
QUIET_FIREFOX = {
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "app.normandy.enabled": False, "browser.region.network.url": "", "dom.push.connection.enabled": False,
    "browser.newtabpage.enabled": False, "browser.topsites.contile.enabled": False,
    "datareporting.usage.uploadEnabled": False, "extensions.systemAddon.update.enabled": False,
    "media.gmp-manager.updateEnabled": False, "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False, "network.dns.disabled": True, "network.trr.mode": 5,
    "network.proxy.type": 0}


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


class WebDriver:
    """Has those of Chromium's methods that need no more than a page."""

    def __init__(self, command: list[str], capabilities: dict[str, Any], home: pathlib.Path) -> None:
        self._port = free_port()
        self._session = ""
        environment = {name: value for name, value in os.environ.items()
                       if not name.lower().endswith("_proxy")}
        environment.update(HOME=str(home), TMPDIR=str(home), MOZ_REMOTE_SETTINGS_DEVTOOLS="1")
        self._process = subprocess.Popen(
            [*command, f"--host={LOOPBACK}", f"--port={self._port}"], env=environment,
            start_new_session=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            wait_for(self._is_listening, f"{command[-1]} listens")
            wanted = {**capabilities, "timeouts": {"script": 1000 * PATIENCE_SECONDS}}
            started = self.send("POST", "/session", capabilities={"alwaysMatch": wanted})
            self._session = "/session/" + started["sessionId"]
        except BaseException:
            self.__exit__()
            raise

    def _is_listening(self) -> bool:
        if self._process.poll() is not None:
            raise RuntimeError(f"{self._process.args!r} ended with code {self._process.returncode}")
        with socket.socket() as probe:
            return probe.connect_ex((LOOPBACK, self._port)) == 0

    def __enter__(self) -> "WebDriver":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(OSError, RuntimeError):
            if self._session:
                self.send("DELETE", "")
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGTERM)  # The driver, and all that it started.
        self._process.wait()

    def send(self, method: str, path: str, **body: Any) -> Any:
        connection = http.client.HTTPConnection(LOOPBACK, self._port, timeout=PATIENCE_SECONDS)
        with contextlib.closing(connection):
            connection.request(method, self._session + path, json.dumps(body) if method == "POST" else None,
                               {"Content-Type": "application/json"})
            reply = connection.getresponse()
            value = json.load(reply)["value"]
        if reply.status != 200:
            raise RuntimeError(f"{path}: {value['error']}: {value['message']}")
        return value

    def open(self, url: str) -> None:
        self.send("POST", "/url", url=url)

    def evaluate(self, expression: str) -> Any:
        return self.send("POST", "/execute/sync", script=f"return ({expression})", args=[])

    def until(self, condition: str) -> None:
        # The pause keeps the asking from taking the processor that the page needs.
        soon = f"new Promise((done) => setTimeout(done, 100)).then(() => Boolean({condition}))"
        wait_for(lambda: self.evaluate(soon), condition)

    @contextlib.contextmanager
    def in_stepper(self) -> Iterator[None]:
        self.send("POST", "/frame", id=0)
        try:
            yield
        finally:
            self.send("POST", "/frame", id=None)


def firefox(home: pathlib.Path, promise_integration: bool = True) -> WebDriver:
    preferences = {**QUIET_FIREFOX, "javascript.options.wasm_js_promise_integration": promise_integration}
    options = {"args": ["-headless"], "prefs": preferences}
    return WebDriver(["geckodriver", "--websocket-port=0"], {"moz:firefoxOptions": options}, home)


def webkit(home: pathlib.Path) -> WebDriver:
    """MiniBrowser has no background networking to turn off."""
    browsers = sorted(glob.glob("/usr/lib/*/webkit2gtk-4.*/MiniBrowser"))
    if not browsers:
        raise RuntimeError("there is no MiniBrowser; install webkit2gtk-driver")
    options = {"binary": browsers[-1], "args": ["--automation"]}
    return WebDriver(["xvfb-run", "-a", "WebKitWebDriver"], {"webkitgtk:browserOptions": options}, home)
