#!/usr/bin/python3
"""Tests the pages in headless Chromium. Usage: browser_test.py HALTCERT"""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait

HALTCERT = ""
EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
HEADER = "format: haltcert-witness\nversion: 1\nvariables: [x]\n"
SPIN = """verdict: nonterminating
cutpoints: [l0]
trace: [{location: l0, values: [1]}]
recurrent-set: {l0: (>= x %d)}
"""


def start_browser(profile: str) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or "chromium"
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update",
                 "disable-dev-shm-usage", "window-size=1280,900", f"user-data-dir={profile}"):
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root without it.
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")  # The pages need no network.
    options.ignore_local_proxy_environment_variables()
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def ring(names: list[str]) -> str:
    """A loop through these locations, with a short cut at every fifth, that goes on if x > 0."""
    lines = ["(format LCTRS) (theory Ints)"]
    lines += [f"(fun {name} (-> Int Int))" for name in names]
    lines += [f"(entrypoint {names[0]})"]
    lines += [f"(rule ({a} x) ({b} x)) ; {a}" for a, b in zip(names, names[1:])]
    lines += [f"(rule ({a} x) ({b} x) :guard (< x 0))" for a, b in zip(names[::5], names[3::5])]
    lines += [f"(rule ({names[-1]} x) ({names[0]} (+ x 1)) :guard (> x 0))"]
    return "\n".join(lines)


class Pages(unittest.TestCase):
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.browser = start_browser(cls.enterClassContext(profile))
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tearDown(self) -> None:
        # Script errors show here, and so would any attempt to load something.
        self.assertEqual(self.browser.get_log("browser"), [])

    def haltcert(self, *arguments: str, code: int = 0) -> None:
        run = subprocess.run([HALTCERT, *arguments], cwd=self.folder, capture_output=True)
        self.assertEqual(run.returncode, code, run)

    def explain(self, system: str, proof: str, code: int = 0) -> None:
        (self.folder / "s.ari").write_text(system)
        (self.folder / "w.yaml").write_text(HEADER + proof)
        self.haltcert("explain", "s.ari", "w.yaml", "--html=p.html", "--timeout=300", code=code)
        self.browser.get((self.folder / "p.html").as_uri())

    def one(self, selector: str) -> WebElement:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector: str) -> list[str]:
        return [found.text for found in self.browser.find_elements(By.CSS_SELECTOR, selector)]

    def test_a_valid_lasso(self) -> None:
        self.explain(ring(["l0", "l1"]), SPIN % 1)
        self.assertIn("VALID NO, it can run for ever", self.one("h1").text)
        self.assertEqual(self.texts(".picture .cut text"), ["l0"])
        self.assertEqual(len(self.texts(".picture .edge.cycle")), 2)
        self.assertEqual(set(self.texts("#obligations .badge")), {"proved"})
        self.assertFalse(self.one("#obligations pre").is_displayed())
        self.one("#obligations summary").click()
        self.assertIn("(check-sat", self.one("#obligations pre").text)

    def test_a_rule_leads_to_its_line(self) -> None:
        self.explain(ring(["l0", "l1"]), SPIN % 1)
        self.one(".picture .edge text").click()
        WebDriverWait(self.browser, 120).until(lambda _: self.texts(".source :target"))
        self.assertIn("(rule (l1 x)", self.one(".source :target").text)

    def test_a_forged_witness(self) -> None:
        self.explain(ring(["l0", "l1"]), SPIN % 0, code=1)
        self.assertTrue(self.one("h1").text.startswith("INVALID"))
        self.assertIn("x = 0", self.one("#counterexample").text)
        self.assertIn("refuted", self.texts("#obligations .badge"))

    def test_markup_stays_text(self) -> None:
        name = '<img src=x onerror="alert(1)">&amp;'
        self.explain(ring(["l0", f"|{name}|"]), SPIN % 1 + "# </pre><img src=x>")
        self.assertEqual(self.texts("img"), [])
        self.assertIn(name, self.texts(".picture .node text"))
        self.assertIn(name, self.one(".source").text)

    def test_500_locations(self) -> None:
        names = [f"l{i}" for i in range(500)]
        cuts = names[::10]
        self.explain(ring(names), f"""verdict: nonterminating
cutpoints: [{", ".join(cuts)}]
trace: [{{location: l0, values: [1]}}]
recurrent-set: {{{", ".join(name + ": (> x 0)" for name in cuts)}}}""")
        self.assertEqual(len(self.browser.find_elements(By.CSS_SELECTOR, "#cuts .location")), 50)
        self.one("#graph summary").click()
        # The graph is first scaled by an event that comes some time after the click.
        whole = self.one("#graph details svg")
        WebDriverWait(self.browser, 120).until(lambda _: whole.get_dom_attribute("style"))
        self.one("#graph details input").send_keys("l377")
        self.assertEqual(self.one(".found text").text, "l377")
        self.assertTrue(self.browser.execute_script("""
            const node = document.querySelector(".found");
            const box = node.getBoundingClientRect();
            const frame = node.closest(".picture").getBoundingClientRect();
            return box.top > frame.top && box.bottom < frame.bottom && box.height > 20 &&
                document.documentElement.scrollWidth <= window.innerWidth;"""))

    def test_a_batch_is_sorted_and_filtered(self) -> None:
        for number in range(10):
            (self.folder / f"<i>{number + 5}.ari").write_text("no system")
        for name in ("countdown.ari", "seesaw.ari"):
            shutil.copy(EXAMPLES / name, self.folder)
        self.haltcert("batch", *os.listdir(self.folder), "--out=out", "--timeout=120")
        self.browser.get((self.folder / "out/results.html").as_uri())
        self.assertEqual(self.one("h1").text, "2 of 12 problems certified")
        self.assertEqual(len(self.texts(".cactus polyline")), 2)

        self.one("#problems th:nth-child(2) button").click()
        self.assertEqual(self.texts("#problems td:nth-child(2)")[-3:], ["ERROR", "NO", "YES"])
        self.one("#problems th:nth-child(2) button").click()
        self.assertEqual(self.one("#problems td").text, "countdown.ari")
        self.one("#problems th:nth-child(6) button").click()
        megabytes = [int(text) for text in self.texts("#problems td:nth-child(6)")]
        self.assertEqual(megabytes, sorted(megabytes))

        self.one(".tools input").send_keys("SEESAW")
        self.assertEqual(self.texts("#problems tr:not([hidden]) td:first-child"), ["seesaw.ari"])
        link = self.one("#problems tr:not([hidden]) a").get_dom_attribute("href")
        self.haltcert("check", "seesaw.ari", "out/" + link)


if __name__ == "__main__":
    HALTCERT = os.path.abspath(sys.argv.pop(1))
    unittest.main()
