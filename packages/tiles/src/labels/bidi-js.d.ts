declare module 'bidi-js' {
  interface EmbeddingLevels {
    levels: Uint8Array;
  }
  export default function bidiFactory(): {
    getEmbeddingLevels(text: string): EmbeddingLevels;
    /** `end` is the last index of the line, and the result has an index for each character of the whole text. */
    getReorderedIndices(text: string, levels: EmbeddingLevels, start: number, end: number): number[];
    getMirroredCharacter(character: string): string | null;
  };
}
