"""Draws a mesh's outside from any direction, for pictures of fibres and maps."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


@dataclass(frozen=True)
class View:
    """The rows of `axes` point right, up and towards the viewer."""

    points: Floats
    triangles: Indices
    axes: Floats

    @staticmethod
    def of(points: Floats, triangles: Indices, towards: Floats, up: Floats) -> "View":
        right = np.cross(up, towards)
        axes = np.array([right, np.cross(towards, right), towards])
        return View(points, triangles, axes / np.linalg.norm(axes, axis=1, keepdims=True))

    def draw(self, plot: Axes, colours: Floats) -> None:
        """Paints the far triangles first, each with its own colour and a little shade."""
        corners = (self.points @ self.axes.T)[self.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        light = 0.55 + 0.45 * np.abs(normals[:, 2]) / (np.linalg.norm(normals, axis=1) + 1e-30)
        order = np.argsort(corners[:, :, 2].mean(axis=1))
        shaded = (colours[:, :3] * light[:, None])[order]
        polygons: Any = corners[order, :, :2]
        plot.add_collection(PolyCollection(polygons, facecolors=shaded, linewidths=0, antialiased=False))
        plot.autoscale_view()
        plot.set_aspect("equal")
        plot.set_axis_off()

    def strokes(self, plot: Axes, fibres: Floats, across: int = 55) -> None:
        """One fibre in each cell of a grid: that of the nearest triangle."""
        centres = self.points[self.triangles].mean(axis=1) @ self.axes.T
        size = np.ptp(centres[:, :2], axis=0).max() / across
        order = np.argsort(-centres[:, 2])
        nearest = order[np.unique(np.floor(centres[order, :2] / size), axis=0, return_index=True)[1]]
        half = 0.55 * size * (fibres[nearest] @ self.axes.T)[:, :2]
        segments: Any = np.stack([centres[nearest, :2] - half, centres[nearest, :2] + half], axis=1)
        plot.add_collection(LineCollection(segments, colors="black", linewidths=0.5))
