"""The reports of `assess` and `plan`, as their readers use them, in headless Chromium."""

import base64
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

from graphmap.model.substrate import Substrate
from graphmap.planning.link_users import shares
from graphmap.report import write_report
from graphmap.report.content import Cell, Report, State, table
from graphmap.units import format_money
from hack.browser import start_browser
from hack.programs import ROOT, run
from hack.samples.shop import shop
from tests.assess.clusters import HOST, NETWORK, running, talking, zones
from tests.cli.running import graphmap, node, ours, pair, racks, save, substrate
from tests.cli.test_plot import texts

EXAMPLES = ROOT / "deploy" / "examples"
HOSTILE = [
    "</script><script>ran=1</script>",
    "<img src=x onerror=ran=1>",
    "\"'&amp;<!--",
    "__proto__",
    "{{ 7*7 }}${7*7}",
]


@pytest.fixture(scope="module")
def browser(require, tmp_path_factory):
    require("chromium")
    require("chromedriver")
    with start_browser(tmp_path_factory.mktemp("profile")) as started:
        yield started


class Page:
    def __init__(self, browser, folder):
        self.browser, self.file = browser, folder / "report.html"

    def open(self, *command):
        """Runs the command with --html, and opens its report."""
        result = graphmap(*command, "--html", self.file)
        assert result.status in (0, 1), result.err
        self.browser.get(self.file.as_uri())
        return result

    def show(self, report):
        write_report(report, self.file)
        self.browser.get(self.file.as_uri())

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent.trim())"
        return self.browser.execute_script(script, selector)

    def rows(self, within):
        script = (
            "return [...document.querySelectorAll(arguments[0])].map((row) => [...row.cells].map((c) => c.innerText))"
        )
        return self.browser.execute_script(script, f"{within} tr:has(td)")

    def column(self, title, name):
        within = f"[aria-label='{title}']"
        return [row[self.texts(f"{within} th").index(name)] for row in self.rows(within)]

    def click(self, text, within="body"):
        self.one(within).find_element("xpath", f".//*[self::button or self::label][normalize-space()='{text}']").click()

    def click_line(self, words):
        """Clicks with the mouse on the middle of the line whose title has these words."""
        line = self.browser.find_element("xpath", f"//*[@role='option'][contains(., '{words}')]")
        ActionChains(self.browser, duration=0).scroll_to_element(line).move_to_element(line).click().perform()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()
        return self.browser.switch_to.active_element


@pytest.fixture
def page(browser, tmp_path):
    """A page that must log nothing: no error of its script, and nothing that its policy had to block."""
    yield Page(browser, tmp_path)
    assert browser.get_log("browser") == []


@pytest.fixture
def two_jobs(page, tmp_path):
    jobs = pair("big", "3G", on=("a1", "b1")), pair("small", "1G", on=("a2", "b2")), pair("huge", cpu=99)
    page.open("plan", save(tmp_path, *racks(), *jobs))
    return page


@pytest.fixture
def across_zones(page, tmp_path):
    """Two pairs of pods that talk across zones. One may move."""
    pods = map(running, ("web-0", "db-0", "api-0", "queue-0"), ("a1", "b1", "a2", "b2"))
    graphs = talking(bandwidth="3G"), talking("api", "queue", "1G", "jobs")
    return page.open("assess", save(tmp_path, *zones(), NETWORK, *pods, *graphs), "--max-moves=1", "-o", "json").json


def test_the_map_switches_between_now_the_moves_and_placed_anew(page, across_zones):
    assert page.texts("h1, .finding li") == across_zones["finding"]
    assert page.texts(".switch label") == ["Now", "After 1 move", "Placed anew"]
    page.click_line("core/b: 80%")
    assert page.rows("#link") == [
        ["default/db ↔ default/web", "3G", "75%"],
        ["default/api ↔ default/queue", "1G", "25%"],
    ]
    page.click("After 1 move")
    assert page.rows("#link") == [["default/api ↔ default/queue", "1G", "100%"]]
    assert page.texts("[aria-selected=true] title") == ["core ↔ core/b: 20%"]
    page.click("Placed anew")
    assert page.texts("#link p") == ["Placed anew: 0% (0 of 5G).", "No traffic is on it."]
    (move,) = across_zones["moves"]
    assert page.rows("[aria-label=Moves]")[0][:4] == ["1", f"default/{move['pod']}", move["from"], move["to"]]


