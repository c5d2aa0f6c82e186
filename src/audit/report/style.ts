import { markup } from './html';

export const STYLE = markup`
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #16191f; --soft: #586070;
  --line: #dfe2e8; --good: #17713c; --caution: #8a5a00; --bad: #bb2020; --link: #1a56c4;
  --grey: #aab1bd; --slate: #56627a; --amber: #e09b14; --mint: #9bd6b1; }
@media (prefers-color-scheme: dark) {
  :root { --page: #101216; --card: #1a1d23; --ink: #e9ebef; --soft: #a0a8b6; --line: #30353f;
    --good: #54c983; --caution: #efb94f; --bad: #ff8078; --link: #86b2ff;
    --grey: #3f4654; --slate: #8c98b0; --mint: #2c6b45; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 1000px; margin: 0 auto; padding: 24px 16px 48px; }
h1 { margin: 0; font-size: 20px; }
h2 { margin: 0 0 8px; font-size: 17px; }
h3 { margin: 16px 0 2px; font-size: 15px; color: var(--caution); }
p { margin: 0 0 8px; }
a { color: var(--link); }
.soft { color: var(--soft); overflow-wrap: anywhere; }
section { margin-top: 16px; padding: 18px 20px; border: 1px solid var(--line); border-radius: 12px; background: var(--card); }

.verdict { border: 2px solid var(--tone); background: color-mix(in srgb, var(--tone) 7%, var(--card)); }
.verdict h2 { font-size: 26px; color: var(--tone); letter-spacing: .02em; }
.good { --tone: var(--good); } .caution { --tone: var(--caution); } .bad { --tone: var(--bad); }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 0; }
dt { color: var(--soft); }
dd { margin: 0; overflow-wrap: anywhere; }
.warning { position: sticky; top: 0; z-index: 1; padding: 8px 16px; background: #bb2020; color: #fff; font-weight: 600; text-align: center; }

.totals { display: flex; flex-wrap: wrap; gap: 4px 32px; color: var(--soft); }
.totals b { margin-right: 4px; font-size: 22px; color: var(--ink); }
.scrolls { overflow-x: auto; }
svg { display: block; width: 100%; min-width: 720px; overflow: visible; }
svg text { font-size: 13px; fill: var(--ink); }
svg .axis { font-size: 11px; fill: var(--soft); }
svg .break-label { font-weight: 600; fill: var(--bad); }
.rule { stroke: var(--line); } .tick { stroke: var(--soft); }
.break { stroke: var(--bad); stroke-width: 2; stroke-dasharray: 5 3; }
.band { shape-rendering: crispEdges; }
rect { fill: var(--paint); }
.hover { --paint: transparent; } .hover:hover { --paint: #8884; }
.letIn, .open { --paint: var(--good); } .refused { --paint: var(--bad); } .concerns, .none { --paint: var(--amber); }
.away { --paint: var(--mint); } .locked { --paint: var(--slate); } .signed-out, .not-chosen { --paint: var(--grey); }
.device { --paint: #2f6fde; } .pin { --paint: #b48ae8; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 32px; margin: 8px 0; font-size: 13px; }
.legend span span { margin-left: 10px; white-space: nowrap; }
.legend i { display: inline-block; width: 11px; height: 11px; margin-right: 5px; border-radius: 3px; background: var(--paint); }

table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: 4px 8px; border-top: 1px solid var(--line); text-align: left; vertical-align: top; }
th { border: 0; color: var(--soft); font-weight: 500; }
td { overflow-wrap: anywhere; }
.seq, .time { color: var(--soft); font-variant-numeric: tabular-nums; white-space: nowrap; }
.seq { width: 5.5em; } .time { width: 12em; }
tr { scroll-margin-top: 96px; }
tr:target { outline: 2px solid var(--link); }
.is-let-in { color: var(--good); font-weight: 600; } .is-refused { color: var(--bad); }
.is-locked, .is-signed-out { font-weight: 600; }
.tag { margin-left: 4px; padding: 0 7px; border: 1px solid; border-radius: 9px; color: var(--caution); font-size: 12px; font-weight: 500; white-space: nowrap; }
.problem { background: color-mix(in srgb, var(--bad) 10%, var(--card)); }
.problem strong { display: block; color: var(--bad); }
.divider td { padding: 10px 8px; background: var(--page); color: var(--soft); text-align: center; }
.sought { border-left: 5px solid var(--link); } .sought.bad { border-left-color: var(--bad); }
.window { margin: 16px 4px 0; font-weight: 600; }

summary { cursor: pointer; } section > details > summary { font-size: 17px; font-weight: 600; }
.fleet { min-width: 880px; table-layout: fixed; }
.fleet .state { width: 10em; } .fleet td.state { color: var(--tone); font-size: 13px; font-weight: 700; }
.fleet small { display: block; font-size: 12px; font-weight: 500; }
.fleet a { text-decoration: none; } .fleet a > :first-child { text-decoration: underline; }
.fleet .install { width: 17.5em; } .fleet code { font-size: 11.5px; }
.fleet .count { width: 5.4em; text-align: right; font-variant-numeric: tabular-nums; }
.fleet .time { width: 7.5em; padding-left: 16px; white-space: normal; }
.fleet .tag { margin: 0; } .more { margin: 8px 8px 0; }
@media (max-width: 600px) { section { padding: 14px 10px; } .time { width: 7.5em; white-space: normal; } .seq { width: auto; } }
@media print { body { print-color-adjust: exact; } .warning { position: static; } }
`;
