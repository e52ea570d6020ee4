"""Seeded storms of keys, clicks and resizes. FAIRLINK_STORMS sets how many."""

import os
import random

from explorer import LEAVE_SCREEN, ExplorerCase

SEEDS = range(int(os.environ.get("FAIRLINK_STORMS", 2)))
OPTIMUM_AT_WORK = "Trying every set"


class StormCase(ExplorerCase):
    def storm(self, terminal, seed, moves, move):
        """Calls `move(terminal, rng)` so many times, with short pauses or none."""
        rng = random.Random(seed)
        terminal.until(lambda: b"Runners-up" in terminal.output)
        for _ in range(moves):
            move(terminal, rng)
            while terminal.read(rng.choice([0, 0, 0.002, 0.01])):
                pass
        return terminal

    def calm(self, terminal):
        """Until the waiting keys are done.

        A menu may open before or after the next key, so any storm can start Optimum, which may
        take minutes. That alone is cancelled: any other wait without end is a fault.
        """
        plan = self.folder / "storm.yaml"
        plan.unlink(missing_ok=True)
        settle = f"\x0c:algorithm auto\r:save {plan.name}\r"

        def saved():
            if OPTIMUM_AT_WORK in terminal.text():
                terminal.emulate_anew().send(f":cancel\r{settle}")
            return plan.exists()

        terminal.resize(160, 48)
        return terminal.emulate_anew().send(f"\x15\r{settle}").until(saved, "the storm end")

    def end_storm(self, terminal, *commands):
        """Saves storm.yaml, and returns what the program prints on leaving."""
        ending = "".join(f":{command}\r" for command in (*commands, "save storm.yaml", "quit"))
        status = self.calm(terminal).send(ending).ended()
        report = terminal.output.split(LEAVE_SCREEN)[-1].decode(errors="replace")
        self.assertEqual(status, 0, report)
        self.assertNotRegex(report, "Sanitizer|runtime error")
        return report
