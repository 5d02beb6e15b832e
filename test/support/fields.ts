/** The values of a geometry's field. */
export function valuesOf({ fields }, name: string): number[] {
  return Array.from(fields.find((field) => field.name === name).values);
}
