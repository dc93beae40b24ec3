/** Small feeds in the shapes that publishers use. All values are made up, and so are the protobuf field numbers. */
import {PbfWriter} from 'pbf';

export const LINE_CODE = 'CweksCU8dxt9DP8AAmQcSRE=';
export const POINT_CODE = 'KwmTQyVYUDPRA/+y/2czQTk=';

export const openLrPlace = (code: string) =>
  `<groupOfLocations><locationContainedInGroup xsi:type="Linear"><locationExtension><openlr><binary version="3">${code}</binary></openlr></locationExtension></locationContainedInGroup></groupOfLocations>`;

export const datexRecord = (id: string, type: string, content: string) =>
  `<situationRecord xsi:type="${type}" id="${id}">${content}</situationRecord>`;

/** Each record is on a line of its own, from line 4. */
export const datex = (...records: string[]) => `<?xml version="1.0" encoding="UTF-8"?>
<d2LogicalModel modelBaseVersion="1.0"><payloadPublication xsi:type="SituationPublication" lang="en">
<publicationTime>2024-05-01T12:00:00Z</publicationTime><situation id="S">
${records.join('\n')}
</situation></payloadPublication></d2LogicalModel>`;

export const DATEX_JAM = datexRecord(
  'J',
  'AbnormalTraffic',
  `<probabilityOfOccurrence>probable</probabilityOfOccurrence>
  <validity><validityTimeSpecification><overallStartTime>2024-05-01T12:00:00Z</overallStartTime>
  <overallEndTime>2024-05-01T12:30:00Z</overallEndTime></validityTimeSpecification></validity>
  <impact><delays><delayTimeValue>94.0</delayTimeValue></delays></impact>
  <generalPublicComment><comment><value lang="de">Stau „Süd“ &amp; &lt;b&gt;</value><value>Queue</value></comment></generalPublicComment>
  ${openLrPlace(LINE_CODE)}
  <situationRecordExtension><alertCEventCode>115</alertCEventCode></situationRecordExtension>
  <abnormalTrafficType>slowTraffic</abnormalTrafficType><trafficTrendType>trafficBuildingUp</trafficTrendType>
  <abnormalTrafficExtension><averageSpeed>18.0</averageSpeed></abnormalTrafficExtension>`,
);

export const PROTO = `syntax = "proto3";
package example.incidents;
import "google/protobuf/wrappers.proto";
message Feed { MetaInformation metaInformation = 7; repeated TrafficIncident trafficIncidents = 3; }
message MetaInformation { uint64 creationTimeUTCSeconds = 1; string mapVersion = 2; }
message TrafficIncident {
  message Management { string id = 2; }
  Management trafficIncidentManagement = 1;
  Location location = 20;
  Event event = 4;
}
message Location { bytes openlr = 5; google.protobuf.UInt32Value length_affected_meters = 6; }
message Event {
  enum Condition { TRAFFIC_FLOW_UNKNOWN = 0; CLOSED = 9; QUEUING_TRAFFIC = 4; }
  message Codes { uint32 mainEvent = 1; repeated uint32 additionalEvents = 2; }
  Condition trafficCondition = 1;
  google.protobuf.UInt32Value averageSpeedHmph = 2;
  google.protobuf.UInt32Value delaySeconds = 3;
  Codes alertCEventCode = 8;
}`;

export const TMC_POINTS = `CID;TABCD;LCD;XCOORD;YCOORD
58;1;10;+01000000;+5000000
58;1;11;+01001000;+5000000
58;1;12;+01001000;+5001000
58;1;13;-00050000;+5001000`;
export const TMC_OFFSETS = 'CID;TABCD;LCD;NEG_OFF_LCD;POS_OFF_LCD\n58;1;10;;11\n58;1;11;10;12\n58;1;12;11;';
export const TMC_COUNTRIES = 'CID;ECC;CCD;CNAME\n58;E0;D;Example';

/** Closures in the numbers of `PROTO`, with an empty speed and no delay. */
export function binaryFeed(...incidents: [id: string, openlr: string][]): Uint8Array {
  const pbf = new PbfWriter();
  const message = (field: number, write: () => void) => pbf.writeMessage(field, write, undefined);
  message(7, () => pbf.writeVarintField(1, 1_714_564_800));
  for (const [id, openlr] of incidents) {
    message(3, () => {
      message(1, () => pbf.writeStringField(2, id));
      pbf.writeStringField(99, 'a field that the schema does not have');
      message(20, () => {
        pbf.writeBytesField(5, Buffer.from(openlr, 'base64'));
        message(6, () => pbf.writeVarintField(1, 700));
      });
      message(4, () => {
        pbf.writeVarintField(1, 9);
        message(2, () => {});
        message(8, () => {
          pbf.writeVarintField(1, 401);
          pbf.writePackedVarint(2, [701, 500]);
        });
      });
    });
  }
  return pbf.finish();
}
