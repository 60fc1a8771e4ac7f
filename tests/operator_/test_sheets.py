from graphmap_operator.extender.sheets import Sheet, Sheets


def test_a_pod_is_found_on_its_graphs_newest_sheet_only():
    sheets = Sheets()
    sheets.put("default/g", Sheet({"a": None, "b": None}))
    sheets.put("default/g", Sheet({"a": "n0"}))

    assert (sheets.of_pod("a").nodes, sheets.of_pod("b")) == ({"a": "n0"}, None)


def test_a_relabelled_pod_stays_known_whichever_sheet_comes_first():
    sheets = Sheets()
    sheets.put("default/old", Sheet({"a": None}))
    sheets.put("default/new", Sheet({"a": "n0"}))
    sheets.put("default/old", Sheet())

    assert sheets.of_pod("a").nodes == {"a": "n0"}


def test_an_empty_sheet_leaves_nothing_behind():
    sheets = Sheets()
    sheets.put("default/g", Sheet({"a": "n0"}, {"w-1": "n1"}, exists=True))
    sheets.put("default/g", Sheet())

    assert vars(sheets) == vars(Sheets())
