// Loads the parts of the report, and works the buttons that move the selection.

import { data, designs, numberOf, onSelection, select, selection } from "shipopt/optimization/scripts/data.js";
import { drawFront } from "shipopt/optimization/scripts/front_chart.js";
import "shipopt/optimization/scripts/details.js";
import "shipopt/optimization/scripts/sketch.js";
import "shipopt/optimization/scripts/table.js";
import { linkToSelection } from "shipopt/optimization/scripts/selection.js";

drawFront();

const [previous, next, pin, back] = ["previous", "next", "pin", "back"].map((id) => document.getElementById(id));
previous.onclick = () => select({ selected: selection.selected - 1 });
next.onclick = () => select({ selected: selection.selected + 1 });
pin.onclick = () => select({ pinned: selection.pinned === null ? selection.selected : null });
back.onclick = () => select({ selected: data.chosen });

onSelection(() => {
  previous.disabled = selection.selected === 0;
  next.disabled = selection.selected === designs.length - 1;
  back.disabled = selection.selected === data.chosen;
  pin.disabled = designs.length === 1;
  pin.textContent = selection.pinned === null ? "Pin to compare" : `Unpin ${numberOf(selection.pinned)}`;
});

for (const chart of document.querySelectorAll(".chart")) {
  if (chart.data?.some((trace) => trace.meta === "selected")) linkToSelection(chart);
}
