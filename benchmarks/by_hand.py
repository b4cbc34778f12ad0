"""The strict first-order programs as a Python programmer would write them, with loops for tail calls."""

from __future__ import annotations

from collections.abc import Callable


def calls(n: int) -> int:
    return 1 if n < 2 else calls(n - 1) + calls(n - 2) + 1


def _tak(x: int, y: int, z: int) -> int:
    while y < x:
        x, y, z = _tak(x - 1, y, z), _tak(y - 1, z, x), _tak(z - 1, x, y)
    return z


def takeuchi(size: int) -> int:
    return _tak(3 * size, 2 * size, size)


def _steps(n: int) -> int:
    count = 0
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        count += 1
    return count


def collatz(size: int) -> int:
    best, record = 1, 0
    for n in range(size, 0, -1):
        if (here := _steps(n)) > record:
            best, record = n, here
    return best


def _stays(a: float, b: float) -> bool:
    x = y = 0.0
    for _ in range(51):
        if x * x + y * y > 4.0:
            return False
        x, y = x * x - y * y + a, 2.0 * x * y + b
    return True


def mandelbrot(size: int) -> int:
    found = 0
    for point in range(size * size):
        if _stays(3.0 * (point % size) / size - 1.5 - 0.5, 3.0 * (point // size) / size - 1.5):
            found += 1
    return found


BY_HAND: dict[str, Callable[[int], int]] = {each.__name__: each for each in (calls, takeuchi, collatz, mandelbrot)}
