/** The constants of OpenLR's binary format, which reading and writing share. */

/** The first byte without its version. Two types can share one, and then differ in size. */
export const HEADER = {
  line: 0x08,
  geoCoordinate: 0x20,
  pointAlongLine: 0x28,
  poiWithAccessPoint: 0x28,
  circle: 0x00,
  rectangle: 0x40,
  grid: 0x40,
  polygon: 0x10,
  closedLine: 0x58,
};
export const VERSION = 3;
export const ABSOLUTE_STEP_DEGREES = 360 / 2 ** 24;
export const RELATIVE_STEPS_PER_DEGREE = 100_000;
export const SECTOR_DEGREES = 11.25;
export const OFFSET_STEPS = 256;
export const POSITIVE_OFFSET_FLAG = 0x40;
export const NEGATIVE_OFFSET_FLAG = 0x20;
