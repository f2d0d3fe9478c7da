"""Run every proof, and write the record that the errata and the captions read."""

import json
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from gause.published import _evidence, _proofs

if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        outcomes = list(pool.map(_proofs.run, _proofs.names()))
    if failed := [f"{o.name}: {o.words}" for o in outcomes if not o.proved]:
        sys.exit("\n".join(failed))
    text = json.dumps({o.name: o.entry for o in outcomes}, ensure_ascii=False, indent=1)
    Path(_evidence.__file__).with_name(_evidence.RECORD).write_text(f"{text}\n", encoding="utf-8")
