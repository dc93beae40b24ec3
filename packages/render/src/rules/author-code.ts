/** Fits GLSL that was written for ES 1.00, and that knows nothing of our names, into a program of ES 3.00. */
import {BUILT_IN_NAMES} from '@traffic-map/style/rules/shader-inputs';

const OWN_MARK = 'Own_';
const WORD = /\b[A-Za-z_]\w*/g;
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const TYPE = String.raw`(?:float|int|bool|void|[ib]?vec[234]|mat[234]|sampler2D)`;
const DECLARED = new RegExp(String.raw`\b${TYPE}\s+(\w+)`, 'g');
const INITIALIZED = new RegExp(String.raw`^(\s*(?:(?:lowp|mediump|highp)\s+)?${TYPE}\s+(\w+))\s*=([^;]*);$`);
const OUR_NAMES = new RegExp(
  String.raw`\b(?:[uva]_\w+|pixel)\b|(?<=^#define )\w+|(?<=^(?:const )?${TYPE} )\w+(?=\(| =)`,
  'gm',
);
const ALWAYS_OURS = /^(?:[uv]_)?[rR]ule[A-Z]|^RULE_|^Material$/;

/** ES 3.00 took these for itself. They are an author's own wherever they stand. */
const NEWLY_RESERVED = `filter sample smooth flat layout centroid patch active common partition resource noperspective
  coherent restrict readonly writeonly subroutine`.split(/\s+/);
/** These are an author's own only if the author declares them, and are there to be used otherwise. */
const NEWLY_BUILT_IN =
  `texture round roundEven trunc modf isnan isinf inverse transpose determinant outerProduct sinh cosh
  tanh asinh acosh atanh textureSize texelFetch uint case`.split(/\s+/);

export class AuthorCode {
  /** Assignments for the start of `main`. ES 3.00 lets only constants initialize a global variable. */
  readonly initializers: string[] = [];
  readonly #renamed: Set<string>;

  /** `ours` is the text of the program, and `theirs` all that the author wrote, with a declaration of each input. */
  constructor(ours: string, theirs: string) {
    const declared = new Set(Array.from(theirs.matchAll(DECLARED), ([, name]) => name));
    const taken = (ours.match(OUR_NAMES) ?? []).filter(
      name => !BUILT_IN_NAMES.has(name) && !/^TANGRAM_|^texture2D/.test(name),
    );
    this.#renamed = new Set([...taken, ...NEWLY_RESERVED, ...NEWLY_BUILT_IN.filter(name => declared.has(name))]);
  }

  /** Keeps every line where it is, so that errors can name the author's own. */
  fit(code: string): string {
    return code
      .replace(/\r\n?/g, '\n')
      .replace(COMMENT, comment => comment.replace(/[^\n]+/g, ' '))
      .replace(/^[ \t]*#[ \t]*(?:extension|version)\b.*/gm, '')
      .replace(/\b(dFd[xy]|texture2DLod)EXT\b/g, '$1')
      .replace(/\bGL_(OES_standard_derivatives)\b/g, 'TANGRAM_EXTENSION_$1')
      .replace(WORD, word => (this.#renamed.has(word) || ALWAYS_OURS.test(word) ? OWN_MARK + word : word));
  }

  /** As `fit`, for code outside any function. */
  fitGlobal(code: string): string {
    const fitted = this.fit(code);
    let result = '';
    let [start, depth, conditions] = [0, 0, 0];
    for (const {0: mark, index} of fitted.matchAll(/^[ \t]*#.*|[{};]/gm)) {
      const end = index + mark.length;
      const statement = fitted.slice(start, end);
      depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
      conditions += /#\s*if/.test(mark) ? 1 : /#\s*endif/.test(mark) ? -1 : 0;
      const found = mark === ';' && depth === 0 && conditions === 0 ? INITIALIZED.exec(statement) : null;
      if (found && isOneVariable(found[3])) {
        this.initializers.push(`${found[2]} =${found[3].replaceAll('\n', ' ')};`);
        result += `${found[1]};${found[3].replace(/[^\n]/g, '')}`;
      } else result += statement;
      start = end;
    }
    return result + fitted.slice(start);
  }
}

/** A message of the compiler, with the author's names as they were written. */
export function withAuthorNames(message: string): string {
  return message.replaceAll(OWN_MARK, '');
}

function isOneVariable(initializer: string): boolean {
  let depth = 0;
  for (const character of initializer) {
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (character === ',' && depth === 0) return false;
  }
  return true;
}
