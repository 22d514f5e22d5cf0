"""The JVM's options: lamg's, less every one about which the user has said something."""

import os
import re
import shlex
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from lamg._errors import JavaError

_VECTOR_MODULE = "jdk.incubator.vector"
_COMPILER = (
    # Hot loops are called a tile at a time, so compile each once, as a method, after a few calls.
    "-XX:Tier3MinInvocationThreshold=2",
    "-XX:Tier3BackEdgeThreshold=2000",
    "-XX:Tier3InvokeNotifyFreqLog=7",
    "-XX:Tier4MinInvocationThreshold=3",
    "-XX:Tier4BackEdgeThreshold=10000000",
    # A long queue at the compiler is no reason to keep a hot loop waiting in slower code.
    "-XX:Tier3DelayOn=1000",
    "-XX:Tier3LoadFeedback=1000",
    "-XX:Tier4LoadFeedback=1000",
    # The first calls wait for the compiler, so spare it what does not pay: code that only calls
    # the loops, and copies of a loop over a row of a few entries.
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:FreqInlineSize=100",
    "-XX:LoopUnrollLimit=0",
    "-XX:-LoopUnswitching",
    "-XX:-PartialPeelLoop",
    "-XX:-RangeCheckElimination",
    "-XX:-UseProfiledLoopPredicate",
    # On small graphs the code between the loops counts too, so it leaves the interpreter early.
    # The JDK's code, most of which runs only at the start, does not.
    "-XX:Tier3InvocationThreshold=15",
    "-XX:Tier0InvokeNotifyFreqLog=4",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,java/lang/*.*,50.0",
    "-XX:CompileCommand=CompileThresholdScaling,java/util/*.*,15.0",
    "-XX:CompileCommand=CompileThresholdScaling,jdk/internal/*.*,50.0",
    # Integers that spill to floating-point registers come back through the sweeps' busiest units.
    "-XX:-UseFPUForSpilling",
)
# The heap starts small, since the serial collector never shrinks it below its first size.
_FIRST_HEAP, _YOUNG_HEAP = 96 << 20, 32 << 20
# Java 26 deprecates PretenureSizeThreshold, and an option that has gone aborts the JVM.
_LAST_TO_PRETENURE = 25

# Java reads these by itself. The first two yield to the command line, and the last overrides it.
IMPLICIT = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_OTHER_COLLECTOR = r"-XX:(\+(Use(G1|Parallel|Z|Shenandoah|Epsilon)GC|AggressiveHeap)|-UseSerialGC)$"
_HEAP_LIMIT = r"(?:-Xmx|-XX:MaxHeapSize=)(\d+)([kKmMgGtT]?)$"
# Flags that set one thing between them. To name one is to take charge of all.
_KINDRED = (
    {"MaxRAMPercentage", "MaxRAMFraction"},
    {"Xms", "InitialHeapSize", "MinHeapSize", "InitialRAMPercentage", "InitialRAMFraction"},
    {"Xmn", "NewSize", "MaxNewSize", "NewRatio"},
    {"MinHeapFreeRatio", "MaxHeapFreeRatio"},
    {"MaxTenuringThreshold", "InitialTenuringThreshold"},
)


class UserOptions:
    """All that the user asks of Java, by any variable and in any file of options."""

    def __init__(self) -> None:
        try:
            self.explicit = _split(os.environ.get("LAMG_JAVA_OPTS", ""))
        except ValueError:
            raise JavaError("LAMG_JAVA_OPTS opens a quotation and does not close it.") from None
        tool, launcher, last = (_split_leniently(os.environ.get(name, "")) for name in IMPLICIT)
        self._words = list(_expand([*tool, *launcher, *self.explicit, *last]))

    def last(self, pattern: str) -> re.Match[str] | None:
        """Of the options that begin with this pattern, the one that Java reads last."""
        return next(filter(None, (re.match(pattern, word) for word in reversed(self._words))), None)

    def over(self, defaults: Iterable[str]) -> list[str]:
        """The defaults that the user has left open, and then LAMG_JAVA_OPTS."""
        named = {_flag(word) for word in self._words} - {"", "CompileCommand"}
        named = named.union(*(flags for flags in _KINDRED if flags & named))
        return [option for option in defaults if _flag(option) not in named] + self.explicit


def defaults(version: int, modules: frozenset[str], user: UserOptions) -> list[str]:
    """lamg's options for a Java of this version, with these modules."""
    options = ["-XX:MaxRAMPercentage=75", *_COMPILER, "-XX:-UsePerfData"]
    # Naming two collectors, or a module that is absent, aborts the JVM.
    if not user.last(_OTHER_COLLECTOR):
        options += _serial_collector(version, modules, user)
    if _VECTOR_MODULE in modules:
        options.append(f"--add-modules={_VECTOR_MODULE}")
    if sys.platform == "linux":
        options.append("-XX:+UseTransparentHugePages")
    return options


def _serial_collector(version: int, modules: frozenset[str], user: UserOptions) -> list[str]:
    """Arrays go straight to the old generation. It is compacted in place, so needs no reserve."""
    first, young = _FIRST_HEAP, _YOUNG_HEAP
    if limit := user.last(_HEAP_LIMIT):
        most = int(limit[1]) << 10 * " kmgt".index(limit[2].lower() or " ")
        first, young = min(first, most), min(young, most // 8)
    options = ["-XX:+UseSerialGC", f"-Xms{first >> 10}k", f"-Xmn{young >> 10}k"]
    # What survives one collection is part of a solver, and need not be copied twice.
    options.append("-XX:MaxTenuringThreshold=0")
    if version <= _LAST_TO_PRETENURE:
        options.append("-XX:PretenureSizeThreshold=256k")
    # Dead arrays that a collection leaves in place, as a percentage of a heap that is mostly empty.
    options.append("-XX:MarkSweepDeadRatio=1")
    # Each step of growth costs a collection, so the steps are large.
    options.append("-XX:MinHeapFreeRatio=70")
    if "jdk.management" in modules:
        # Pages stay for the next call. Through that module, Housekeeper.java gives them back.
        options += ["-XX:MaxHeapFreeRatio=100", "-XX:-ShrinkHeapInSteps"]
    return options


def _flag(option: str) -> str:
    """The name of what an -XX option or a heap size sets; empty for any other option."""
    found = re.match(r"-XX:[+-]?(\w+)|-(Xm[sn])", option)
    return (found[1] or found[2]) if found else ""


def _expand(words: Iterable[str], depth: int = 3) -> Iterator[str]:
    """Puts each file's options in place of its name. Java lets the three kinds nest, in order."""
    for word in words:
        file = re.fullmatch(r"(@|-XX:VMOptionsFile=|-XX:Flags=)(.+)", word)
        if not file or not depth:
            yield word
        elif os.access(file[2], os.R_OK) and Path(file[2]).is_file():  # A pipe is Java's to read.
            inside = _split_leniently(Path(file[2]).read_text(errors="replace"), comments="#")
            prefix = "-XX:" if file[1] == "-XX:Flags=" else ""
            yield from _expand((prefix + option for option in inside), depth - 1)


def _split(text: str, comments: str = "") -> list[str]:
    words = shlex.shlex(text, posix=True)
    words.whitespace_split = True
    words.commenters = comments
    words.escape = ""  # A backslash belongs to a Windows path.
    return list(words)


def _split_leniently(text: str, comments: str = "") -> list[str]:
    """For text that Java reads by itself, and so may judge by itself."""
    try:
        return _split(text, comments)
    except ValueError:
        return text.split()
