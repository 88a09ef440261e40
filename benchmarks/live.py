"""The live page in Chromium: from a change to the redrawn front, and memory over 500 changes."""

import random
import shutil
import signal
import subprocess
import sys
from statistics import median, quantiles

import psutil
from _timing import ONE_THREAD, SHIPOPT, bare_pymoo, best_of, report
from playwright.sync_api import Page, sync_playwright

CHANGES, EVERY = 500, 50
FIELDS = {  # The least and the most value, and a step.
    "design.draught_m": (20.0, 21.5, 0.1),
    "design.speed_knots": (14.0, 14.5, 0.1),
    "limits.beam_m.max": (58.0, 62.0, 0.3),
    "limits.length_pp_m.max": (320.0, 330.0, 1.0),
    "limits.deadweight_t.min": (245_000.0, 265_000.0, 2000.0),
}
TIMED = """([key, text]) => new Promise((done) => {
  const [live, box] = [document.getElementById("live"), document.getElementsByName(key)[0]];
  const start = performance.now();
  const observer = new MutationObserver(() => {
    if (live.dataset.state !== "current") return;
    observer.disconnect();
    requestAnimationFrame(() => done((performance.now() - start) / 1000));
  });
  box.value = text;
  box.dispatchEvent(new Event("change"));
  observer.observe(live, { attributeFilter: ["data-state"] });
})"""


def change(page: Page, rng: random.Random) -> float:
    """Moves one field by about a step, to a value that is new, and gives the seconds."""
    key, (low, high, step) = rng.choice(list(FIELDS.items()))
    value = float(page.input_value(f'[name="{key}"]'))
    move = rng.choice((-step, step)) * rng.uniform(0.5, 1.5)
    value += move if low <= value + move <= high else -move
    seconds = page.evaluate(TIMED, [key, f"{value:.4f}"])
    page.wait_for_selector("#live[data-details]")
    return seconds


def main() -> int:
    command, rng = [*SHIPOPT, "serve", "--no-browser"], random.Random(1)
    times, bare, server, heap, nodes = [], [], [], [], []
    with (
        psutil.Popen(command, stdout=subprocess.PIPE, text=True, env=ONE_THREAD) as process,
        sync_playwright() as playwright,
    ):
        try:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.goto(process.stdout.readline())
            page.wait_for_selector("#live[data-details]")
            tools = page.context.new_cdp_session(page)
            for _ in range(CHANGES // EVERY):
                times += [change(page, rng) for _ in range(EVERY)]
                bare += best_of(1, bare_pymoo)
                tools.send("HeapProfiler.collectGarbage")
                heap.append(tools.send("Runtime.getHeapUsage")["usedSize"] / 1e6)
                nodes.append(tools.send("Memory.getDOMCounters")["nodes"])
                server.append(process.memory_info().rss / 1e6)
        finally:
            process.send_signal(signal.SIGTERM)
    usual, slow = median(times), quantiles(times, n=10)[-1]
    print(f"Bare pymoo {median(bare):.2f} s; a change {usual:.2f} s, and nine in ten {slow:.2f} s")
    met = [report("From a change to the front, over pymoo", usual / median(bare), most=0.25)]
    print(f"After every {EVERY} changes:")
    for words, sizes in (("The server's MB", server), ("The page's nodes", nodes)):
        print(f"  {words}: {' '.join(f'{size:.0f}' for size in sizes)}")
        met.append(report(f"  After {CHANGES}, over {2 * EVERY}", sizes[-1] / sizes[1], most=1.1))
    # It holds compiled code, which comes and goes by some MB, so it has no target.
    print(f"  The page's heap, in MB: {' '.join(f'{size:.1f}' for size in heap)}")
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
