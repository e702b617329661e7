/** Makes `edits` to a text. Each is a pair of a text or pattern and its replacement. */
export const edit = (source, edits = []) =>
  edits.reduce((before, [text, replacement]) => {
    const after = before.replace(text, replacement);
    if (after === before)
      throw new Error(`There is no ${text} in the text that starts: ${source.slice(0, 60)}`);
    return after;
  }, source);
