// The Pareto report: its parts, and the buttons that move the selection.

import { data, designs, follow, select, selection } from "shipopt/front/data.js";
import "shipopt/front/explorer.js";
import "shipopt/front/sheet.js";
import "shipopt/front/sketch.js";
import "shipopt/front/table.js";
import { link } from "shipopt/front/links.js";

const [previous, next, pin, back] = ["previous", "next", "pin", "back"].map((id) => document.getElementById(id));
previous.onclick = () => select({ selected: selection.selected - 1 });
next.onclick = () => select({ selected: selection.selected + 1 });
pin.onclick = () => select({ pinned: selection.pinned === null ? selection.selected : null });
back.onclick = () => select({ selected: data.chosen });

follow(() => {
  previous.disabled = selection.selected === 0;
  next.disabled = selection.selected === designs.length - 1;
  back.disabled = selection.selected === data.chosen;
  pin.disabled = designs.length === 1;
  pin.textContent = selection.pinned === null ? "Pin to compare" : `Unpin ${selection.pinned}`;
});

for (const chart of document.querySelectorAll(".chart")) {
  if (chart.data?.some((trace) => trace.meta === "selected")) link(chart);
}
