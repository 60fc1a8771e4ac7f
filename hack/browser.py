"""Headless Chromium, for the tests and the benchmark of the report. It opens local files, and resolves no host."""

import os
from pathlib import Path

from selenium.webdriver import ChromeOptions, ChromeService
from selenium.webdriver.chrome.webdriver import WebDriver

from hack.programs import program

FLAGS = (
    "--headless",
    "--window-size=1280,1000",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
)


def start_browser(profile: Path) -> WebDriver:
    """Returns a browser to use in a `with` statement. Given both programs' paths, Selenium downloads neither."""
    options = ChromeOptions()
    options.binary_location = program("chromium")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # Chromium does not start as root with its sandbox.
    for flag in (*FLAGS, *as_root, f"--user-data-dir={profile}"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return WebDriver(options, ChromeService(program("chromedriver")))
