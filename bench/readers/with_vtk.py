"""VTK's side of the study of readers: `time FILE...`, `make FILE SIDE`, or `tenfold FILE LARGER`.

Files are .nii.gz or .vtu. `time` reads each, and prints the milliseconds that the last one took.
"""
import sys
import time

import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk

command, path, *others = sys.argv[1:]
is_mesh = path.endswith('.vtu')


def result(algorithm):
    algorithm.Update()
    return algorithm.GetOutput()


def read(name):
    reader = vtk.vtkXMLUnstructuredGridReader() if is_mesh else vtk.vtkNIFTIImageReader()
    reader.SetFileName(name)
    return result(reader)


def write(name, data):
    writer = vtk.vtkXMLUnstructuredGridWriter() if is_mesh else vtk.vtkNIFTIImageWriter()
    if is_mesh:
        # As the file has it: base64 takes longer to read than raw bytes do.
        writer.SetEncodeAppendedData(command == 'make' or b'encoding="raw"' not in open(path, 'rb').read(2**16))
    writer.SetInputData(data)
    writer.SetFileName(name)
    writer.Write()


def make(side):
    """A noisy ball, with so many points along each side of its box."""
    distance = np.linalg.norm(np.indices((side,) * 3) / side - 0.5, axis=0).ravel()
    values = (distance < 0.5) * (200 * distance + np.random.default_rng(1).uniform(0, 12, side**3))
    array = numpy_to_vtk(values.astype('f4' if is_mesh else 'u1'), deep=True)
    array.SetName('value')
    image = vtk.vtkImageData()
    image.SetDimensions(side, side, side)
    image.GetPointData().SetScalars(array)
    if not is_mesh:
        return image
    split = vtk.vtkDataSetTriangleFilter()
    split.SetInputData(image)
    return result(split)


def tenfold(data):
    append = vtk.vtkAppendFilter() if is_mesh else vtk.vtkImageAppend()
    if not is_mesh:
        append.SetAppendAxis(2)
    for _ in range(10):
        append.AddInputData(data)
    return result(append)


if command == 'time':
    for name in [path, *others]:
        start = time.perf_counter()
        assert read(name).GetNumberOfPoints() > 0
    print(1000 * (time.perf_counter() - start))
elif command == 'make':
    write(path, make(int(others[0])))
else:
    write(others[0], tenfold(read(path)))
