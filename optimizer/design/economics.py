"""What a ship costs to build and to run, in US dollars, and what its cargo must earn."""

import numpy as np

from optimizer.arrays import Array, Number, array, filled
from optimizer.design.balance import Loading
from optimizer.design.voyage import Year


def annuity(rate: Number, years: Number) -> Array:
    """The present value of one dollar at the end of each year."""
    rate = np.maximum(rate, 1e-30)
    return array(-np.expm1(-years * np.log1p(rate)) / rate)


class Costs:
    """The ship is paid for on delivery and scrapped at the end of its life."""

    def __init__(self, loading: Loading, year: Year) -> None:
        scenario = loading.afloat.scenario
        prices = scenario.economics
        self.build = (
            loading.steel * prices.steel_usd_t
            + loading.afloat.outfit * prices.outfit_usd_t
            + loading.machinery * prices.machinery_usd_t
            + prices.extra_cost_usd
        )
        rate = prices.interest_pct / 100.0
        years = annuity(rate, prices.life_years)
        scrap = loading.lightship * prices.scrap_usd_t * (1.0 + rate) ** -prices.life_years
        self.capital = array((self.build - scrap) / years)
        self.running = array(365.0 * prices.running_cost_usd_day)
        self.fuel = year.fuel * filled(scenario.voyage.fuel_price_usd_t)
        self.carbon = year.co2 * prices.carbon_price_usd_t
        self.ports = year.trips * loading.deadweight * prices.port_dues_usd_t
        self.voyage = self.fuel + self.carbon + self.ports
        yearly = self.capital + self.running + self.voyage
        self.freight_rate = yearly / year.cargo
        self.present_value = (prices.freight_usd_t * year.cargo - yearly) * years
