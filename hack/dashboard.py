"""The Grafana dashboard, built with the Grafana Foundation SDK.

Every query drops the labels of the scraped pod, so that a series continues after a change of leader. Every query also
keeps only the top few series, so that a panel draws no more at 5,000 nodes than at 50.
"""

from typing import TypeVar

from grafana_foundation_sdk.builders import bargauge, common, dashboard, heatmap, nodegraph, prometheus, stat, table
from grafana_foundation_sdk.builders import timeseries as series
from grafana_foundation_sdk.cog.encoder import JSONEncoder
from grafana_foundation_sdk.models import common as options
from grafana_foundation_sdk.models import dashboard as model
from grafana_foundation_sdk.models.heatmap import HeatmapColorMode
from grafana_foundation_sdk.models.prometheus import PromQueryFormat

Panel = TypeVar("Panel", bargauge.Panel, heatmap.Panel, nodegraph.Panel, series.Panel, stat.Panel, table.Panel)

DATASOURCE = model.DataSourceRef(type_val="prometheus", uid="${datasource}")
EXPECTED = "graphmap_link_expected_congestion_ratio"
"""Congestion from reserved, advised and measured traffic. Overviews show it, since inferred graphs reserve nothing."""
LINKS = f"max by (from, to) ({EXPECTED})"
CHOSEN = '{from=~"$from", to=~"$to"}'
LINK_NAME = "{{from}} ↔ {{to}}"


def dashboard_json() -> str:
    board = (
        dashboard.Dashboard("GraphMap")
        .uid("graphmap")
        .description("Reserved and expected load on links and nodes, and the workloads behind it.")
        .tags(["graphmap", "kubernetes"])
        .time("now-3h", "now")
        .refresh("30s")
        .tooltip(model.DashboardCursorSync.CROSSHAIR)
        .with_variable(dashboard.DatasourceVariable("datasource").label("Data source").type("prometheus"))
        .with_variable(_link_end("from", EXPECTED))
        .with_variable(_link_end("to", EXPECTED + '{from=~"$from"}'))
    )
    _add_overview(board)
    _add_network(board)
    _add_chosen_link(board)
    _add_workloads(board)
    _add_zones(board)
    _add_scheduling(board)
    built = board.build()
    for number, panel in enumerate(built.panels or [], start=1):
        panel.id_val = number
    return JSONEncoder(sort_keys=True, indent=2, ensure_ascii=False).encode(built) + "\n"


def _add_overview(board: dashboard.Dashboard) -> None:
    peak = "max by (element) (graphmap_peak_congestion_ratio)"
    expected = "max(graphmap_peak_expected_congestion_ratio)"
    board.with_panel(
        _congestion(stat.Panel(), "Peak congestion now", "Load over capacity, on the busiest link and node.")
        .with_target(_now(peak, "{{element}}"))
        .with_target(_now(expected, "link, expected", "B"))
        .reduce_options(_latest())
        .span(8)
        .height(4)
    )
    board.with_panel(
        _counts("Workloads", "WorkloadGraphs by phase.")
        .with_target(_now("max by (phase) (graphmap_workloads)", "{{phase}}"))
        .span(12)
    )
    board.with_panel(
        _counts("Leaders", "Replicas that are acting. It should be 1.")
        .with_target(_now("sum(graphmap_leader)", "leaders"))
        .span(4)
    )
    board.with_panel(
        _congestion(series.Panel(), "Peak congestion", "The busiest link and node, and the Substrate's maxCongestion.")
        .with_target(_over_time(peak, "{{element}}"))
        .with_target(_over_time("max(graphmap_max_congestion_ratio)", "limit", "B"))
        .with_target(_over_time(expected, "link, expected", "C"))
        .color_scheme(dashboard.FieldColor().mode(model.FieldColorModeId.PALETTE_CLASSIC))
        .line_interpolation(options.LineInterpolation.STEP_AFTER)
        .legend(_legend())
    )
    board.with_panel(
        _congestion(bargauge.Panel(), "Hottest links", "The ten links with the highest expected congestion.")
        .with_target(_now(f"sort_desc(topk(10, {LINKS}))", LINK_NAME))
        .orientation(options.VizOrientation.HORIZONTAL)
        .reduce_options(_latest())
        .max(1)
    )


def _add_network(board: dashboard.Dashboard) -> None:
    board.with_row(dashboard.Row("Network"))
    links = _busiest(25, "from, to", EXPECTED)
    board.with_panel(_heat_map("Links", "The 25 links that peaked highest.").with_target(_over_time(links, LINK_NAME)))
    nodes = _busiest(25, "node", "graphmap_node_congestion_ratio")
    board.with_panel(
        _heat_map("Nodes", "The 25 nodes that peaked highest, each by its fullest resource.").with_target(
            _over_time(nodes, "{{node}}")
        )
    )
    board.with_panel(
        _titled(nodegraph.Panel(), "Topology", "The 150 busiest links. Point at one for its congestion.")
        .with_target(_rows(_edges(f"topk(150, {LINKS})"), "edges"))
        .span(24)
        .height(14)
    )


