/* The report's look. It needs no font or file, and no meaning rests on colour alone. */
#include "frontend/report/html.h"

#include "base/memory.h"

// clang-format off
static const char *const RULES[] = {
    ":root{--ink:#1f2933;--muted:#566270;--rule:#d5dae0;--accent:#17456e;--pale:#b4bfcb;"
        "--warn:#9c3d00;--serif:Charter,'Bitstream Charter',Georgia,Cambria,'Liberation Serif',serif;"
        "--sans:'Helvetica Neue',Helvetica,Arial,'Liberation Sans',sans-serif;"
        "color-scheme:light;font-size:16px}",
    "*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}",
    "body{margin:0;background:#eef0f3;color:var(--ink);font:1rem/1.5 var(--serif);"
        "overflow-wrap:anywhere}",
    "main{max-width:54rem;margin:2rem auto;padding:3.5rem 4rem;background:#fff;"
        "box-shadow:0 1px 4px #0002;counter-reset:part figure}",
    "p,ul{margin:.6rem 0;}",
    "ul{padding-left:1.1rem}li{margin:.25rem 0}",

    "header{border-top:.35rem solid var(--accent);padding-top:1rem}",
    "h1{margin:0;font:700 2rem/1.15 var(--serif);color:var(--accent)}",
    "header p{margin:.4rem 0 0;font:.82rem/1.4 var(--sans);color:var(--muted)}",
    "h2{margin:2.4rem 0 .6rem;padding-top:.6rem;border-top:1px solid var(--ink);"
        "font:700 1.3rem/1.25 var(--serif);color:var(--accent);counter-increment:part}",
    "h2::before{content:counter(part);display:inline-block;min-width:1.9rem;color:var(--muted);"
        "font-weight:400}",
    "h3{margin:1.5rem 0 .3rem;font:700 .9rem/1.3 var(--sans)}",
    "h2,h3,h2+p{break-after:avoid}p,li,.facts,#repeat{break-inside:avoid}",

    "#finding{display:grid;grid-template-columns:8.2rem 1fr;margin:1.5rem 0 0}",
    "#finding>*{margin:0;padding:.55rem 0;border-top:1px solid var(--rule)}",
    "#finding dt,.tiles dt,.mind h3{font:700 .68rem/1.3 var(--sans);letter-spacing:.06em;"
        "text-transform:uppercase;color:var(--muted)}",
    "#finding dt{padding-top:.95rem}",
    "#finding dd{font-size:1.17rem;line-height:1.38}",
    ".tiles{display:flex;margin:.3rem 0 0;background:#f3f5f8;break-inside:avoid}",
    ".tiles div{flex:1;min-width:0;padding:.8rem 1rem}",
    ".tiles div+div{border-left:2px solid #fff}",
    ".tiles dt{white-space:nowrap;overflow:hidden;text-overflow:ellipsis}",
    ".tiles dd{margin:0;font:.76rem/1.35 var(--sans);color:var(--muted)}",
    ".tiles dd:first-of-type{margin:.2rem 0;font-size:1.2rem}",
    ".tiles dd b{color:var(--accent)}",
    ".mind{margin:1rem 0 0;padding-left:1rem;border-left:3px solid var(--warn);font-size:.92rem}",
    ".mind h3{margin:0;color:var(--warn)}.mind ul{margin:0}",

    "figure{margin:1rem 0 1.4rem;break-inside:avoid}",
    "figure svg{display:block;width:100%;height:auto;font-family:var(--sans)}",
    ".pair{display:flex;gap:1rem;justify-content:center}.pair svg{width:calc(50% - .5rem)}",
    "figcaption{margin-top:.5rem;font:.78rem/1.45 var(--sans);color:var(--muted);"
        "counter-increment:figure;break-before:avoid}",
    "figcaption b{color:var(--ink)}",
    "figcaption b::before{content:'Exhibit ' counter(figure) '. ';color:var(--accent)}",

    "table{width:100%;border-collapse:collapse;font:.82rem/1.35 var(--sans);"
        "font-variant-numeric:tabular-nums}",
    "th,td{padding:.36rem .45rem;text-align:left;vertical-align:baseline}",
    "tr>:first-child{padding-left:0}tr>:last-child{padding-right:0}",
    "th{font-size:.72rem;color:var(--muted);vertical-align:bottom;overflow-wrap:normal}",
    "thead tr{border-bottom:1px solid var(--ink)}",
    "tbody tr{border-bottom:1px solid var(--rule)}tr,.people tbody{break-inside:avoid}",
    "td bdi{display:inline-block;min-width:4.6rem}",
    ".n{text-align:right}td.n,.people th{white-space:nowrap}.n+:not(.n){padding-left:1rem}",
    ".stressed td{font-weight:700}",
    ".bars{width:24%;padding:0 .45rem 0 1rem;vertical-align:middle}",
    ".bars>*{display:block;height:.36rem;margin:2px 0;background:var(--pale)}",
    ".bars b,.bars i:only-child{background:var(--accent)}",
    "small{display:block;font-size:.72rem;color:var(--muted)}",
    ".people tbody tr{border:0}.people tbody{border-bottom:1px solid var(--rule)}",
    ".people td bdi{display:inline;min-width:0}.people td.who{padding-left:.45rem;width:27%;font-weight:700}",
    ".people small{font-weight:400}.people .status{white-space:nowrap}",
    ".people .note td{padding-top:0;font:italic .88rem/1.35 var(--serif)}",
    ".declined .who{color:var(--muted);text-decoration:line-through;font-weight:400}",
    ".formed .status{font-weight:700}",
    ".facts th{width:9.5rem;font-size:inherit;vertical-align:baseline}",
    ".facts bdi{margin-right:.8rem}.facts small{display:inline}",
    "#cut-off p:last-child,#audit p:last-child{break-after:auto}.fine{font-size:.92rem}",
    "pre{margin:.6rem 0;padding:.8rem 1rem;background:#f3f5f8;white-space:pre-wrap;"
        "font:.76rem/1.5 Menlo,Consolas,'DejaVu Sans Mono',monospace;break-inside:avoid}",

    "@media screen and (max-width:44rem){main{margin:0;padding:1.2rem}"
        "#finding,.tiles,.pair{display:block}#finding dd{padding-top:0;border:0}"
        ".pair svg{width:100%}figure,section{overflow-x:auto}.bars{min-width:4rem}"
        ".people{min-width:36rem}}",
    "@page{margin:15mm 20mm 17mm;@bottom-right{content:counter(page) ' of ' counter(pages);"
        "font:8pt Helvetica,Arial,sans-serif;color:#566270}}",
    "@media print{:root{font-size:10pt}body{background:none}"
        "main{max-width:none;margin:0;padding:0;box-shadow:none}h2{margin-top:1.6rem}"
        "#network svg{max-height:112mm}#finding{margin-top:1rem}}",
};
// clang-format on

void html_write_style(FILE *out)
{
    fputs("<style>\n", out);
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        fprintf(out, "%s\n", RULES[i]);
    }
    fputs("</style>\n", out);
}
