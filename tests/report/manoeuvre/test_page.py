from optimizer.files.toml.loading import load_ship
from optimizer.report.manoeuvre.page import page
from optimizer.studies.manoeuvre.study import manoeuvre


def test_a_failing_ship_with_markup_in_its_name(open_report):
    ship = load_ship("ust_atlantic", overrides=['name="<b>Short</b>"', "rudder.area_pct=0.3"])
    shown = open_report(page(manoeuvre(ship)))

    assert shown.locator("h1").inner_text() == "<b>Short</b>"
    assert shown.locator(".chip.fail").count() >= 3
    assert shown.locator(".chart").count() == 15


def test_shallow_water_on_a_phone(open_report):
    shown = open_report(page(manoeuvre("kvlcc2", depth_ratio=1.5)), width=390)

    assert "come out low" in shown.locator(".warnings").inner_text()
    assert "Ankudinov" in shown.locator("#imo").inner_text()
