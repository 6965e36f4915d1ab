export const STYLE = `
:root {
  --page: #f5f6f8; --card: #fff; --rule: #e4e7ec; --text: #171c26; --quiet: #5f6b7c;
  --blue: #2563eb; --teal: #0b8278; --violet: #8b46e6; --green: #14783c; --amber: #a35a05; --red: #cf2536;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0d1016; --card: #161a23; --rule: #272d3a; --text: #e7eaf0; --quiet: #939eb1;
    --blue: #6ba3ff; --teal: #3ad0bd; --violet: #bd94ff; --green: #52d489; --amber: #f3b84b; --red: #ff7a85;
  }
}
.blue { --tone: var(--blue); }
.teal { --tone: var(--teal); }
.violet { --tone: var(--violet); }
.good { --tone: var(--green); }
.warn { --tone: var(--amber); }
.bad { --tone: var(--red); }

* { box-sizing: border-box; margin: 0; }
body {
  max-width: 76rem; margin: auto; padding: clamp(0.75rem, 3vw, 2rem);
  background: var(--page); color: var(--text);
  font: 0.875rem/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums;
}
header { display: flex; flex-wrap: wrap; align-items: center; gap: 0.25rem 0.75rem; margin-bottom: 1.25rem; }
header p { width: 100%; color: var(--quiet); }
h1 { font-size: 1.5rem; letter-spacing: -0.02em; }
h2 { font-size: inherit; font-weight: 600; }
nav { display: flex; gap: 1rem; margin-left: auto; }
a { padding: 0.5rem 0; color: var(--blue); text-decoration: none; }
a:hover { text-decoration: underline; }

main, .charts { display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr); }
section { border: 1px solid var(--rule); border-radius: 0.75rem; background: var(--card); overflow: hidden; }
section:empty { visibility: hidden; }
.badge, .notice {
  background: color-mix(in srgb, var(--tone, var(--quiet)) 12%, transparent); color: var(--tone, var(--quiet));
}
.badge { padding: 0.125rem 0.625rem; border-radius: 1rem; font-size: 0.75rem; font-weight: 600; white-space: nowrap; }
.notice { --tone: var(--amber); padding: 0.75rem 1rem; border-radius: 0.75rem; }

.charts section { padding: 1rem 1.125rem 0.75rem; }
.charts h2 { color: var(--quiet); font-weight: 500; }
.readings { display: flex; flex-wrap: wrap; gap: 0 1.25rem; margin: 0.25rem 0 1rem; white-space: nowrap; }
.readings b { display: block; font-size: 1.5rem; font-weight: 600; letter-spacing: -0.02em; }
.readings b span { color: var(--quiet); font-size: 0.8125rem; font-weight: 400; letter-spacing: 0; }
.readings small { color: var(--quiet); font-size: 0.75rem; }
.readings small::before {
  content: ""; display: inline-block; width: 0.5rem; height: 0.5rem; margin-right: 0.375rem;
  border-radius: 50%; background: var(--tone);
}
.plot { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0.375rem 0.5rem; }
.plot svg { width: 100%; height: 7rem; overflow: visible; }
.plot path { fill: none; vector-effect: non-scaling-stroke; }
.plot .rules { stroke: var(--rule); }
.plot .line { stroke: var(--tone); stroke-width: 1.75; stroke-linejoin: round; stroke-linecap: round; }
.plot .area { fill: var(--tone); opacity: 0.09; }
.axis { display: flex; justify-content: space-between; color: var(--quiet); font-size: 0.6875rem; line-height: 1; }
.axis.upright { flex-direction: column; margin: -0.35rem 0; }

main > section h2 { padding: 0.875rem 1.125rem 0.25rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-spacing: 0; }
th, td { padding: 0.5rem 1.125rem 0.5rem 0; text-align: right; white-space: nowrap; font-weight: 400; }
thead th { color: var(--quiet); font-size: 0.75rem; }
tbody tr > * { border-top: 1px solid var(--rule); }
tr > :first-child {
  position: sticky; left: 0; width: 30%; min-width: 9rem; padding-left: 1.125rem;
  background: var(--card); text-align: left; white-space: normal; overflow-wrap: anywhere;
}
td span { color: var(--tone); }
code { font: 0.8125rem ui-monospace, monospace; }
th small { display: block; color: var(--quiet); font-size: 0.75rem; }

@media (min-width: 60rem) {
  .charts { grid-template-columns: minmax(0, 1fr) minmax(0, 1.2fr) minmax(0, 1fr); }
  table { table-layout: fixed; }
  th small { display: inline; margin-left: 0.5rem; }
}
@media (max-width: 40rem) {
  .plot svg { height: 4.5rem; }
  .detail { display: none; }
  th, td { padding-right: 0.625rem; font-size: 0.8125rem; }
  tr > :first-child { width: 42%; min-width: 6rem; }
  code { font-size: 0.75rem; }
}
`;
