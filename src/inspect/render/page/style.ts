import { MONOSPACE, SANS_SERIF, themed } from "../draw/style.js";
import { MAX_INDENT } from "./articles.js";

const variables = themed((palette) => [
  `:root{${Object.entries(palette)
    .map(([name, colour]) => `--${name}:${colour}`)
    .join(";")}}`,
]);

/** The page's policy allows no style attributes. */
const indents = Array.from(
  { length: MAX_INDENT },
  (_, index) => `[data-depth="${index + 1}"]{--indent:${18 * (index + 1)}px}`,
);

export const PAGE_STYLE: readonly string[] = [
  ...variables,
  ...indents,
  `:root{color-scheme:light dark;--mono:${MONOSPACE}}
*{box-sizing:border-box}
body{margin:0;background:var(--paper);color:var(--ink);font:15px/1.5 ${SANS_SERIF}}
a{color:var(--accent);text-decoration:none}
a:hover{text-decoration:underline}
.skip{position:fixed;z-index:1;top:8px;left:8px;padding:8px 14px;border-radius:7px;background:var(--paper)}
.skip:not(:focus){top:-60px}
mark,.found{background:var(--conditional);color:inherit}
mark{display:inline-block;padding:0 4px;border-radius:4px;font:12px var(--mono)}
nav{position:fixed;inset:0 auto 0 0;width:300px;display:flex;flex-direction:column;background:var(--chip);border-right:1px solid var(--border)}
.home{padding:16px 16px 10px;color:inherit;font-weight:600;overflow-wrap:anywhere}
input{margin:0 16px;padding:7px 10px;font:inherit;font-size:14px;color:inherit;background:var(--paper);border:1px solid var(--border);border-radius:7px}
nav p{margin:5px 18px;color:var(--muted);font-size:12px}
nav ul{flex:1;margin:0;padding:0 8px 16px;list-style:none;overflow-y:auto}
nav li a{position:relative;display:block;padding:3px 8px 3px 28px;border-radius:6px;color:inherit;font-size:13.5px;overflow-wrap:anywhere;outline-offset:-2px}
nav li a:hover,nav a[aria-current]{background:var(--final);text-decoration:none}
nav li a::before{position:absolute;left:8px;font:600 11px/21px var(--mono)}
nav .element::before{content:"E";color:var(--accent)}
nav .complex::before{content:"C";color:var(--wildcard)}
nav .simple::before{content:"S";color:var(--counter)}
main{margin-left:300px;padding:26px 32px 64px;max-width:1200px;outline:0}
article{margin-top:28px;padding-top:24px;border-top:1px solid var(--border)}
header{display:flex;flex-wrap:wrap;align-items:center;gap:4px 12px;margin-bottom:10px}
h1{margin:0;font-size:24px;line-height:1.25;overflow-wrap:anywhere}
article h1{font-size:20px}
h2{margin:28px 0 8px;color:var(--muted);font-size:12px;letter-spacing:.06em;text-transform:uppercase}
.kind{padding:1px 10px;border-radius:99px;background:var(--final);font-size:12.5px}
p.doc{margin:0 0 10px;max-width:80ch;overflow-wrap:anywhere}
dl{display:grid;grid-template-columns:max-content 1fr;gap:3px 18px;margin:12px 0;font-size:13.5px}
dt{color:var(--muted)}
dd{margin:0;overflow-wrap:anywhere}
.notation{margin:0;padding:10px 14px;overflow-wrap:anywhere;border-radius:8px;background:var(--chip);font:13px/1.6 var(--mono)}
.ambiguous{padding:6px 14px;border-left:3px solid var(--clash);color:var(--clash)}
figure{margin:12px 0;border:1px solid var(--border);border-radius:10px}
figure div{padding:16px;overflow-x:auto}
figure svg{display:block;margin:auto;max-width:100%;height:auto}
figcaption{padding:8px 16px;border-top:1px solid var(--border);color:var(--muted);font-size:12.5px}
svg a:hover text,svg a:focus text{fill:var(--accent);text-decoration:underline}
.table{container-type:inline-size;overflow-x:auto}
table{min-width:min(100%,560px);border-collapse:collapse;font-size:13.5px}
th{color:var(--muted);font-weight:500;text-align:left}
th,td{padding:6px 18px 6px 0;border-bottom:1px solid var(--border);vertical-align:baseline;overflow-wrap:anywhere}
thead th,td.count{white-space:nowrap}
tbody th{font-style:italic}
tr>:first-child{padding-left:var(--indent,0)}
td:first-child{font:13px var(--mono)}
td.name,td.value,td.type{width:1%}
td.name>*,td.type>*,td.value>*{display:block;width:max-content;max-width:max(8ch,var(--column,27cqw) - var(--inset,0px))}
td.name{--inset:var(--indent,0px)}
table:has(.notes):has(.doc){--column:21cqw}
td.use{overflow-wrap:normal}
td.notes{min-width:14cqw}
td.doc{min-width:16cqw;padding-right:0;color:var(--muted)}
td.required{font-weight:600}
summary{cursor:pointer}
.bare thead{display:none}
.bare tbody{display:flex;flex-wrap:wrap;gap:6px}
.bare tr{border-radius:6px}
.bare tr:not(.found){background:var(--chip)}
table.bare td{display:block;width:auto;padding:2px 8px;border:0}
table.bare td>*{max-width:90cqw}
.related{display:flex;flex-wrap:wrap;gap:4px 18px;margin:0;font-size:13.5px;overflow-wrap:anywhere}
@container (max-width:760px){
table,tbody{display:block}
thead,td:empty{display:none}
table:not(.bare) tr{display:flex;flex-wrap:wrap;align-items:baseline;gap:0 12px;padding:6px 0 6px var(--indent,0);border-bottom:1px solid var(--border)}
table:not(.bare) :is(th,td){width:auto;min-width:0;padding:0;border:0;overflow-wrap:anywhere}
table:not(.bare) td>*{width:auto;max-width:none}
td:first-child,td.notes,td.doc{flex-basis:100%}
}
@media (max-width:760px){
nav{position:static;width:auto;max-height:40vh;border-right:0}
body:not(.at-home) input:placeholder-shown~ul{display:none}
main{margin:0;padding:18px}
}
@media print{nav{display:none}main{margin:0}}`,
];
