const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Spells out whatever could steer a terminal, break a line or reverse the text around it. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`,
  );
}

/** Harmless, but with the joiners that emoji and Persian are written with. */
export function printableLabel(label: string): string {
  return label.replace(/[^\u200c\u200d]+/g, printable);
}

/** JSON with those same characters escaped, which JSON.stringify does for only some of them. */
export function printableJson(value: unknown, indent?: number): string {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // A line feed that is left is one of the layout's.
  return JSON.stringify(value, null, indent).replace(UNPRINTABLE, (character) =>
    character === '\n' ? character : character.split('').map(escape).join(''),
  );
}

const EXCERPT_LENGTH = 120;

export function excerpt(text: string): string {
  const shown = printable(text.slice(0, EXCERPT_LENGTH));
  return text.length > EXCERPT_LENGTH ? `${shown}...` : shown;
}