def test_everything_works_by_keyboard(page, across_zones):
    def named(element):
        return element.aria_role, element.accessible_name

    assert named(page.press(Keys.TAB)) == ("radio", "Now")
    assert named(page.press(Keys.RIGHT, Keys.TAB)) == ("listbox", "Links, the busiest first: After 1 move")
    active = page.press(Keys.HOME, Keys.DOWN, Keys.DOWN, Keys.DOWN, Keys.UP).get_attribute("aria-activedescendant")
    assert named(page.one(f"#{active}")) == ("option", "a2 ↔ core/a: 10%")
    assert page.texts("[aria-live] h3") == ["a2 ↔ core/a"]
    assert named(page.press(Keys.TAB)) == ("searchbox", "Search: Moves")
    page.one("[aria-label=Links] input").send_keys("b1")
    assert named(page.press(Keys.TAB, Keys.ENTER)) == ("button", "Link")
    assert page.texts("[aria-sort=ascending]") == ["Link"]
    assert page.press(*[Keys.TAB] * 5, Keys.ENTER).aria_role == "listbox"
    assert page.texts("[aria-live] h3") == ["b1 ↔ core/b"]


def test_a_clouds_report_opens_with_the_bill_and_prints_whole(page, tmp_path, require):
    found = page.open("assess", save(tmp_path, *shop()), "-o", "json").json
    assert page.texts("h1")[0].startswith(f"Traffic costs {format_money(found['now']['monthlyCost'])} a month")
    on_links = [float(text.split()[2].replace(",", "")) for text in page.texts(".amount") if "a month" in text]
    assert (len(on_links), sum(on_links)) == (3, pytest.approx(found["now"]["monthlyCost"], abs=2))
    assert page.column("Advice", "Service") == [f"shop/{each['service']}" for each in found["advice"]] != []
    nodes = {each["metadata"]["name"].partition(".")[0] for each in shop() if each["kind"] == "Node"}
    assert len(nodes & set(page.texts(".map text"))) == 24
    page.one("[aria-label=Links] input").send_keys("compute.internal")
    assert page.texts("[aria-label=Links] [role=status]") == ["Showing 10 of 24 that match “compute.internal”."]

    (tmp_path / "report.pdf").write_bytes(base64.b64decode(page.browser.print_page()))
    printed = run(require("pdftotext"), tmp_path / "report.pdf", "-")
    assert re.findall(r"([^\n\f]+)\s+core\n", printed) == page.texts(".switch label")
    assert "Whose traffic" in printed
    assert "Showing 12 of 12." in printed
    assert "Show more" not in printed
    assert page.texts("[aria-label=Workloads] [role=status]") == ["Showing 10 of 12."]


def test_guesses_are_given_as_no_congestion(page, tmp_path):
    objects = [each for each in shop() if each["kind"] != "Substrate"]
    for each in objects[:24]:
        del each["metadata"]["labels"]["node.kubernetes.io/instance-type"]
    result = page.open("assess", save(tmp_path, *objects), "--max-moves=0", "-o", "json", "--plot", tmp_path / "a.svg")
    assert result.json["congestionGuessed"]
    figures = page.texts(".measures, .legend, .map, #link p, #tables td")
    assert page.rows("#link")
    assert [text for text in figures if "%" in text] == []
    assert "Now: by guessed speeds and traffic" in texts(tmp_path / "a.svg")
    assert not [text for text in texts(tmp_path / "a.svg") if re.search(r"[0-9]\.[0-9]", text)]


def test_gpu_jobs_are_shown_with_no_traffic_known(page, tmp_path):
    nodes, pods = zones(), [running("train-0", "a1", "batch/v1/Job"), running("train-1", "b1", "batch/v1/Job")]
    for each in nodes:
        each["status"]["allocatable"]["nvidia.com/gpu"] = 8
    for pod in pods:
        pod["spec"]["containers"][0]["resources"]["requests"]["nvidia.com/gpu"] = 6
    ranks = {"name": "rank", "replicas": 2, "selector": {"matchLabels": {"app": "train"}}}
    graph = ours("WorkloadGraph", {"name": "train"}, {"components": [ranks]})
    page.open("assess", save(tmp_path, *nodes, NETWORK, *pods, graph))
    assert page.rows("[aria-label='GPU jobs']") == [["default/train", "2", "12", "2", "1", "No"]]
    assert "4 of those stranded" in page.one("[aria-label='GPU jobs']").text
    assert page.texts("h2") == ["GPU jobs", "Workloads"]


