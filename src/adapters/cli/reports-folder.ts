import { mkdirSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileError } from './file-error';
import { refuseToReplace, writeFile } from './output-file';

/** `fleet.html` keeps the reports that it links to in `fleet-reports`. */
export function reportsFolderOf(page: string): string {
  return `${page.slice(0, page.length - extname(page).length)}-reports`;
}

/** A pipe or a device has nothing beside it for a link to lead to. */
export function canHaveReports(page: string | undefined): page is string {
  if (page === undefined || page === '-' || page.startsWith('/dev/')) return false;
  return statSync(page, { throwIfNoEntry: false })?.isFile() ?? true;
}

/** Resolves to the link from the page to the report. */
export async function writeReport(page: string, logId: string, report: string): Promise<string> {
  const folder = reportsFolderOf(page);
  const path = join(folder, `${logId}.html`);
  try {
    if (!statSync(folder, { throwIfNoEntry: false })) mkdirSync(folder);
  } catch (error) {
    throw fileError('write', folder, error);
  }
  await refuseToReplace(path, []);
  await writeFile(path, (output) => output.flush(report));
  return `${encodeURIComponent(basename(folder))}/${logId}.html`;
}
