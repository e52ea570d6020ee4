"""Usage: test_struct_sizes.py SOVERSION COMPILER...

Compares the public structs' sizes with the record for this version of the shared library."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SKIPPED = 77
STRUCT = re.compile(r"^typedef (?:struct|union)[^;{]*\{.*?^\} (\w+);", re.MULTILINE | re.DOTALL)


def measure(include, compiler):
    headers = sorted(h for h in include.glob("fairlink/*.h") if STRUCT.search(h.read_text()))
    names = sorted(name for header in headers for name in STRUCT.findall(header.read_text()))
    source = "".join(f'#include "{header}"\n' for header in headers)
    source += "#include <stdio.h>\nint main(void) {\n"
    source += "".join(f'printf("%zu\\n", sizeof({name}));\n' for name in ["void *", *names]) + "}\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sizes.c").write_text(source)
        subprocess.run([*compiler, f"-I{include}", "sizes.c"], cwd=folder, check=True)
        pointer, *sizes = subprocess.check_output([f"{folder}/a.out"], text=True).split()
    if pointer != "8":
        print("The records are for 64-bit machines.")
        sys.exit(SKIPPED)
    return dict(zip(names, sizes))


def main(soversion, *compiler):
    sizes = measure(HERE.parent.parent / "include", compiler)
    record = HERE / f"soversion-{soversion}.txt"
    state, *lines = record.read_text().splitlines() if record.exists() else ["unreleased"]
    recorded = dict(line.split() for line in lines)
    names = sorted({*sizes, *recorded})
    changed = [name for name in names if sizes.get(name) != recorded.get(name)]
    if not changed:
        return 0
    for name in changed:
        print(f"{name}: {recorded.get(name, 'no')} bytes recorded, {sizes.get(name, 'no')} now")
    if state != "unreleased" and any(name in recorded for name in changed):
        print(f"Soversion {soversion} is {state}, and programs built for it would break.")
        print(f"Set soversion to {int(soversion) + 1} in src/meson.build, and run this again.")
        return 1
    if os.environ.get("FAIRLINK_RETAKE"):
        record.write_text("\n".join([state, *(" ".join(row) for row in sizes.items())]) + "\n")
        return 0
    print(f"No release breaks, so keep the soversion. Correct tests/abi/{record.name}, or run")
    print("    FAIRLINK_RETAKE=1 ./dev test --suite abi")
    return 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
