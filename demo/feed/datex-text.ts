/** Writes a feed in the shape of TomTom's DATEX II version 1, where a place is nothing but an OpenLR code. */

export interface Situation {
  id: string;
  /** The record's type, such as `AbnormalTraffic`. */
  type: string;
  alertCCodes: number[];
  openlr: string;
  startSeconds: number;
  endSeconds: number;
  delaySeconds?: number;
  /** For a jam, such as `queuingTraffic`. */
  trafficType?: string;
}

const tag = (name: string, content?: string | number) => (content === undefined ? '' : `<${name}>${content}</${name}>`);
const time = (name: string, seconds: number) => tag(name, new Date(seconds * 1000).toISOString());

export function datexStart(seconds: number): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<d2LogicalModel modelBaseVersion="1.0" xmlns="http://datex2.eu/schema/1_0/1_0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<exchange><supplierIdentification><country>other</country><nationalIdentifier>Simulated traffic</nationalIdentifier></supplierIdentification></exchange>
<payloadPublication xsi:type="SituationPublication" lang="en">
${time('publicationTime', seconds)}
`;
}

export const DATEX_END = '</payloadPublication>\n</d2LogicalModel>\n';

export function datexSituation({
  id,
  type,
  alertCCodes,
  openlr,
  startSeconds,
  endSeconds,
  delaySeconds,
  trafficType,
}: Situation): string {
  return `<situation id="${id}">
  <headerInformation><confidentiality>noRestriction</confidentiality><informationStatus>test</informationStatus></headerInformation>
  <situationRecord xsi:type="${type}" id="${id}-1">
    ${time('situationRecordCreationTime', startSeconds)}
    <situationRecordVersion>1</situationRecordVersion>
    <probabilityOfOccurrence>certain</probabilityOfOccurrence>
    <validity><validityStatus>definedByValidityTimeSpec</validityStatus><validityTimeSpecification>
      ${time('overallStartTime', startSeconds)}${time('overallEndTime', endSeconds)}
    </validityTimeSpecification></validity>
    ${delaySeconds === undefined ? '' : tag('impact', tag('delays', tag('delayTimeValue', delaySeconds)))}
    <groupOfLocations><locationContainedInGroup xsi:type="Linear"><locationExtension>
      <openlr><binary version="3">${openlr}</binary></openlr>
    </locationExtension></locationContainedInGroup></groupOfLocations>
    ${tag('situationRecordExtension', alertCCodes.map(code => tag('alertCEventCode', code)).join(''))}
    ${tag('abnormalTrafficType', trafficType)}
  </situationRecord>
</situation>
`;
}
