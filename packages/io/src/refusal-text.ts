import {decodeText} from './decode-text.ts';
import {isObject, parseJson} from './json.ts';
import type {SizeLimit} from './limits.ts';
import {readStream} from './read-bytes.ts';

const ERROR_BODY_LIMIT: SizeLimit = {what: 'an error message', bytes: 16 * 1024};

/** What the service says about a refusal, if it says so in JSON, JSONP or the XML of a `detailedError`. */
export async function refusalTextOf({body}: Response): Promise<string> {
  try {
    const text = body ? decodeText(await readStream(body, ERROR_BODY_LIMIT)) : '';
    const inXml = (name: string) => new RegExp(`<detailedError>[^]*?<${name}>([^<]*)`).exec(text)?.[1];
    const json = text.includes('<detailedError>')
      ? {code: inXml('code'), message: unescapeXml(inXml('message') ?? '')}
      : parseJson(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
    const error = isObject(json) ? (json.detailedError ?? json) : undefined;
    if (!isObject(error) || typeof error.message !== 'string') return '';
    return `: ${error.message.slice(0, 300)}${typeof error.code === 'string' ? ` [${error.code.slice(0, 60)}]` : ''}`;
  } catch {
    return '';
  }
}

function unescapeXml(text: string): string {
  const characters: Record<string, string> = {lt: '<', gt: '>', amp: '&', quot: '"', apos: "'"};
  return text.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => characters[name]);
}