@pytest.mark.parametrize(("command", "words"), [("assess", "nothing to assess"), ("plan", "no workload to place")])
def test_an_empty_cluster_has_a_report_too(page, tmp_path, command, words):
    page.open(command, save(tmp_path, *racks()))
    assert words in page.texts("h1")[0]


def test_a_plan_says_what_fits_and_whose_traffic_is_on_a_link(two_jobs):
    page = two_jobs
    assert page.texts("h1") == ["The plan places 2 of 3 workloads, and the busiest link peaks at 80% of its bandwidth."]
    assert page.column("Workloads", "Result")[2].startswith("Not placed. InsufficientResources")
    page.click_line("a2 ↔ core/a")
    assert page.texts("#link :is(h3, p)") == ["a2 ↔ core/a", "Planned: 10% (1G of 10G)."]
    page.click_line("core/b: 80%")
    assert page.rows("#link") == [["default/big", "3G", "75%"], ["default/small", "1G", "25%"]]


def test_a_link_has_only_the_users_of_its_busiest_moment(page, tmp_path):
    first, second = pair("first", "2G", on=("a1", "b1"), duration="1m"), pair("second", "3G", 1, ("a1", "b1"), "2m")
    page.open("plan", save(tmp_path, *racks(), first, second), "--offline")
    assert page.texts("#link p") == ["Placed anew: 60% (3G of 5G)."]
    assert page.rows("#link") == [["default/second", "3G", "100%"]]


def test_a_queue_shows_the_waits(page, tmp_path):
    jobs = [pair(name, cpu=4, on=("a1", "b1"), duration="90s") for name in ("first", "second")]
    page.open("plan", save(tmp_path, *racks(), *jobs), "--queue")
    assert page.column("Workloads", "Waits") == ["0s", "1m30s"]


@pytest.mark.parametrize(("folders", "links"), [(["leaf-spine", "workloads"], 24), (["edge-mesh"], 7)])
def test_the_map_has_every_link_of_the_examples(page, folders, links):
    page.open("plan", *(EXAMPLES / folder for folder in folders))
    assert len(page.texts("[role=option]")) == links
    outside = """const map = document.querySelector(".map"), frame = map.getBoundingClientRect();
        return [...map.querySelectorAll("text, .device")].map((each) => each.getBoundingClientRect())
          .filter((box) => box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom).length"""
    assert page.browser.execute_script(outside) == 0


def test_tables_are_sorted_and_searched(page, tmp_path):
    jobs = [pair(f"job-{number}", f"{100 * number}M", cpu=0.1) for number in range(1, 13)]
    page.open("plan", save(tmp_path, *racks(), *jobs))
    workloads = "[aria-label=Workloads]"
    assert page.texts(f"{workloads} [role=status]") == ["Showing 10 of 12."]
    page.click("Workload", workloads)
    page.click("Workload", workloads)
    assert page.column("Workloads", "Workload")[:4] == [f"default/job-{number}" for number in (12, 11, 10, 9)]
    assert page.texts(f"{workloads} [aria-sort=descending]") == ["Workload"]
    page.click("Show more", workloads)
    assert len(page.rows(workloads)) == 12
    page.one(f"{workloads} input").send_keys("PLACED job-1")
    assert page.column("Workloads", "Workload") == [f"default/job-{number}" for number in (12, 11, 10, 1)]
    page.click("Bandwidth", "[aria-label=Links]")
    page.click("Bandwidth", "[aria-label=Links]")
    assert page.column("Links", "Bandwidth") == ["5G"] * 2 + ["10G"] * 4


def test_a_busier_link_is_wider_and_has_its_figure(two_jobs):
    widths = """return [...document.querySelectorAll("[role=option] :last-child")]
        .map((line) => parseFloat(getComputedStyle(line).strokeWidth.replace("calc(", "")))"""
    assert two_jobs.browser.execute_script(widths) == [1.5, 1.5, 3, 3, 6, 6]
    assert sorted(two_jobs.texts(".amount")) == ["10%", "10%", "30%", "30%", "80%", "80%"]


