/* DOT, SIF and TGF: the formats of Graphviz, Cytoscape and yEd. */
#include "reading.h"

#define WEIGHTS .source.use_weights = true

static const reading CASES[] = {
    {"DOT", "graph G {\n a -- b -- c -- a\n c -- d\n}\n", .edges = PAW},
    {"DOT with comments, ports and sets",
     "/* \"one\" */ // two\n# 1\nSTRICT Graph \"my graph\"\n{ a:n -- {b c}; b -- c:p:s; c -- d; d "
     "-- c }",
     .edges = PAW},
    {"DOT with directions", "digraph { a -> b -> c -> a; c -> d }", .edges = PAW,
     .notice = "directed"},
    {"DOT with weights",
     "graph { edge [weight=1] a -- b [weight=2]; a -- c; b -- c [weight=\"3\"]; c -- d [weight=.5] "
     "}",
     WEIGHTS, .edges = PAW_WEIGHTED},
    {"DOT with a bad weight", "graph { a -- b [weight=x] }", WEIGHTS,
     .error = "the edge from \"a\" to \"b\""},
    {"DOT with attributes among drawing options",
     "graph { node [team=x, color=red] a; b; node [team=y] c [color=blue]; d [color=blue]\n"
     "a -- b -- c -- a; c -- d }",
     .groups = PAW_GROUPS},
    {"DOT with colours alone", "graph { {node [color=x] a b} {node [color=y] c d} a--b--c--d }",
     .groups = PAW_GROUPS},
    {"DOT with clusters",
     "graph { label=all subgraph cluster_0 { label=x; a -- b } subgraph cluster_1 { c -- d } b -- "
     "c }",
     .groups = "a=x b=x c=cluster_1 d=cluster_1"},
    {"DOT with labels", "graph { a [label=\"Jos&eacute;\\nLee\"]; b [label=<<b>B</b>>]; a -- b }",
     .edges = "a-b", .display = "José Lee"},
    {"DOT from igraph", "graph { 0 [name=a]; 1 [name=b]; 1 -- 0 }", .edges = "a-b"},
    {"DOT with quotes in names", "graph { \"a \\\"b\\\"\" -- \"c\" + \"d\" }",
     .edges = "a \"b\"-cd"},
    {"DOT with two graphs", "graph { a -- b } graph { c -- d }", .edges = "a-b", .notice = "first"},
    {"DOT with the wrong arrow", "graph {\na -- b\nb -> c }", .error = "line 3: not valid DOT"},
    {"DOT with text after its end", "graph { a -- b }\nc -- d", .error = "line 2: not valid DOT"},
    {"DOT cut short", "graph {\na -- b\n", .error = "cut short"},
    {"DOT with an open quote", "graph {\na -- \"b }\n\n", .error = "line 2: the quote"},
    {"DOT with an open comment", "graph { a -- b }\n/* c", .error = "line 2: the comment"},
    {"DOT with a word that would split", "graph { a -- 3rd }", .error = "\"3rd\" needs quotes"},
    {"DOT with a name that would be lost", "graph { a -- \"%b\" }", .error = "starts with %"},
    {"DOT after those faults", "graph { a -- b }", .edges = "a-b"},
    {"an edge list that starts with graph", "graph a\na b\nb graph\n",
     .edges = "a-b a-graph b-graph"},

    {"SIF", "a pp b c\nb pp c\nc pp d\n", .edges = PAW},
    {"SIF with tabs and spaces in names", "a a\tpp\tb\tc\nb pp c\n", .name = "g.sif",
     .edges = "a a-b a a-c b-c"},
    {"SIF with its own relations", "a likes b c\nb helps c\nc likes d\n", .name = "g.sif",
     .edges = PAW, .notice = "2 relations"},
    {"SIF with a node alone", "z z z\na\tpp\tb\n", .source.format = "sif", .edges = "a-b",
     .notice = ""},
    {"SIF with one relation chosen", "a likes b c\nb helps c\n", .name = "g.sif",
     .source.where = "relation=likes", .edges = "a-b a-c", .notice = "left out \"helps\""},
    {"Pajek with its second relation chosen",
     "*Vertices 3\n*Edges :1 x\n1 2\n*Edges :2 y\n1 3\n2 3\n", .source.where = "relation=y",
     .edges = "1-3 2-3", .notice = "left out \"x\""},
    {"a relation that is not there", "a pp b\n", .name = "g.sif", .source.where = "relation=x",
     .error = "the file names \"pp\""},
    {"SIF without a target", "a pp b\nb pp\n", .name = "g.sif", .error = "line 2: SIF has"},
    {"an edge list called SIF", PAW_TEXT, .name = "g.sif", .edges = PAW},

    {"TGF", "1 a\n2 b\n3 c\n4 d\n#\n1 2 knows well\n2 3\n3 1\n3 4\n", .edges = PAW},
    {"TGF without labels", "1\n2\n3\n4\n#\n" PAW_NUMBERED_TEXT, .edges = PAW_NUMBERED},
    {"TGF with weights", "a\nb\nc\nd\n#\na b 2\na c 1\nb c 3\nc d 0.5\n", WEIGHTS,
     .edges = PAW_WEIGHTED},
    {"TGF with spaces in labels", "1 Ann Lee\n2 \"Bo\"\n#\n1 2\n", .edges = "Ann Lee-Bo"},
    {"TGF with an unlisted node", "1\n2\n#\n1 2\n2 3\n", .name = "g.tgf", .edges = "1-2 2-3",
     .notice = "lacks"},
    {"TGF with an id twice", "1 a\n1 b\n#\n1 2\n", .name = "g.tgf", .error = "line 2"},
    {"TGF without its mark", "1 a\n2 b\n", .name = "g.tgf", .error = "no line \"#\""},
    {"TGF with half an edge", "1\n2\n#\n1\n", .name = "g.tgf", .error = "line 4"},
    {"an edge list with a bare comment", "1 2\n2 3\n3 4\n#\n3 1\n", .edges = PAW_NUMBERED},
};

int main(void)
{
    return run_readings(CASES, sizeof CASES / sizeof *CASES);
}
