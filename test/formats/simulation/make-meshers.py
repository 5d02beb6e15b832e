"""Writes the Gmsh and TetGen files of `files/` with Debian's python3-gmsh and tetgen. Run it in this folder."""
import os
import subprocess
import gmsh
import numpy as np

os.chdir('files')
gmsh.initialize()
gmsh.option.setNumber('General.Terminal', 0)
model = gmsh.model


def write(name, version, binary):
    gmsh.option.setNumber('Mesh.MshFileVersion', version)
    gmsh.option.setNumber('Mesh.Binary', binary)
    gmsh.write(name)


def cube():
    gmsh.clear()
    model.occ.addBox(0, 0, 0, 1, 1, 1)
    model.occ.synchronize()
    for _, curve in model.getEntities(1):
        model.mesh.setTransfiniteCurve(curve, 2)
    for _, surface in model.getEntities(2):
        model.mesh.setTransfiniteSurface(surface)
    model.mesh.setTransfiniteVolume(1)
    model.addPhysicalGroup(3, [1], 7)
    model.addPhysicalGroup(3, [1], 8)
    model.addPhysicalGroup(2, [1], 9)
    model.mesh.generate(3)


# A unit cube in two physical groups. `height` is x + 2y + 4z, and `middle` the centre of each tetrahedron.
for version in (2.2, 4.1):
    for binary in (0, 1):
        cube()
        name = f"cube-{version}-{'binary' if binary else 'text'}.msh"
        write(name, version, binary)
        # Version 2 numbers the elements anew, so the views are made on what was written.
        gmsh.clear()
        gmsh.open(name)
        tags, places, _ = model.mesh.getNodes()
        height, middle = gmsh.view.add('height'), gmsh.view.add('middle')
        for step in (0, 1):
            values = (1 + step) * np.reshape(places, (-1, 3)) @ [[1], [2], [4]]
            gmsh.view.addModelData(height, step, model.getCurrent(), 'NodeData', tags, values)
        middles = np.reshape(model.mesh.getBarycenters(4, -1, False, True), (-1, 3))
        gmsh.view.addModelData(middle, 0, model.getCurrent(), 'ElementData', model.mesh.getElementsByType(4)[0], middles)
        gmsh.option.setNumber('PostProcessing.SaveMesh', 0)
        gmsh.option.setNumber('PostProcessing.SaveInterpolationMatrices', 0)
        for view in (height, middle):
            gmsh.view.write(view, name, append=True)
            gmsh.view.remove(view)

cube()
model.mesh.partition(2)
gmsh.option.setNumber('Mesh.SaveParametric', 1)
write('parts.msh', 4.1, 1)

# One reference element of each solid type, with its nodes where Gmsh says that they are. Type 29 is of the third order.
gmsh.clear()
first = 1
for type_ in (4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29):
    _, _, _, count, places, _ = model.mesh.getElementProperties(type_)
    model.addDiscreteEntity(3, type_)
    tags = 1000 * np.arange(first, first + count)
    model.mesh.addNodes(3, type_, tags, places)
    model.mesh.addElementsByType(type_, type_, [type_], tags)
    first += count
gmsh.option.setNumber('Mesh.SaveParametric', 0)
write('types.msh', 4.1, 1)

# A unit cube as region 5, with the attribute x + 2y + 4z: once numbered from 0, and once of the second order.
corners = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
faces = [(1, 3, 4, 2), (5, 6, 8, 7), (1, 2, 6, 5), (3, 7, 8, 4), (1, 5, 7, 3), (2, 4, 8, 6)]
lines = ['8 3 1 1', *(f'{at + 1} {x} {y} {z} {x + 2 * y + 4 * z} 1' for at, (x, y, z) in enumerate(corners)), '6 0']
lines += [f"4 {' '.join(map(str, face))}" for face in faces] + ['0', '1', '1 0.5 0.4 0.3 5 -1']
for name, switches in (('linear', '-pQAFz'), ('quadratic', '-pQAFo2')):
    with open(f'{name}.smesh', 'w') as file:
        file.write('\n'.join(lines) + '\n')
    subprocess.run(['tetgen', switches, f'{name}.smesh'], check=True)
    for leftover in ('smesh', '1.edge', '1.smesh'):
        if os.path.exists(f'{name}.{leftover}'):
            os.remove(f'{name}.{leftover}')
