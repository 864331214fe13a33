"""Rebuilds the README's drawing, screenshot and sample report.

Run, with the test extras and Chromium: python scripts/rebuild_samples.py
"""

import sys
from pathlib import Path

import strutwork

ROOT = Path(__file__).parent.parent
sys.path.append(str(ROOT / "tests"))


def screenshot(path):
    from editor_rig import chromium, laptop_page, serving, settled

    with serving() as address, chromium() as browser:
        page = laptop_page(browser)
        page.goto(address)
        page.get_by_role("button", name="Hammerhead").click()
        settled(page)
        page.screenshot(path=path)


if __name__ == "__main__":
    result = strutwork.check(ROOT / "examples" / "fhwa-deep-beam.toml")
    (ROOT / "docs" / "images" / "fhwa-deep-beam.svg").write_text(result.to_svg(), encoding="utf-8")
    result.report(ROOT / "docs" / "sample-report.pdf", project="Sample", date="2026-12-20")
    screenshot(ROOT / "docs" / "images" / "editor.png")