def test_the_page_asks_for_nothing_and_its_policy_allows_nothing(two_jobs, browser):
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=two_jobs.file.parent)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            browser.get(f"http://127.0.0.1:{server.server_port}/report.html")
            assert len(two_jobs.texts("[role=option]")) == 6
            assert browser.get_log("browser") == []
            blocked = browser.execute_async_script(
                """const [done, blocked] = [arguments[0], []];
                addEventListener("securitypolicyviolation", (event) => {
                  if (blocked.push(event.effectiveDirective) === 3) done(blocked);
                });
                fetch("data").catch(() => {});
                new Image().src = "image";
                document.body.append(Object.assign(document.createElement("script"), { text: "ran = 1" }));"""
            )
        finally:
            server.shutdown()
    assert sorted(blocked) == ["connect-src", "img-src", "script-src-elem"]
    assert asked == ["/report.html"]
    browser.get_log("browser")


def test_names_stay_text(page):
    network = Substrate({name: {} for name in HOSTILE}, [(name, "constructor", 1) for name in HOSTILE])
    state = State(HOSTILE[0], np.ones((5, 2)), lambda *_: shares(HOSTILE, np.full(5, 0.2)))
    names = table("Names", HOSTILE[1], [{"Name": Cell(name, name)} for name in HOSTILE])
    page.show(Report(HOSTILE[0], HOSTILE, [], network, [state], [names], [*HOSTILE, "\ud800"], HOSTILE[1]))
    assert page.texts("h1") == page.texts(".switch label") == HOSTILE[:1]
    assert page.texts(".notes li")[:5] == page.column("Names", "Name") == HOSTILE
    assert [row[0] for row in page.rows("#link")] == HOSTILE
    assert page.texts("#link .quiet") == [f"{HOSTILE[0]} ↔ constructor"]
    assert {"__proto__", "constructor", HOSTILE[2]} <= set(page.texts(".map text"))
    assert (page.texts("img"), len(page.texts("script"))) == ([], 2)
    assert page.browser.execute_script("return window.ran") is None


def test_names_from_a_cluster_stay_text(page, tmp_path):
    names = [name.replace(" ", "/") for name in HOSTILE]  # A device's name may have no space.
    nodes = [node(name, **{HOST: name}) for name in names]
    pods = running("web-0", names[0]), running("db-0", names[1])
    page.open("assess", save(tmp_path, *nodes, substrate(nodeBandwidth="10G"), *pods, talking()))
    titles = page.browser.execute_script("return [...document.querySelectorAll('td[title]')].map((td) => td.title)")
    assert {f"{name} ↔ core" for name in names} <= set(titles)
    assert (page.texts("img"), page.browser.execute_script("return window.ran")) == ([], None)


def test_5000_nodes_are_folded_into_racks_and_each_can_be_reached(page):
    links = [(f"node-{number}", f"leaf-{number // 20}", 100) for number in range(5000)]
    uplinks = [(f"leaf-{leaf}", f"spine-{spine}", 100) for leaf in range(250) for spine in range(8)]
    network, loads = Substrate({link[0]: {} for link in links}, links + uplinks), np.zeros((7000, 2))
    loads[[4321, 4322], 1] = 90, 40
    state = State("Now", loads, lambda link, _: shares([f"job-{link}"], np.array([30.0, 10.0])))
    page.show(Report("Large", ["It is large."], [], network, [state], [], []))
    assert len(page.texts("[role=option]")) == 500
    assert page.browser.execute_script("return document.querySelectorAll('*').length") < 3000
    assert page.texts("[aria-selected=true] title") == ["node-4321 ↔ leaf-216: 90%, the busiest of 20 links"]
    Select(page.one("select")).select_by_visible_text("40% node-4322 ↔ leaf-216")
    assert page.rows("#link") == [["job-4322", "30", "75%"], ["others", "10", "25%"]]
    page.one("[aria-label=Links] input").send_keys("node-4999")
    page.click("node-4999 ↔ leaf-249")
    assert page.texts("#link :is(h3, p)") == ["node-4999 ↔ leaf-249", "Now: 0% (0 of 100).", "No traffic is on it."]