def _add_chosen_link(board: dashboard.Dashboard) -> None:
    board.with_row(dashboard.Row("Link $from ↔ $to"))
    kinds = {
        "reserved": f"graphmap_link_load_bytes_per_second{CHOSEN}",
        "measured": f"rate(graphmap_link_measured_bytes_total{CHOSEN}[$__rate_interval])",
        "measured between pods": f"graphmap_link_measured_load_bytes_per_second{CHOSEN}",
    }
    loads = " or ".join(_tagged(f"max by (from, to) ({each})", kind) for kind, each in kinds.items())
    chosen = f"8 * ({loads}) and on (from, to) ({_busiest(5, 'from, to', EXPECTED + CHOSEN)})"
    board.with_panel(
        _lines("Reserved and measured", "Up to five chosen links. What is measured is the busier direction.")
        .with_target(_over_time(chosen, LINK_NAME + " {{kind}}"))
        .unit("bps")
    )
    board.with_panel(
        _lines("Each direction", "The expected load of up to five chosen links, from each end to the other.")
        .with_target(_over_time(_directions(), "{{from}} → {{to}}"))
        .unit("bps")
    )
    shares = _busiest(
        10, "namespace, workload, from, to", f"graphmap_workload_link_expected_load_bytes_per_second{CHOSEN}"
    )
    board.with_panel(
        _lines("Workloads on the link", "The ten largest expected loads on the chosen links.")
        .with_target(_over_time(f"8 * ({shares})", "{{namespace}}/{{workload}} on " + LINK_NAME))
        .unit("bps")
        .span(24)
    )


def _add_workloads(board: dashboard.Dashboard) -> None:
    board.with_row(dashboard.Row("Workloads"))
    declared, measured = (f"graphmap_workload_{kind}_bytes_per_second" for kind in ("declared", "measured"))
    both = " or ".join(
        _tagged(f"max by (namespace, workload) ({each})", kind)
        for kind, each in (("declared", declared), ("measured", measured))
    )
    largest = " or ".join(f"({_busiest(5, 'namespace, workload', each)})" for each in (declared, measured))
    shown = f"8 * ({both}) and on (namespace, workload) ({largest})"
    board.with_panel(
        _lines("Declared and measured", "Traffic between a workload's pods, for the five largest of each kind.")
        .with_target(_over_time(shown, "{{namespace}}/{{workload}} {{kind}}"))
        .unit("bps")
        .span(24)
    )


def _add_zones(board: dashboard.Dashboard) -> None:
    board.with_row(dashboard.Row("Between zones"))
    for title, what, metric, factor, unit in (
        ("Traffic between zones", "What pods send to other zones", "cross_zone_bytes_per_second", 8, "bps"),
        ("Cost of a month", "What 730 hours of the traffic would cost", "monthly_cost", 1, "locale"),
    ):
        senders = _busiest(10, "namespace, workload, traffic", f"graphmap_workload_{metric}")
        board.with_panel(
            _lines(title, f"{what}: in all, and for the ten largest senders. Advised traffic may be a guess.")
            .with_target(_over_time(f"{factor} * max by (traffic) (graphmap_{metric})", "all, {{traffic}}"))
            .with_target(_over_time(f"{factor} * ({senders})", "{{namespace}}/{{workload}}, {{traffic}}", "B"))
            .unit(unit)
        )


def _add_scheduling(board: dashboard.Dashboard) -> None:
    board.with_row(dashboard.Row("Scheduling"))
    waiting = "sort_desc(topk(50, max by (namespace, workload, reason) (graphmap_workload_waiting_seconds)))"
    columns = {"namespace": "Namespace", "workload": "Workload", "reason": "Reason", "Value": "Waited"}
    board.with_panel(
        _titled(table.Panel(), "Waiting workloads", "The 50 that have waited longest. Their conditions give figures.")
        .with_target(_rows(waiting))
        .with_transformation(_columns(columns))
        .override_by_name("Waited", [model.DynamicConfigValue(id_val="unit", value="s")])
        .no_value("Nothing is waiting")
    )
    buckets = "sum by (le, oracle) (rate(graphmap_placement_duration_seconds_bucket[$__rate_interval]))"
    board.with_panel(
        _lines("Placement time", "The solver's time for one workload, by oracle.")
        .with_target(_over_time(f"histogram_quantile(0.5, {buckets})", "{{oracle}} median"))
        .with_target(_over_time(f"histogram_quantile(0.99, {buckets})", "{{oracle}} p99", "B"))
        .show_points(options.VisibilityMode.ALWAYS)
        .unit("s")
    )


def _busiest(count: int, labels: str, selector: str) -> str:
    """The series with the highest peaks in the time range. A plain topk could pick new series at every step."""
    peaks = f"topk({count}, max by ({labels}) (max_over_time({selector}[$__range] @ end())))"
    return f"max by ({labels}) ({selector}) and on ({labels}) {peaks}"


