/** Reads the exchange format of TMC location tables: a set of delimited `.DAT` files. */
import {decodeText} from '@traffic-map/io/decode-text';
import {type SizeLimit, tooLarge} from '@traffic-map/io/limits';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {unzipSync} from 'fflate';
import {type TmcDataset, TmcTable} from './tmc-table.ts';

export const TMC_LIMIT: SizeLimit = {what: 'a TMC table', bytes: 128 * 1024 * 1024};
/** The files that locating needs. Only the first must be there. */
export const TMC_FILES = ['POINTS.DAT', 'POFFSETS.DAT', 'COUNTRIES.DAT'];

/** The files may lie in a folder of the archive, under names in either case. */
export function readTmcZip(zip: Uint8Array): TmcTable {
  let total = 0;
  function filter({name, originalSize}: {name: string; originalSize: number}): boolean {
    const wanted = TMC_FILES.includes(baseName(name));
    total += wanted ? originalSize : 0;
    if (total > TMC_LIMIT.bytes) throw tooLarge(TMC_LIMIT);
    return wanted;
  }
  let files;
  try {
    files = unzipSync(zip, {filter});
  } catch (error) {
    throw error instanceof MapError ? error : badTable(`it is not a sound zip archive (${messageOf(error)})`);
  }
  return readTmcFiles(files);
}

/** Takes the files by name. */
export function readTmcFiles(files: Record<string, Uint8Array | undefined>): TmcTable {
  const [points, offsets, countries] = TMC_FILES.map(
    wanted => Object.entries(files).find(([name]) => baseName(name) === wanted)?.[1],
  );
  if (!points) throw badTable('it has no POINTS.DAT, so it is no TMC location table');

  const countryCodes = new Map(rowsOf(countries, 'COUNTRIES.DAT', [], ['CID', 'CCD']).map(([id, code]) => [id, code]));
  const datasets = new Map<string, TmcDataset>();
  for (const [code, x, y, country, table] of rowsOf(
    points,
    'POINTS.DAT',
    ['LCD', 'XCOORD', 'YCOORD'],
    ['CID', 'TABCD'],
  )) {
    const position = [degreesOf(x), degreesOf(y)];
    // Tables list some points without a place. A record that uses one is reported then.
    if (!(Math.abs(position[0]) <= 180 && Math.abs(position[1]) <= 90)) continue;
    const key = `${country} ${table}`;
    const dataset = datasets.get(key) ?? {
      country: countryCodes.get(country),
      table: table || undefined,
      points: new Map(),
    };
    datasets.set(key, dataset);
    dataset.points.set(Number(code), {position});
  }
  if (datasets.size === 0) throw badTable('no line of its POINTS.DAT has coordinates in degrees');

  const links = rowsOf(offsets, 'POFFSETS.DAT', ['LCD', 'NEG_OFF_LCD', 'POS_OFF_LCD'], ['CID', 'TABCD']);
  for (const [code, negative, positive, country, table] of links) {
    const point = datasets.get(`${country} ${table}`)?.points.get(Number(code));
    if (point) Object.assign(point, {negative: Number(negative) || undefined, positive: Number(positive) || undefined});
  }
  return new TmcTable([...datasets.values()]);
}

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toUpperCase();
}

/** The standard has whole hundred-thousandths, such as `+01021440`; some tables have decimal degrees. */
function degreesOf(text: string): number {
  return /[.,]/.test(text) ? Number(text.replace(',', '.')) : text === '' ? NaN : Number(text) / 1e5;
}

/** The cells of the named columns, row by row. */
function rowsOf(bytes: Uint8Array | undefined, file: string, needed: string[], optional: string[]): string[][] {
  if (!bytes) return [];
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  const start = Math.max(
    0,
    lines.findIndex(line => line.toUpperCase().includes(needed[0] ?? optional[0])),
  );
  const delimiter = ['\t', ';', '|'].find(each => lines[start].includes(each)) ?? ',';
  const header = cellsOf(lines[start].toUpperCase(), delimiter);
  const absent = needed.find(name => !header.includes(name));
  if (absent) throw badTable(`line ${start + 1} of ${file} names no column ${absent}`);
  const columns = [...needed, ...optional].map(name => header.indexOf(name));
  return lines.slice(start + 1).flatMap(line => {
    const cells = cellsOf(line, delimiter);
    return cells.length > 1 ? [columns.map(column => cells[column] ?? '')] : [];
  });
}

function cellsOf(line: string, delimiter: string): string[] {
  // Every other part lies between quotes, where a delimiter is only text, in a column that is not read.
  const unquoted = line
    .split('"')
    .map((part, i) => (i % 2 === 1 ? part.replaceAll(delimiter, delimiter === ',' ? '.' : ' ') : part));
  return unquoted
    .join('')
    .split(delimiter)
    .map(cell => cell.trim());
}

function badTable(message: string): MapError {
  return new MapError('bad-tmc', message);
}
