/** The entry `traffic-map/openlr`. */
export {decodeOpenLr} from './codec/decode-binary.ts';
export {encodeOpenLr, encodeOpenLrBytes} from './codec/encode-binary.ts';
export {readOpenLrXml} from './codec/read-xml.ts';
export {writeOpenLrXml} from './codec/write-xml.ts';
export type {FreeLocation, Offset, OpenLrLocation, ReferencePoint, RoadLocation} from './location.ts';
export {FORMS_OF_WAY, ORIENTATIONS, SIDES} from './location.ts';
export {LEAST_CONFIDENCE, type Match, matchLocation} from './match/match-location.ts';
export {roadsFromGeoJson} from './roads/geojson-roads.ts';
export type {RoadNetwork} from './roads/graph.ts';
export {type ReadTile, roadsFromTiles} from './roads/tile-roads.ts';