def _directions() -> str:
    """Both directions of the busiest chosen links. The way back has the link's two labels exchanged."""
    back = forth = _busiest(5, "from, to", EXPECTED + CHOSEN)
    for label, source in (("end", "from"), ("from", "to"), ("to", "end")):
        back = f'label_join({back}, "{label}", "", "{source}")'
    loads = "max by (from, to) (graphmap_link_direction_expected_load_bytes_per_second)"
    return f"8 * {loads} and on (from, to) (({forth}) or {back})"


def _edges(congestion: str) -> str:
    """Links with the labels that the node graph reads. It ignores a query's value, and any renamed column."""
    edges = f'count_values by (from, to) ("percent", round(100 * {congestion}))'
    for label, source in (("source", "from"), ("target", "to")):
        edges = f'label_join({edges}, "{label}", "", "{source}")'
    for colour, percents in (("green", ".*"), ("orange", "[78]."), ("red", "9.|...+")):
        edges = f'label_replace({edges}, "color", "{colour}", "percent", "{percents}")'
    edges = f'label_replace({edges}, "mainstat", "$1%", "percent", "(.*)")'
    return f'label_join({edges}, "id", " ↔ ", "from", "to")'


def _tagged(expression: str, kind: str) -> str:
    return f'label_replace({expression}, "kind", "{kind}", "", "")'


def _query(expression: str, name: str) -> prometheus.Dataquery:
    return prometheus.Dataquery().datasource(DATASOURCE).expr(expression).ref_id(name)


def _over_time(expression: str, legend: str, name: str = "A") -> prometheus.Dataquery:
    return _query(expression, name).legend_format(legend).range()


def _now(expression: str, legend: str, name: str = "A") -> prometheus.Dataquery:
    return _query(expression, name).legend_format(legend).instant()


def _rows(expression: str, name: str = "A") -> prometheus.Dataquery:
    return _query(expression, name).format(PromQueryFormat.TABLE).instant()


def _columns(names: dict[str, str]) -> model.DataTransformerConfig:
    """Drop a table's Time column, and order and rename the others."""
    order = {name: index for index, name in enumerate(names)}
    settings = {"excludeByName": {"Time": True}, "indexByName": order, "renameByName": names}
    return model.DataTransformerConfig(id_val="organize", options=settings)


def _link_end(label: str, selector: str) -> dashboard.QueryVariable:
    return (
        dashboard.QueryVariable(label)
        .label(f"Link {label}")
        .datasource(DATASOURCE)
        .query(f"label_values({selector}, {label})")
        .refresh(model.VariableRefresh.ON_TIME_RANGE_CHANGED)
        .sort(model.VariableSort.NATURAL_ASC)
        .include_all(True)
        .all_value(".*")
        .current(model.VariableOption(text="All", value="$__all"))
    )


def _titled(panel: Panel, title: str, description: str) -> Panel:
    return panel.title(title).description(description).datasource(DATASOURCE).span(12).height(9)


def _congestion(panel: Panel, title: str, description: str) -> Panel:
    steps = [model.Threshold(value, color) for value, color in ((None, "green"), (0.7, "orange"), (0.9, "red"))]
    thresholds = dashboard.ThresholdsConfig().mode(model.ThresholdsMode.ABSOLUTE).steps(steps)
    return _titled(panel, title, description).unit("percentunit").min(0).thresholds(thresholds)


def _counts(title: str, description: str) -> stat.Panel:
    panel = _titled(stat.Panel(), title, description).reduce_options(_latest())
    return panel.color_mode(options.BigValueColorMode.NONE).height(4)


def _latest() -> common.ReduceDataOptions:
    return common.ReduceDataOptions().calcs(["lastNotNull"])


def _legend() -> common.VizLegendOptions:
    return common.VizLegendOptions().show_legend(True).placement(options.LegendPlacement.BOTTOM)


def _lines(title: str, description: str) -> series.Panel:
    return _titled(series.Panel(), title, description).min(0).legend(_legend())


def _heat_map(title: str, description: str) -> heatmap.Panel:
    """A panel in which each series is a row, coloured by its congestion."""
    colours = heatmap.HeatmapColorOptions().mode(HeatmapColorMode.SCHEME).scheme("RdYlGn").steps(32).min(0).max(1)
    return (
        _titled(heatmap.Panel(), title, description)
        .calculate(False)
        .color(colours)
        .rows_frame(heatmap.RowsHeatmapOptions().value("Congestion").layout(options.HeatmapCellLayout.UNKNOWN))
        .cell_values(heatmap.CellValues().unit("percentunit"))
        .filter_values(heatmap.FilterValueRange().le(-1))  # By default a cell of 0 is hidden, like a missing one.
        .y_axis(heatmap.YAxisConfig().axis_width(200))
        .mode(options.TooltipDisplayMode.SINGLE)
        .show_legend()
        .max_data_points(120)
        .height(13)
    )
