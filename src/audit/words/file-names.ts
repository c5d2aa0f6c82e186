/** A year of uploads is hundreds of files, too many for a heading. */
export function fileNames(files: readonly string[], most: number): string {
  const others = files.length - most;
  return files.slice(0, most).join(', ') + (others > 0 ? ` and ${others} more` : '');
}
