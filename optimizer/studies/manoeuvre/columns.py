"""The columns of the tables of `shipopt manoeuvre`."""

from optimizer.quantities import SPEED, Quantity

# fmt: off
_MANOEUVRES = (
    Quantity("quantity", "Quantity", None, "The figure's name, which ends with its unit."),
    Quantity("value", "Value", None, "Empty for a manoeuvre that the ship does not complete."),
    Quantity("limit", "Limit", None, "That of IMO MSC.137(76), where it sets one."),
    Quantity("verdict", "Verdict", None,
             "pass or fail; marginal where the limit lies between low and high."),
    Quantity("low", "Low", None, "The least that the ship's own figure is likely to be."),
    Quantity("high", "High", None, "The most that it is likely to be."),
    Quantity("ankudinov", "Ankudinov", None, "In shallow water only: by that correction alone."),
    Quantity("kijima", "Kijima", None, "In shallow water only: by that correction alone."),
    Quantity("deep", "Deep water", None, "In shallow water only: the same figure in deep water."),
)
_TRACKS = (
    Quantity("trial", "Trial", None, "turn, zigzag10 or zigzag20."),
    Quantity("side", "Side", None, "To which the rudder is put first: starboard or port."),
    Quantity("time_s", "Time", 0, "From the first rudder order."),
    Quantity("ahead_m", "Ahead", 0, "Of midships, along the first course."),
    Quantity("to_starboard_m", "To starboard", 0, "Of midships, across the first course."),
    Quantity("heading_deg", "Heading", 1, "To starboard of the first course."),
    Quantity("rudder_deg", "Rudder angle", 1, "Positive turns the ship to starboard."),
    SPEED.here("Of midships, through the water.", decimals=1),
    Quantity("drift_deg", "Drift angle", 1, "How far the bow points to starboard of the track."),
    Quantity("turn_rate_deg_s", "Rate of turn", 3, "To starboard."),
)
_STOPS = (
    Quantity("stop", "Stop", None, "free, controlled or fishtailing."),
    Quantity("water", "Water", None, "deep; with a depth ratio, shallow comes first."),
    Quantity("head_reach_l", "Head reach", 2, "Along the first course, until she has no headway."),
    Quantity("lateral_deviation_l", "Lateral deviation", 2, "To starboard of that course, then."),
    Quantity("track_reach_l", "Track reach", 2, "Along the track of midships."),
    _TRACKS[2].here("From the order to go astern."),
    _TRACKS[5],
)
_CURVATURE = Quantity("curvature", "Curvature, r L / U", 3, "Length over the radius of the track.")
# fmt: on

TABLES: dict[str, tuple[Quantity, ...]] = {
    "manoeuvres.csv": _MANOEUVRES,
    "tracks.csv": _TRACKS,
    "spiral.csv": (_TRACKS[6], _CURVATURE, *_TRACKS[7:]),
    "stops.csv": _STOPS,
    "stop_tracks.csv": (*_STOPS[:2], *_TRACKS[2:]),
}
