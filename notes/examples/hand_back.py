"""Writes each student's report to a file: calc grade --json FOLDER | python3 hand_back.py reports"""

import json
import sys
from pathlib import Path

unmarked = []
for line in sys.stdin:
    marks = json.loads(line)
    if "report" not in marks:
        unmarked.append(f"not marked: {marks['message']}")
        continue
    parts = [part for part in marks["file"].split("/") if part not in ("", ".", "..")] or ["report"]
    report = Path(sys.argv[1], *parts[:-1], parts[-1] + ".txt")
    report.parent.mkdir(parents=True, exist_ok=True)
    report.write_text(marks["report"], encoding="utf-8")
    print(report)
sys.exit("\n".join(unmarked) or None)
