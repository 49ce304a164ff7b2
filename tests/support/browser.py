"""Headless Chromium, for the pages that the reports write."""

import base64
import contextlib
import json

from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

from tests.support.prerequisites import program


class Browser:
    def __init__(self, driver):
        self.driver = driver

    def open(self, path, fragment="", size=(1280, 800), scheme="light"):
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
        self.driver.get("about:blank")
        self.driver.get_log("performance")
        self.driver.get(path.as_uri() + fragment)
        self.until(lambda: self.run("return !document.querySelector('#block-index') || document.body.dataset.ready"))
        return self

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.02).until(lambda _: condition(), str(self.console()))

    def find(self, selector):
        return self.until(lambda: self.driver.find_element("css selector", selector))

    def click(self, selector):
        element = self.find(selector)
        self.run("arguments[0].scrollIntoView({block: 'center'})", element)
        element.click()

    def texts(self, selector):
        """Of the matching elements that are visible."""
        script = "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
        return self.run(script + ".map(e => e.textContent.trim())", selector)

    def pdf(self):
        return base64.b64decode(self.driver.print_page())

    def requests(self):
        events = (json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance"))
        sent = (event for event in events if event["method"] == "Network.requestWillBeSent")
        return [url for event in sent if not (url := event["params"]["request"]["url"]).startswith("data:")]

    def console(self):
        """Everything logged since the browser started."""
        self.logged = [*getattr(self, "logged", []), *self.driver.get_log("browser")]
        return self.logged


@contextlib.contextmanager
def chromium(reaching=None):
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    # No name resolves, so neither a page nor the browser itself can reach anything.
    flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--no-proxy-server"]
    for flag in (*flags, "--host-resolver-rules=MAP * ~NOTFOUND" + (f", EXCLUDE {reaching}" if reaching else "")):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver"))) as driver:
        yield Browser(driver)
