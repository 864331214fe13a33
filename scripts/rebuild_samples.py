"""Rebuilds the README's drawing and sample report. Run: python scripts/rebuild_samples.py"""

from pathlib import Path

import strutwork

ROOT = Path(__file__).parent.parent

if __name__ == "__main__":
    result = strutwork.check(ROOT / "examples" / "fhwa-deep-beam.toml")
    (ROOT / "docs" / "images" / "fhwa-deep-beam.svg").write_text(result.to_svg(), encoding="utf-8")
    result.report(ROOT / "docs" / "sample-report.pdf", project="Sample", date="2026-12-20")
