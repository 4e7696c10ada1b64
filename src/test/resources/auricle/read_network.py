"""Prints what meshio finds in the Purkinje files of an output folder."""

import sys

import meshio

maps = meshio.read(sys.argv[1] + "/purkinje-maps.xdmf")
with meshio.xdmf.TimeSeriesReader(sys.argv[1] + "/purkinje-fields.xdmf") as series:
    print(maps.cells[0].type, len(maps.cells[0].data), sorted(maps.point_data), series.num_steps)
