"""The one scheduler: lanes of steps run in parallel, and each lane's results come in order."""

import heapq
import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field
from functools import partial
from typing import Generic, TypeVar

from judge.runtime.executor import Executor
from judge.runtime.worker import Worker

Item = TypeVar("Item")
T = TypeVar("T")


@dataclass(eq=False, kw_only=True)
class Lane(Generic[Item, T]):
    """One solution on a group of tests, or on the rounds of a stress test."""

    items: Sequence[Item]
    step: Callable[[Item, Worker], T]  # These two are sent to the workers.
    halts: Callable[[T], bool]  # Whether such a result may make the steps after it needless.
    runs_ahead: bool = False  # True if none ever does.
    arrived: dict[int, tuple[T, bool]] = field(default_factory=dict)  # Whether it ran alone.
    released: int = 0
    held: bool = False  # Set on seeing a result, to be offered it again once it is cleared.

    def __post_init__(self) -> None:
        self.end = len(self.items)  # Lower it to give up the rest.
        self.running, self.batch_size, self._next = 0, 1, 0
        self.returned: list[int] = []  # A heap of the steps that a batch did not reach.
        self.halted: set[int] = set()

    def take(self, count: int, only_gaps: bool) -> list[int]:
        barriers = () if self.runs_ahead else (*self.halted, *[self.released] * self.held)
        end = min(self.end, max(self.arrived, default=0)) if only_gaps else self.end
        limit, taken = min((end, *barriers)), list[int]()
        while len(taken) < count and self.returned and self.returned[0] < limit:
            taken.append(heapq.heappop(self.returned))
        while len(taken) < count and self._next < limit:
            taken += [self._next] * (self._next >= self.released and self._next not in self.arrived)
            self._next += 1
        return taken

    def share(self, slots: int) -> int:
        """As many as keep a task cheap to hand over, and yet leave some for every slot."""
        return min(
            self.batch_size, (len(self.returned) + max(self.end - self._next, 0)) // slots + 1
        )


def _run_batch(
    step: Callable[[Item, Worker], T],
    halts: Callable[[T], bool],
    items: list[Item],
    budget_s: float,
    worker: Worker,
) -> tuple[list[T], float]:
    """Stops early at a halt, or when the steps turn out slower than the batch was cut for."""
    started, values = time.monotonic(), []
    for item in items:
        values.append(step(item, worker))
        if halts(values[-1]) or time.monotonic() - started > budget_s:
            break
    return values, time.monotonic() - started


def run_lanes(
    executor: Executor,
    lanes: Sequence[Lane[Item, T]],
    *,
    spare: int = 0,
    deadline: float = math.inf,
) -> Iterator[tuple[Lane[Item, T], T, bool]]:
    """Yields a lane, its next result, and whether that ran with nothing beside it.

    Ends when each lane is finished or held. `spare` batches wait in the queue, so that no slot
    idles. After the monotonic time `deadline`, only the gaps before finished steps are filled.
    """
    batches: dict[Future[tuple[list[T], float]], tuple[Lane[Item, T], list[int]]] = {}
    alone: set[Future[tuple[list[T], float]]] = set()

    def dispatch() -> bool:
        # An idle lane first: running ahead within a lane is wasted if an earlier step halts it.
        for lane in sorted(lanes, key=lambda each: each.running):
            if taken := lane.take(lane.share(executor.slots), time.monotonic() > deadline):
                items, budget_s = [lane.items[index] for index in taken], 4 * executor.batch_s
                future = executor.submit(
                    partial(_run_batch, lane.step, lane.halts, items, budget_s)
                )
                alone.clear()
                alone.update(() if batches else [future])
                batches[future] = lane, taken
                lane.running += 1
                return True
        return False

    def collect(future: Future[tuple[list[T], float]]) -> Lane[Item, T]:
        (lane, taken), (values, seconds) = batches.pop(future), future.result()
        lane.running -= 1
        fitting = int(executor.batch_s * len(values) / max(seconds, 1e-6))
        lane.batch_size = max(1, min(fitting, 4 * len(values)))
        lane.arrived |= {at: (v, future in alone) for at, v in zip(taken, values, strict=False)}
        lane.halted |= {taken[len(values) - 1]} if lane.halts(values[-1]) else set()
        for index in taken[len(values) :]:
            heapq.heappush(lane.returned, index)
        return lane

    changed = list(lanes)
    try:
        while True:
            for lane in changed:
                while not lane.held and lane.released < lane.end and lane.released in lane.arrived:
                    yield lane, *lane.arrived[lane.released]
                    if not lane.held:
                        del lane.arrived[lane.released]
                        lane.halted.discard(lane.released)
                        lane.released += 1
            lanes = [lane for lane in lanes if lane.released < lane.end]
            while len(batches) < executor.slots + spare and dispatch():
                pass
            if not (lanes and batches):
                return
            changed = list(map(collect, wait(batches, return_when=FIRST_COMPLETED).done))
    finally:
        for future in batches:
            future.cancel()
