"""From an edit to its result on the screen. Run, with Chromium: python benchmarks/editor.py"""

import statistics

from timing import EXAMPLES, report

from editor_rig import chromium, laptop_page, serving, settled  # isort: skip

EDIT = """async (strength) => {
  const field = document.querySelector("[aria-label='f′c']"), start = performance.now();
  field.value = strength;
  field.dispatchEvent(new Event("change"));
  do await new Promise(requestAnimationFrame); while (document.querySelector("#results.stale"));
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}"""

if __name__ == "__main__":
    with serving(str(EXAMPLES / "fhwa-deep-beam.toml")) as address, chromium() as browser:
        page = laptop_page(browser)
        page.goto(address)
        settled(page)
        times = [page.evaluate(EDIT, 5.1 + step / 100) for step in range(31)]
    report(
        "An edit to the FHWA beam, until its result is drawn", statistics.median(times), 150, "ms"
    )
