import { grouped } from '../words/quantities';
import { markup, type Markup } from './html';
import { STYLE } from './style';

/** One HTML page that runs no script and loads nothing. */
export function page(title: string, warning: string | null, content: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
${warning !== null && markup`<header class="warning">${warning}</header>`}
<main>
${content}
</main>
</body>
</html>
`.source;
}

export function totals(counts: Record<string, number>): Markup {
  return markup`<p class="totals">${Object.entries(counts).map(([label, count]) => markup`<span><b>${grouped(count)}</b> ${label}</span>`)}</p>`;
}
