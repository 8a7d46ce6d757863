"""What the contract needs to know of a profile. Places are in mm, right and up from the origin."""

import tomllib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Point = tuple[float, float]
Stroke = list[Point]

DIRECTIONS = {"right": (1, 0), "left": (-1, 0), "up": (0, 1), "down": (0, -1)}


def read_profile(name: str, named: Callable[[str], str], folder: Path = Path()) -> dict[str, Any]:
    """The keys, such as "travel.width". `named` gives the text of a profile that is not a file."""
    path = folder / name
    keys: dict[str, Any] = {}
    for key, value in tomllib.loads(path.read_text() if path.is_file() else named(name)).items():
        if isinstance(value, dict):
            keys.update({f"{key}.{inner}": item for inner, item in value.items()})
        else:
            keys[key] = value
    parent = read_profile(keys["extends"], named, path.parent) if "extends" in keys else {}
    return parent | keys


class Machine:
    def __init__(self, keys: dict[str, Any], changes: Sequence[str] = ()) -> None:
        self.keys = keys = dict(keys)
        for change in changes:
            key, _, value = change.partition("=")
            try:
                keys[key.strip()] = tomllib.loads(f"value = {value}")["value"]
            except tomllib.TOMLDecodeError:
                keys[key.strip()] = value.strip()
        self.family: str = keys["family"]
        self.homes: bool = keys.get("travel.homing", False)
        self.size: Point = (keys["travel.width"], keys["travel.height"])
        origin = keys.get("travel.origin", "lower-left")
        across = "right" if "left" in origin else "left"
        along = "up" if "lower" in origin else "down"
        self.inward: Point = (DIRECTIONS[across][0], DIRECTIONS[along][1])
        self.axes = [
            DIRECTIONS[keys.get("travel.x_axis", across)],
            DIRECTIONS[keys.get("travel.y_axis", along)],
        ]
        scale = keys.get("motors.steps_per_mm", 80)
        self.steps_per_mm: list[float] = scale if isinstance(scale, list) else [scale, scale]
        self.step = 1 / min(self.steps_per_mm)
        self.corexy: bool = keys.get("motors.kinematics") == "corexy"
        self.signs = [-1 if keys.get(f"step.invert_{axis}") else 1 for axis in "xy"]
        self.short_hop: float = keys.get("pen.short_hop", 10)

    def clear_share(self) -> float:
        """Of a full lift. Without pen.clear, the pen is clear only when it is up."""
        if "pen.clear" not in self.keys:
            return 1
        down, up, clear = (float(self.keys[f"pen.{name}"]) for name in ("down", "up", "clear"))
        return (clear - down) / (up - down)

    def place(self, motor1: int, motor2: int) -> Point:
        first, second = motor1 * self.signs[0], motor2 * self.signs[1]
        x, y = ((first + second) / 2, (first - second) / 2) if self.corexy else (first, second)
        x, y = x / self.steps_per_mm[0], y / self.steps_per_mm[1]
        return (
            x * self.axes[0][0] + y * self.axes[1][0],
            x * self.axes[0][1] + y * self.axes[1][1],
        )

    def on_bed(self, across: float, along: float) -> Point:
        """The place so far into the bed from the origin."""
        return (across * self.inward[0], along * self.inward[1])

    def beyond_travel(self, place: Point) -> float:
        depths = (place[0] * self.inward[0], place[1] * self.inward[1])
        return max(0, -depths[0], -depths[1], depths[0] - self.size[0], depths[1] - self.size[1])

    def switches(self, margin: float) -> list[tuple[int, int]]:
        """For X and Y, the steps at which the carriage is `margin` past each end of its travel."""
        corner = self.on_bed(*self.size)
        ends = [corner[0] * axis[0] + corner[1] * axis[1] for axis in self.axes]
        return [
            (round((min(0, end) - margin) * scale), round((max(0, end) + margin) * scale))
            for end, scale in zip(ends, self.steps_per_mm)
        ]
