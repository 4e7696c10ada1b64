"""Times explicit.c on the mesh and stimuli of bench/fibrillation.toml, on one core. See README.md."""

import argparse
import ctypes
import json
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

Array = NDArray[Any]

W = 16
# In mm^2/ms: healthy and fibrotic tissue, along and across the fibres.
DIFFUSIVITY = np.array([[0.11, 0.06], [0.06, 0.04]]) / 1.4
# These scale I_K1, I_to, I_Kur and I_CaL.
CONDUCTANCES = np.array([2 * 0.09, 0.5 * 0.1652, 0.5, 0.3 * 0.12375], np.float32)
FIBROSIS_TAG = 20
PULSES = 2
FLAGS = ["-O3", "-march=native", "-mprefer-vector-width=512", "-fno-math-errno", "-freciprocal-math"]


def compact_order(x: Array, nodes: Array) -> Array:
    """Bisects along the longest axis, down to blocks of W nodes that lie together."""
    if len(nodes) <= W:
        return nodes
    nodes = nodes[np.argsort(x[nodes, np.ptp(x[nodes], axis=0).argmax()])]
    half = -(-len(nodes) // (2 * W)) * W
    return np.concatenate([compact_order(x, nodes[:half]), compact_order(x, nodes[half:])])


def operators(x: Array, triangles: Array, fibres: Array, fibrotic: Array) -> sp.csr_matrix:
    """Returns Ml^-1 (K + i M) without its diagonal, so that one complex matrix holds both patterns."""
    edges = x[triangles[:, [2, 0, 1]]] - x[triangles[:, [1, 2, 0]]]
    normal = np.cross(edges[:, 0], edges[:, 1])
    area = np.linalg.norm(normal, axis=1) / 2
    gradient = np.cross(normal[:, None], edges) / (2 * area[:, None, None]) ** 2
    along, across = DIFFUSIVITY[fibrotic.astype(int)].T[:, :, None, None]
    slope = np.einsum("eik,ek->ei", gradient, fibres)
    stiffness = across * np.einsum("eik,ejk->eij", gradient, gradient)
    stiffness += (along - across) * slope[:, :, None] * slope[:, None, :]
    local = (stiffness + 1j / 12) * (1 - np.eye(3)) * area[:, None, None]
    matrix = sp.csr_matrix((local.ravel(), (np.repeat(triangles, 3, 1).ravel(), np.tile(triangles, 3).ravel())))
    matrix = sp.diags(1 / np.bincount(triangles.ravel(), np.repeat(area / 3, 3))) @ matrix
    matrix.eliminate_zeros()
    return matrix.tocsr().sorted_indices()


def slots(matrix: sp.csr_matrix, blocks: int) -> list[Array]:
    """Packs each block's rows into slots whose columns lie within two vectors."""
    first = [0]
    bases: list[int] = []
    picks: list[Array] = []
    values: list[Array] = []
    for block in range(blocks):
        starts = matrix.indptr[block * W : block * W + W + 1]
        at, end = starts[:-1].copy(), starts[1:]
        while (live := np.flatnonzero(at < end)).size:
            columns = matrix.indices[at[live]]
            base = columns.min()
            live = live[columns < base + 2 * W]
            bases.append(base)
            picks.append(np.zeros(W, np.int32))
            values.append(np.zeros(W, np.complex64))
            picks[-1][live], values[-1][live] = matrix.indices[at[live]] - base, matrix.data[at[live]]
            at[live] += 1
        first.append(len(bases))
    both = np.array(values)
    return [np.array(first, np.int32), np.array(bases, np.int32), np.array(picks), both.real, both.imag]


def onsets(x: Array, blocks: int) -> Array:
    """Returns the start of each pulse at each node in ms, which is infinite outside the pulse's region."""
    onset = np.full((blocks * W, PULSES), np.inf, np.float32)
    onset[: len(x)][np.linalg.norm(x - [-17, -12.5, 11.5], axis=1) <= 4, 0] = 0
    onset[: len(x)][abs(x[:, 2]) <= 11, 1] = 260
    return onset.reshape(blocks, W, PULSES).transpose(0, 2, 1)


def pointer(array: Array) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def aligned(array: Array) -> Array:
    """Returns a contiguous copy that starts on a cache line."""
    raw = np.empty(array.nbytes + 64, np.uint8)
    copy = raw[-raw.ctypes.data % 64 :][: array.nbytes].view(array.dtype).reshape(array.shape)
    copy[...] = array
    return copy


def compiled() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        source, built = Path(__file__).with_name("explicit.c"), f"{folder}/explicit.so"
        subprocess.run(["gcc", *FLAGS, "-shared", "-fPIC", str(source), "-o", built, "-lm"], check=True)
        library = ctypes.CDLL(built)
    library.run.restype = ctypes.c_double
    return library


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mesh", help="mesh.h5 of a run of bench/fibrillation.toml")
    parser.add_argument("--step", type=float, default=0.1, help="ms")
    parser.add_argument("--end", type=float, default=1265, help="ms")
    parser.add_argument("--longest", type=int, default=4, choices=range(1, 9), help="steps that slow cells may skip")
    parser.add_argument("--drift", type=float, default=1, help="mV that wake a block")
    parser.add_argument("--save", help="an .npy file for each node's first and last activation and their count")
    options = parser.parse_args()
    library = compiled()

    began = time.perf_counter()
    with h5py.File(options.mesh) as mesh:
        x, triangles, fibres, tags = (mesh[name][...] for name in ("coordinates", "topology", "fibres", "tags"))
    order = compact_order(x, np.arange(len(x)))
    place, x, blocks = np.argsort(order), x[order], -(-len(x) // W)
    packed = slots(operators(x, place[triangles], fibres, tags == FIBROSIS_TAG), blocks)
    inputs = [aligned(part) for part in (*packed, CONDUCTANCES, onsets(x, blocks))]
    results: list[Array] = [np.zeros(blocks * W, kind) for kind in (np.float32, np.float32, np.int32)]
    steps, step = round(options.end / options.step), ctypes.c_float(options.step)
    library.prepare(step)

    ready = time.perf_counter()
    stepping = (step, steps, options.longest, ctypes.c_float(options.drift))
    evaluated = library.run(blocks, *map(pointer, inputs), PULSES, *stepping, *map(pointer, results))
    seconds = time.perf_counter() - ready
    if options.save:
        np.save(options.save, np.array(results)[:, place])
    report = {
        "nodes": len(x),
        "steps": steps,
        "setup_s": ready - began,
        "stepping_s": seconds,
        "ns_per_node_step": round(1e9 * seconds / len(x) / steps, 2),
        "evaluated": round(evaluated, 3),
        "slots_per_block": round(len(packed[1]) / blocks, 1),
        "mean_beats": round(results[2][: len(x)].mean(), 2),
    }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
