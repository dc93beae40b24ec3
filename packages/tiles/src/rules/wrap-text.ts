/** Breaks a text into lines of about this many characters, at its spaces. What is past the last line becomes an ellipsis. */
export function wrapText(text: string, characters: number, mostLines: number): string {
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    let line = '';
    for (const word of paragraph.split(' ').filter(Boolean)) {
      const isFull = line !== '' && line.length + 1 + word.length > characters;
      if (isFull) lines.push(line);
      line = isFull || line === '' ? word : `${line} ${word}`;
    }
    if (line !== '') lines.push(line);
  }
  return lines.length > mostLines ? `${lines.slice(0, mostLines).join('\n')}…` : lines.join('\n');
}
