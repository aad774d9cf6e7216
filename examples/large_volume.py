"""Open a Zarr volume that is larger than the memory of the workers that process it.

    python examples/large_volume.py [--slices 1280] [--side 1024]

Needs the extra "dask". The cluster listens on loopback only, and the files are temporary.
"""

import argparse
import tempfile
import time
from pathlib import Path

import dask.array as da
import numpy as np
import zarr
from dask.distributed import Client, LocalCluster

from fuzzymorph import fast

ELEMENT, LOGIC = "parabola(radius=2, ndim=3)", "product"
CHUNKS = 32, 256, 1024
WORKERS = 2
WORKER_BYTES = 600 * 2**20
SLAB = 4 * CHUNKS[0]  # slices submitted at once, which bounds the overlaps that workers must hold


def new_array(path: Path, shape: tuple[int, int, int]) -> zarr.Array:
    # Noise does not compress.
    return zarr.create_array(path, shape=shape, chunks=CHUNKS, dtype="u1", compressors=None)


def make_volume(path: Path, shape: tuple[int, int, int]) -> None:
    noise = da.random.default_rng(0).integers(0, 256, shape, np.uint8, chunks=CHUNKS)
    noise.store(new_array(path, shape), lock=False)


def open_volume(source: Path, target: Path) -> None:
    volume = da.from_zarr(source)
    opened = fast.opening(volume, ELEMENT, LOGIC).rechunk(volume.chunks)
    stored = new_array(target, volume.shape)
    for first in range(0, len(volume), SLAB):
        slab = slice(first, first + SLAB)
        opened[slab].store(stored, regions=(slab,), lock=False)


def corner_matches(source: Path, target: Path) -> bool:
    """Compare a corner that spans chunks with the same corner opened in memory."""
    inner, outer = (tuple(slice(n + extra) for n in CHUNKS) for extra in (30, 40))
    expected = fast.opening(zarr.open_array(source)[outer], ELEMENT, LOGIC)[inner]
    return np.array_equal(zarr.open_array(target)[inner], expected)


def main() -> None:
    parser = argparse.ArgumentParser(description="Open a large Zarr volume on a local cluster.")
    parser.add_argument("--slices", type=int, default=1280)
    parser.add_argument("--side", type=int, default=1024)
    arguments = parser.parse_args()
    shape = arguments.slices, arguments.side, arguments.side
    # Compiled here, the kernel is in the disk cache when the workers want it.
    fast.opening(np.zeros((1, 1, 1), np.uint8), ELEMENT, LOGIC)
    cluster = LocalCluster(
        n_workers=WORKERS,
        threads_per_worker=1,
        memory_limit=WORKER_BYTES,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    )
    with cluster, Client(cluster) as client, tempfile.TemporaryDirectory() as folder:
        client.run(fast.set_threads, 1)  # dask already keeps every processor busy
        source, target = Path(folder, "volume.zarr"), Path(folder, "opened.zarr")
        make_volume(source, shape)
        start = time.perf_counter()
        open_volume(source, target)
        print(
            f"Opened {np.prod(shape) / 2**20:,.0f} MiB in {time.perf_counter() - start:.0f} s "
            f"on {WORKERS} workers limited to {WORKER_BYTES / 2**20:.0f} MiB each."
        )
        if not corner_matches(source, target):
            raise SystemExit("The result differs from the one in memory.")
        print("A corner across several chunks equals the result in memory.")


if __name__ == "__main__":
    main()
