export const FLOW_LAYER = 'Traffic flow';
/** Our own name for the lines and points of a tile together. */
export const INCIDENT_LAYER = 'Traffic incidents';

/** The prose of the documents says "incidents"; their examples and real tiles say "incident". */
export const RAW_INCIDENT_LAYERS = ['incident', 'incidents'].flatMap(word =>
  ['flow', 'POI', 'points'].map(kind => `Traffic ${word} ${kind}`),
);
