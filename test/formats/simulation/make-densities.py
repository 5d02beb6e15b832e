"""Writes the grids of `files/` with Debian's python3-mrcfile, -griddataformats and -ase. Run it in this folder."""
import os
import mrcfile
import numpy as np
from ase import Atoms
from ase.io.cube import write_cube
from gridData import Grid

os.chdir('files')
# 4 × 3 × 2 voxels of 0.5 × 1 × 2 Å from (10, 20, 30). Each value is its number, with x running fastest.
ramp = np.arange(24).reshape(2, 3, 4)
for name, dtype in dict(int8='i1', int16='<i2', uint16='<u2', half='<f2', float='<f4', big='>f4').items():
    with mrcfile.new(f'ramp-{name}.mrc', ramp.astype(dtype), overwrite=True) as file:
        file.voxel_size = (0.5, 1, 2)
        file.header.origin = (10, 20, 30)
        file.set_extended_header(np.zeros(12, 'u1'))
with mrcfile.new('stack.mrc', np.stack([ramp, ramp + 24]).astype('f4'), overwrite=True):
    pass
Grid(ramp.T.astype('f8'), origin=(10, 20, 30), delta=(0.5, 1, 2)).export('ramp.dx')
with open('ramp.cube', 'w') as file:
    write_cube(file, Atoms('H2', [(10, 20, 30), (11, 20, 30)], cell=(2, 3, 4)), ramp.T.astype('f8'), (10, 20, 30))
