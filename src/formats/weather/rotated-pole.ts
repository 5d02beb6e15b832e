import { longitudeNear } from '../../data/atmosphere.ts';

/** CF's `rotated_latitude_longitude`, in degrees. */
export interface RotatedPole {
  /** Where the rotated north pole lies on the Earth. */
  readonly longitude: number;
  readonly latitude: number;
  /** The rotated longitude of the true north pole. */
  readonly turn: number;
}

const RADIANS = Math.PI / 180;

/** Gives the function from rotated to true longitude and latitude. */
export function unrotation(pole: RotatedPole): (longitude: number, latitude: number) => [number, number] {
  const [sin, cos] = [Math.sin(pole.latitude * RADIANS), Math.cos(pole.latitude * RADIANS)];
  return (longitude, latitude) => {
    const [around, up] = [(longitude - pole.turn) * RADIANS, latitude * RADIANS];
    const [x, y, z] = [Math.cos(up) * Math.cos(around), Math.cos(up) * Math.sin(around), Math.sin(up)];
    const [outward, north] = [x * sin - z * cos, x * cos + z * sin];
    const east = Math.atan2(y, outward) / RADIANS + pole.longitude - 180;
    return [longitudeNear(east, 0), Math.atan2(north, Math.hypot(outward, y)) / RADIANS];
  };
}
