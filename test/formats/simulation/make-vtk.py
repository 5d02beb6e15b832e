"""Writes the VTK files of `files/` with Debian's python3-vtk9. Run it in this folder."""
import os
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk
from vtk.util.vtkAlgorithm import VTKPythonAlgorithmBase

os.chdir('files')


def array(name, values, dtype):
    made = numpy_to_vtk(np.array(values, dtype), deep=True)
    made.SetName(name)
    return made


def points(rows):
    made = vtk.vtkPoints()
    made.SetData(array('Points', rows, 'f4'))
    return made


def with_fields(data):
    """Each value follows from its place: `height` is x + 2y + 4z, and `flow` and `middle` are the places themselves."""
    places = np.array([data.GetPoint(at) for at in range(data.GetNumberOfPoints())])
    ids = vtk.vtkIdList()
    middles = []
    for cell in range(data.GetNumberOfCells()):
        data.GetCellPoints(cell, ids)
        middles.append(places[[ids.GetId(at) for at in range(ids.GetNumberOfIds())]].mean(0))
    data.GetPointData().SetVectors(array('flow', places, 'f4'))
    data.GetPointData().SetScalars(array('height', places @ [1, 2, 4], 'f8'))
    data.GetCellData().AddArray(array('middle', middles, 'f4'))
    return data


def legacy(name, data, binary=True, version=51):
    writer = vtk.vtkDataSetWriter() if version == 51 else vtk.vtkUnstructuredGridWriter()
    writer.SetInputData(data)
    writer.SetFileName(name)
    writer.SetFileType(2 if binary else 1)
    writer.SetFileVersion(version)
    writer.Write()


def xml(name, source, mode='raw', compressor='ZLib', wide=False, big=False, pieces=1):
    kinds = dict(u='UnstructuredGrid', p='PolyData', i='ImageData', r='RectilinearGrid', s='StructuredGrid')
    parallel = '.pvt' in name
    writer = getattr(vtk, f"vtkXML{'P' * parallel}{kinds[name[-1]]}Writer")()
    if isinstance(source, vtk.vtkAlgorithm):
        writer.SetInputConnection(source.GetOutputPort())
    else:
        writer.SetInputData(source)
    writer.SetFileName(name)
    writer.SetDataMode(dict(ascii=0, inline=1, raw=2, base64=2)[mode])
    writer.SetEncodeAppendedData(mode == 'base64')
    getattr(writer, f'SetCompressorTypeTo{compressor}')()
    writer.SetHeaderType(64 if wide else 32)
    writer.SetByteOrder(0 if big else 1)
    writer.SetBlockSize(96)
    writer.SetNumberOfPieces(pieces)
    if parallel:
        writer.SetEndPiece(pieces - 1)
        writer.SetGhostLevel(1)
    writer.Write()


def grid(kind, dims=(4, 3, 2)):
    """Fills [0, 3] × [0, 2] × [0, 1]."""
    made = kind()
    made.SetDimensions(*dims)
    axes = [[0, 0.5, 2, 3], [0, 1.5, 2], [0, 1][: dims[2]]]
    if kind is vtk.vtkRectilinearGrid:
        for axis, values in zip('XYZ', axes):
            getattr(made, f'Set{axis}Coordinates')(array(axis, values, 'f4'))
    if kind is vtk.vtkStructuredGrid:
        made.SetPoints(points([(x + y / 4, y, z) for z in axes[2] for y in axes[1] for x in axes[0]]))
    return with_fields(made)


def piped(data, filter):
    filter.SetInputData(data)
    return filter


def result(filter):
    filter.Update()
    return filter.GetOutput()


block = result(piped(grid(vtk.vtkStructuredGrid), vtk.vtkAppendFilter()))
for binary in (False, True):
    encoding = 'binary' if binary else 'text'
    for version in (42, 51):
        legacy(f'block-{encoding}-{version}.vtk', block, binary, version)
    for name, kind in dict(image=vtk.vtkImageData, block_r=vtk.vtkRectilinearGrid, block_s=vtk.vtkStructuredGrid).items():
        legacy(f"{name.replace('_', '-')}-{encoding}.vtk", grid(kind), binary)
xml('block-ascii.vtu', block, 'ascii')
for m, mode in enumerate(('inline', 'raw', 'base64')):
    for c, compressor in enumerate(('None', 'ZLib', 'LZ4')):
        wide, big = (m + c) % 2 == 1, (m + 2 * c) % 3 == 0
        xml(f"block-{mode}-{compressor.lower()}-{64 if wide else 32}{'-big' * big}.vtu", block, mode, compressor, wide, big)
xml('lzma.vtu', block, compressor='LZMA')
xml('block-pieces.vtu', piped(block, vtk.vtkExtractUnstructuredGridPiece()), pieces=3)
xml('block-parallel.pvtu', piped(block, vtk.vtkExtractUnstructuredGridPiece()), pieces=2)


