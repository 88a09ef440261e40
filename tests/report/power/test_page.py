import optimizer
from optimizer.report.power import page as power


def test_the_power_page_draws_and_keeps_a_name_as_text(open_report):
    name = "</script><b>=1+1 유조선"
    ship = optimizer.load_ship("vlcc_278k", overrides=[f"name='{name}'", "service.mcr_kw=3e4"])
    result = optimizer.power(ship, speeds_knots=[12, 14], water_depth_m=30)

    page = open_report(power.page(result), width=390)

    assert page.inner_text("h1") == name
    assert f"{result.service.mcr_kw:,.0f}" in page.inner_text(".lead")
    assert page.locator(".chart").count() == 5


def test_a_selected_engine_is_drawn_with_those_that_also_fit(open_report):
    engine = {"select": True, "mcr_kw": 24_000, "rated_rpm": 66}
    result = optimizer.power(optimizer.load_ship("kvlcc2", overrides={"engine": engine}))

    page = open_report(power.page(result), width=390)

    assert page.locator("#engine .chart").count() == 2
    assert page.locator("#engine tbody tr").count() == 4
    assert "representative, and partly unconfirmed" in page.inner_text("#engine")
    assert {"layout", "load", "weather"} <= set(result.plots)
