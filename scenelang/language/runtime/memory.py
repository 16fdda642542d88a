"""Find out how much memory a frame has taken."""

import math
import os
import sys

_SLACK = 64  # MB by which a peak may rise while a frame that was refused is being cleared up


class MemoryGauge:
    """Measures from its first reading on."""

    _left_behind = -math.inf, 0.0
    """Where only the peak is known: the last that any frame saw, and what that frame counted from."""

    def __init__(self) -> None:
        self._start: float | None = None
        self._first_peak = 0.0

    def megabytes_taken(self) -> float:
        now = _resident_megabytes()
        if now is None:
            return self._by_the_peak(_peak_megabytes())
        if self._start is None:
            self._start = now
        return now - self._start

    def _by_the_peak(self, peak: float) -> float:
        """A peak that an earlier frame made is memory which is free again, so it must not be counted from."""
        if self._start is None:
            earlier_peak, earlier_start = MemoryGauge._left_behind
            self._start, self._first_peak = earlier_start if peak < earlier_peak + _SLACK else peak, peak
        MemoryGauge._left_behind = peak, self._start
        return peak - self._start if peak > self._first_peak else 0.0


def _resident_megabytes() -> float | None:
    if sys.platform == "win32":
        import ctypes

        counters = (ctypes.c_size_t * 10)()  # PROCESS_MEMORY_COUNTERS: two 32-bit numbers, the peak, the working set
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.K32GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters))
        return counters[2] / 2**20
    if sys.platform == "darwin":
        import ctypes

        task = (ctypes.c_uint64 * 12)()  # proc_taskinfo: the virtual size, the resident size, and more
        flavor, size = 4, ctypes.sizeof(task)  # PROC_PIDTASKINFO
        ask = getattr(ctypes.CDLL(None), "proc_pidinfo", None)
        is_filled = ask and ask(os.getpid(), flavor, ctypes.c_uint64(0), task, size) == size
        return task[1] / 2**20 if is_filled else None
    try:
        with open("/proc/self/statm", "rb") as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20
    except OSError:
        return None


def _peak_megabytes() -> float:
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