class InPieces(VTKPythonAlgorithmBase):
    """Hands out just the extent of a grid that is asked for."""

    def __init__(self, data):
        super().__init__(nInputPorts=0, outputType=data.GetClassName())
        self.data = data

    def RequestInformation(self, request, inputs, outputs):
        info = outputs.GetInformationObject(0)
        info.Set(vtk.vtkStreamingDemandDrivenPipeline.WHOLE_EXTENT(), self.data.GetExtent(), 6)
        info.Set(vtk.vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestData(self, request, inputs, outputs):
        part = vtk.vtkDataSet.GetData(outputs)
        part.DeepCopy(self.data)
        part.Crop(outputs.GetInformationObject(0).Get(vtk.vtkStreamingDemandDrivenPipeline.UPDATE_EXTENT()))
        return 1


for name, kind in (('block.vtr', vtk.vtkRectilinearGrid), ('block.vts', vtk.vtkStructuredGrid)):
    xml(name, grid(kind))
    xml(name.replace('.', '-pieces.'), InPieces(grid(kind)), pieces=2)
xml('sheet.vts', grid(vtk.vtkStructuredGrid, (4, 3, 1)))
xml('image-parallel.pvti', InPieces(grid(vtk.vtkImageData)), pieces=2)
xml('image-pieces.vti', InPieces(grid(vtk.vtkImageData)), pieces=2)

image = vtk.vtkImageData()
image.SetExtent(2, 5, -1, 1, 3, 4)
image.SetOrigin(10, 20, 30)
image.SetSpacing(0.5, 2, 3)
image.SetDirectionMatrix(0, -1, 0, 0.6, 0, -0.8, 0.8, 0, 0.6)
xml('image-turned.vti', with_fields(image), 'inline')

for name, kind in (('blanked.vts', vtk.vtkStructuredGrid), ('blanked.vtk', vtk.vtkStructuredGrid), ('blanked.vti', vtk.vtkUniformGrid)):
    blanked = grid(kind)
    blanked.BlankCell(1)
    blanked.BlankPoint(23)
    (legacy if name.endswith('k') else xml)(name, blanked)

scan = vtk.vtkImageData()
scan.SetDimensions(2, 2, 1)
scan.GetPointData().SetScalars(array('grey', [0, 1, 128, 255], 'u1'))
bits = vtk.vtkBitArray()
bits.SetName('mask')
for bit in (1, 0, 1, 1):
    bits.InsertNextValue(bit)
scan.GetPointData().AddArray(bits)
legacy('bytes-text.vtk', scan, False)
legacy('bytes-binary.vtk', scan)
xml('bytes.vti', scan)

# One reference cell of each solid type, with its nodes where VTK says that they are.
cells = vtk.vtkUnstructuredGrid()
rows = []
for type_ in (10, 11, 12, 13, 14, 15, 16, 24, 25, 26, 27, 29, 31, 32, 33, 37):
    cell = vtk.vtkGenericCell()
    cell.SetCellType(type_)
    count = cell.GetNumberOfPoints()
    places = np.reshape(cell.GetParametricCoords()[: 3 * count], (-1, 3))
    cells.InsertNextCell(type_, count, range(len(rows), len(rows) + count))
    rows.extend(places)
cube = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
faces = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
for _ in range(2):
    stream = vtk.vtkIdList()
    for number in [6] + [n for face in faces for n in (4, *(len(rows) + corner for corner in face))]:
        stream.InsertNextId(number)
    cells.InsertNextCell(42, stream)
    rows.extend(cube)
cells.SetPoints(points(rows))
cells.GetCellData().SetScalars(array('type', [cells.GetCellType(at) for at in range(cells.GetNumberOfCells())], 'i4'))
xml('types.vtu', cells)
legacy('types.vtk', cells)

poly = vtk.vtkPolyData()
poly.SetPoints(points([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]))
poly.Allocate()
for type_, corners in ((1, [0]), (4, [3, 1, 0]), (5, [0, 1, 2]), (6, [0, 1, 3, 2])):
    poly.InsertNextCell(type_, len(corners), corners)
poly.GetCellData().SetScalars(array('id', [10, 11, 12, 13], 'i2'))
poly.GetPointData().SetNormals(array('n', [(0, 0, 1)] * 4, 'f4'))
for where, name, texts in ((poly.GetFieldData(), 'SPACE', ['LPS']), (poly.GetCellData(), 'label', 'abcd')):
    strings = vtk.vtkStringArray()
    strings.SetName(name)
    for text in texts:
        strings.InsertNextValue(text)
    where.AddArray(strings)
xml('mixed.vtp', poly, 'base64')
