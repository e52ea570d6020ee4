/* The formats other than edge lists, told by content alone. */
#include "reading.h"

#define WEIGHTS .source.use_weights = true
#define GRAPHML(keys, body) \
    "<graphml>" keys "<graph edgedefault='undirected'>" body "</graph></graphml>"
#define ONE_EDGE "<edge source='a' target='b'/>"
#define METIS_PAW "4 4\n2 3\n1 3\n1 2 4\n3\n"

static const reading CASES[] = {
    {"matrix", ",a,b,c,d\na,0,2,1,0\nb,2,0,3,0\nc,1,3,0,0.5\nd,0,0,0.5,0\n", WEIGHTS,
     .edges = PAW_WEIGHTED},
    {"matrix with a title, a corner and blanks",
     "Ties;;;;\nwho;a;b;c;d\na;;2;1;\nb;2;;3;\nc;1;3;;0,5\nd;;;0,5;\n", WEIGHTS,
     .edges = PAW_WEIGHTED, .notice = "title"},
    {"matrix from R", "a b c d\na 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n", .edges = PAW},
    {"matrix with numbers for names", ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n",
     .edges = PAW_NUMBERED},
    {"matrix with rows in another order and case",
     ",a,b,c,d\nD,0,0,1,0\nC,1,1,0,1\nB,1,0,1,0\nA,0,1,1,0\n", .edges = PAW},
    {"matrix with names above only", "a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", .edges = PAW},
    {"matrix with names beside only", "a,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n", .edges = PAW},
    {"matrix without names", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", .edges = PAW_NUMBERED},
    {"half a matrix", ",a,b,c,d\na,,1,1,\nb,,,1,\nc,,,,1\nd,,,,\n", .edges = PAW},
    {"matrix that is not symmetric", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,0\n", .edges = "a-b b-c",
     .notice = "not symmetric"},
    {"matrix with a word in it", ",a,b,c\na,0,1,0\nb,1,0,maybe\nc,0,1,0\n",
     .error = "line 3: \"maybe\" in the matrix"},
    {"matrix with a row of sums", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nSum,1,2,1\n",
     .edges = "a-b b-c", .notice = "Left out the matrix's totals"},
    {"matrix with totals", ",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", .edges = "a-b",
     .notice = "Left out the matrix's totals"},
    {"matrix cut short", ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\n", .edges = PAW,
     .notice = "no row for 1 of its 4 columns"},
    {"matrix without names, cut short", "0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 1\n", .error = "not square"},
    {"matrix of two kinds of node", ",p,q,r\na,1,0,1\nb,1,1,0\n",
     .error = "--shape matrix --two-mode keep"},
    {"the same, by flag", ",p,q,r\na,1,0,1\nb,1,1,0\n", .source.format = "matrix",
     .edges = "a-p a-r b-p b-q", .notice = "2 rows and 3 columns for two kinds"},
    {"three weighted edges are no matrix", "1 2 2\n2 3 3\n3 1 1\n", WEIGHTS,
     .edges = "1-2:2 1-3:1 2-3:3"},
    {"nor with a header", "source,target,weight\n0,1,1\n1,0,1\n1,2,1\n", .edges = "0-1 1-2",
     .notice = "1 duplicate"},

    {"GML with comments, graphics and late ids",
     "# by hand\nCreator \"x [\" Version 1\ngraph\n[ edge [ target 2 source 1 graphics [ w 3 ] "
     "]\nnode [ graphics [ id 9 ] label \"a\" id 1 ] node[id 2 label \"b\"]]",
     .edges = "a-b"},
    {"GML's entities",
     "graph [ node [ id 1 label \"&#233;&amp;&auml;&#x41;\" ] node [ id 2 label \"R&D; \\\"x\\\"\" "
     "] edge [ source 1 target 2 ] ]",
     .edges = "R&D; \"x\"-\xc3\xa9&\xc3\xa4"
              "A"},
    {"GML's final backslash",
     "graph [\nnode [ id 1 label \"C:\\\" ]\nnode [ id 2 label \"b\" ]\nedge [ source 1 target 2 ] "
     "]",
     .edges = "C:\\-b"},
    {"GML with a label twice",
     "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] node [ id 3 label \"b\" ] edge [ "
     "source 1 target 2 ] edge [ source 3 target 2 ] ]",
     .edges = "1-2 2-3", .display = "a"},
    {"GML with an id twice", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]",
     .error = "line 3: the node \"1\" is already on line 2"},
    {"GML with an unlisted node", "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]",
     .edges = "1-2", .notice = "lacks, such as \"2\""},
    {"GML cut short", "graph [\nedge [ source 1 target 2 ]\n",
     .error = "line 1: the [ here is never closed"},
    {"GML without a target", "graph [\nedge [ source 1 ] ]",
     .error = "line 2: this edge has no target"},
    {"GML with two graphs",
     "graph [ edge [ source 1 target 2 ] ] graph [ edge [ source 2 target 3 ] ]", .edges = "1-2",
     .notice = "first of the file's 2 graphs"},

    {"GraphML's defaults",
     GRAPHML("<key id='s' for='node' attr.name='side'><default>x</default></key><key id='w' "
             "for='edge' attr.name='weight'><default>4</default></key>",
             "<node id='a'/><node id='b'><data key='s'>y</data></node>" ONE_EDGE),
     WEIGHTS, .group_by = "side", .edges = "a-b:4", .groups = "a=x b=y"},
    {"GraphML with a prefix, entities and CDATA",
     "\n<?xml version='1.0' encoding='UTF-16'?><g:graphml xmlns:g='x'><g:graph><g:node "
     "id='a&amp;&#233;'><g:data key='name'><![CDATA[<A>]]></g:data></g:node><g:node "
     "id='b'/><g:edge source='a&amp;&#233;' target='b'/></g:graph></g:graphml>",
     .edges = "a&\xc3\xa9-b", .display = "<A>"},
    {"GraphML in Latin-2",
     "<?xml version='1.0' encoding='ISO-8859-2'?>" GRAPHML("", "<edge source='\xb3' target='b'/>"),
     .edges = "b-\xc5\x82"},
    {"directed GraphML", "<graphml><graph edgedefault='directed'>" ONE_EDGE "</graph></graphml>",
     .edges = "a-b", .notice = "dropped the direction of 1 edge"},
    {"GraphML's nested groups",
     GRAPHML("", "<node id='x'><graph><node id='a'/><node id='z'><graph><node "
                 "id='c'/></graph></node><node id='d'/></graph></node><node id='b'/>" ONE_EDGE
                 "<edge source='a' target='c'/><edge source='a' target='d'/>"),
     .groups = "a=x c=z d=x", .group_by = "parent", .notice = "Flattened 2"},
    {"GraphML's hyperedges", GRAPHML("", "<hyperedge/>"), .error = "hyperedge"},
    {"GraphML cut short", "<graphml>\n<graph>\n" ONE_EDGE,
     .error = "line 2: <graph> is never closed"},
    {"GraphML with a bare ampersand", "<graphml>\n<graph>\n<node id='R&D'/></graph></graphml>",
     .error = "line 3: not valid XML"},
    {"an external entity",
     "<!DOCTYPE graphml [<!ENTITY e SYSTEM 'labels'>]>" GRAPHML(
         "", "<node id='a'><data key='name'>&e;</data></node>" ONE_EDGE),
     .error = "declares the entity \"e\""},
    {"entities that multiply",
     "<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>" GRAPHML("", "<node id='&b;'/>"),
     .error = "entities are not read"},
    {"an external DTD is not loaded", "<!DOCTYPE graphml SYSTEM 'graph'>" GRAPHML("", ONE_EDGE),
     .edges = "a-b"},
    {"GEXF",
     "<gexf xmlns:viz='v'><graph defaultedgetype='directed'><attributes class='node'><attribute "
     "id='0' title='side'><default>x</default></attribute></attributes><attributes "
     "class='edge'><attribute id='0' title='calls'/></attributes><nodes><node id='0' "
     "label='a'><viz:size value='3'/></node><node id='1' label='b'><attvalues><attvalue for='0' "
     "value='y'/></attvalues></node></nodes><edges><edge source='0' target='1' "
     "weight='2'><attvalues><attvalue for='0' "
     "value='5'/></attvalues></edge></edges></graph></gexf>",
     .source.weight_column = "calls", .group_by = "side", .edges = "a-b:5", .groups = "a=x b=y",
     .notice = "directed"},
    {"GEXF's nested nodes, over time",
     "<gexf><graph mode='dynamic'><nodes><node id='x'><nodes><node id='a'/><node "
     "id='b'/></nodes></node></nodes><edges>" ONE_EDGE "</edges></graph></gexf>",
     .edges = "a-b", .notice = "changes over time"},

    {"Pajek's options and relations",
     "*vertices 3\n1 \"A a\" 0.1 0.2 0.5 box ic Red\n2 b\n3 c\n*Arcs :1 \"likes\"\n1 2 2 c "
     "Blue\n*Edges\n2: 2 3 c Red\n",
     WEIGHTS, .edges = "A a-b:2 b-c:1", .notice = "directed"},
    {"Pajek's matrix", "*Vertices 4\n*Matrix\n0 1 1 0\n1 0 1 0\n1 1 0 1 0\n0 1 0\n",
     .edges = PAW_NUMBERED},
    {"Pajek's two-mode matrix", "*Vertices 3 1\n*Matrix\n1 1\n", .edges = "1-2 1-3"},
    {"Pajek's matrix cut short", "*Vertices 2\n*Matrix\n0 1 1\n",
     .error = "3 values, but should have 4"},
    {"Pajek's other objects",
     "*Network a\n*Vertices 2\n*Edges\n1 2\n*Permutation p\n*Vertices 2\n2\n1\n*Partition \"the "
     "side.clu\"\n*Vertices 2\n5\n6\n*Network b\n*Vertices 3\n*Edges\n2 3\n",
     .group_by = "the side", .groups = "1=5 2=6", .notice = "first of the file's 2"},
    {"Pajek with a node too high", "*Vertices 2\n*Edges\n1 3\n",
     .error = "line 3: \"3\" is not a node's number"},
    {"Pajek with a huge count", "*Vertices 99999999999\n*Edges\n1 2\n", .error = "over the limit"},
    {"Pajek with a count beyond its size", "*Vertices 90000000\n*Edges\n1 2\n",
     .error = "over the limit for a file of"},

    {"DL as UCINET exports it",
     "DL\nN=4\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW "
     "LABELS:\n\"a\"\n\"b\"\n\"c\"\n\"d\"\nCOLUMN LABELS:\na\nb\nc\nd\nLEVEL LABELS:\n\"Page "
     "1\"\nDATA:\n 0 1 1 0\n 1 0 1 0\n 1 1 0 1\n 0 0 1 0\n",
     .edges = PAW},
    {"DL with labels embedded in a matrix",
     "dl n = 3, labels embedded\ndata:\na b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", .edges = "a-b b-c"},
    {"DL's lower half",
     "dl n=4 format=lowerhalf diagonal=absent\nlabels: a,b,c,d\ndata:\n2\n1 3\n0 0 0.5\n", WEIGHTS,
     .edges = PAW_WEIGHTED},
    {"DL's upper half", "dl n=3 format=uh\ndata:\n0 1 0\n0 1\n0\n", .edges = "1-2 2-3"},
    {"DL's node list", "dl n=4 format=nodelist1\ndata:\n1 2 3\n3 2 4\n", .edges = PAW_NUMBERED},
    {"DL's numbered edge list", "dl n=2 format=edgelist1\nlabels:\n\"A a\" b\ndata:\n1 2 7\n",
     WEIGHTS, .edges = "A a-b:7"},
    {"DL's two modes", "dl nr=1, nc=2 format=edgelist2\ndata:\n1 1\n1 2\n", .edges = "1-2 1-3"},
    {"DL with several matrices", "dl n=2 nm=2\ndata:\n0 1 1 0\n0 5 5 0\n", WEIGHTS,
     .edges = "1-2:1", .notice = "first of the file's 2"},
    {"DL cut short", "dl n=3\ndata:\n0 1 0\n1 0\n", .error = "ends early"},
    {"DL with too few labels", "dl n=3\nlabels:\na,b\ndata:\n0 1 0 1 0 1 0 1 0\n",
     .error = "only 2 labels"},
    {"DL in another layout", "dl n=3 format=blockmatrix\ndata:\n",
     .error = "\"blockmatrix\" is not read"},

    {"LGL with weights", "# a\nb 2\nc 1\n# b\nc 3\n# c\nd 0.5\n", WEIGHTS, .edges = PAW_WEIGHTED},
    {"LGL by its extension", "# 1\n2 5\n3 6\n", .name = "star.lgl", WEIGHTS,
     .edges = "1-2:5 1-3:6"},
    {"one-word comments are no LGL", "# edges\n" PAW_NUMBERED_TEXT, .edges = PAW_NUMBERED},
    {"nor with a count", "# edges\n4\n" PAW_NUMBERED_TEXT, .edges = PAW_NUMBERED},
    {"nor in sections", "# east\n1 2\n2 3\n# between\n3 1\n# west\n3 4\n", .edges = PAW_NUMBERED},
    {"lists of neighbours by flag", "a b c\nb c\nc d\nd\n", .source.format = "adjlist",
     .edges = PAW},

    {"Matrix Market",
     "%%MatrixMarket matrix coordinate real general\n% note\n\n3 3 4\n1 2 2e0\n2 1 2\n2 3 .5\n3 2 "
     ".5\n",
     WEIGHTS, .edges = "1-2:2 2-3:0.5"},
    {"dense Matrix Market",
     "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n2\n0\n0\n4\n0\n", WEIGHTS,
     .edges = "1-2:2 2-3:4"},
    {"Matrix Market that is not square",
     "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n", .edges = "1-2 1-3",
     .notice = "not square"},
    {"Matrix Market cut short",
     "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n",
     .error = "line 2: 3 values are declared, but the file has 2"},
    {"Matrix Market with a huge count",
     "%%MatrixMarket matrix array real general\n999999999999999999 999999999999999998\n",
     .error = "over the limit"},

    {"METIS", "% note\n" METIS_PAW, .edges = PAW_NUMBERED},
    {"METIS for a cycle", "4 4\n2 4\n1 3\n2 4\n1 3\n", .edges = "1-2 1-4 2-3 3-4"},
    {"METIS with weights and a lone node", "4 2 011 2\n9 9 2 5\n9 9 1 5 4 6\n9 9\n9 9 2 6\n",
     WEIGHTS, .edges = "1-2:5 2-4:6", .notice = "1 with no edge"},
    {"METIS with a blank line", "3 1\n3\n\n1\n", .edges = "1-3", .notice = "1 with no edge"},
    {"METIS with a wrong count", "4 5\n2 3\n1 3\n1 2 4\n3\n", .name = "paw.graph",
     .error = "do not match these counts"},
    {"an edge list called .graph", PAW_NUMBERED_TEXT, .name = "paw.graph", .edges = PAW_NUMBERED},

    {"JSON with links first",
     "{\"links\": [{\"source\": 1, \"target\": \"b\", \"weight\": 2.5}], \"graph\": {\"nodes\": "
     "2}, \"directed\": true, \"nodes\": [{\"id\": 1, \"name\": \"Ann\", \"group\": true}, "
     "{\"id\": \"b\", \"group\": false, \"x\": NaN}]}",
     WEIGHTS, .edges = "1-b:2.5", .groups = "1=true b=false", .display = "Ann",
     .notice = "directed"},
    {"JSON with huge ids",
     "{\"edges\": [{\"source\": 18446744073709551617, \"target\": 18446744073709551618}]}",
     .edges = "18446744073709551617-18446744073709551618"},
    {"JSON by position",
     "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 1, \"target\": "
     "0, \"value\": 1}]}",
     .edges = "a-b"},
    {"JSON by position, with ids",
     "{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": 1, \"target\": 2}]}",
     .error = "\"2\" is no node's id"},
    {"Cytoscape's JSON",
     "{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"a\"}}, {\"data\": {\"id\": \"b\"}}], "
     "\"edges\": [{\"data\": {\"source\": \"a\", \"target\": \"b\", \"weight\": 3}}]}}",
     WEIGHTS, .edges = "a-b:3"},
    {"a JSON list of pairs", "[[1, 2, 4], [2, 3, 5]]", WEIGHTS, .edges = "1-2:4 2-3:5"},
    {"JSON without links", "{\"a\": [\"b\"]}", .error = "no list of \"links\""},
    {"JSON with a fault", "{\"links\": [\n{\"source\": 1,\n\"target\" 2}]}",
     .error = "line 3: not valid JSON"},
    {"JSON cut short", "{\"links\": [{\"source\": 1, \"target\": 2}", .error = "cut short"},

    {"Pajek with character references",
     "*Vertices 4\n1 \"Jos&#233;\"\n2 \"&#x10C;apek\"\n3 \"say &#34;hi&quot;\"\n4 \"R&D;\"\n"
     "*Edges\n1 2\n2 3\n3 4\n",
     .edges = "José-Čapek R&D;-say \"hi\" say \"hi\"-Čapek"},

    {"Pajek with relations",
     "*Vertices 3\n*Edges :1 \"likes\"\n1 2\n*Arcs :2\n3 1\n*Edges\n2: 1 3\n1: 2 3\n",
     .edges = "1-2 2-3", .notice = "\"likes\", and left out \"2\""},
    {"Pajek with a signed neighbour", "*Vertices 3\n*Edgeslist\n1 -2 3\n", .edges = "1-2 1-3"},
    {"Pajek with a partition after a graph on the same nodes",
     "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Edges\n" PAW_NUMBERED_TEXT
     "*Network two\n*Vertices 4\n1 a\n*Partition p\n*Vertices 4\nx\nx\ny\ny\n",
     .groups = PAW_GROUPS, .notice = "first"},
    {"Pajek with a partition after a graph on other nodes",
     "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n*Network two\n*Vertices 2\n1 z\n*Partition p\n*Vertices "
     "2\n1\n2\n",
     .edges = "a-b", .notice = "may belong to a later graph"},
    {"Matrix Market with a stored zero",
     "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 1\n3 2 1\n3 1 0.0e0\n",
     .edges = "1-2 2-3"},
    {"DL with a stored zero", "dl n=3 format=edgelist1 data:\n1 2 1\n2 3 1\n1 3 0\n",
     .edges = "1-2 2-3"},
    {"JSON with nodes by key",
     "{\"nodes\": {\"a\": {\"t\": \"x\"}, \"b\": {\"t\": \"x\"}, \"c\": {\"t\": \"y\"}, "
     "\"\\u0064\": {\"t\": \"y\"}}, \"links\": [[\"a\", \"b\"], [\"b\", \"c\"], [\"c\", \"d\"]]}",
     .groups = PAW_GROUPS},
    {"JSON with places, and ids from 1",
     "{\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}], \"links\": [[1, 2], [0, 1]]}",
     .edges = "1-2 2-3", .notice = "places"},
    {"JSON with places, and a name that starts with a digit",
     "{\"nodes\": [{\"name\": \"4a\"}, {\"name\": \"b\"}], \"links\": [[0, 1]]}", .edges = "4a-b"},
    {"GEXF whose parent has an edge",
     "<gexf><graph><nodes><node id='1' label='a'><nodes><node id='2' label='b'/></nodes></node>"
     "</nodes><edges><edge source='1' target='2'/></edges></graph></gexf>",
     .edges = "a-b", .notice = "Flattened"},

    {"a web page", "<!DOCTYPE html>\n<html lang=en>\n", .error = "a web page"},
    {"other XML", "<?xml version='1.0'?>\n<a b='c'/>", .error = "neither GraphML nor GEXF"},
    {"a wrong flag", PAW_TEXT, .source.format = "gml", .error = "no \"graph [\""},
    {"an unknown flag", PAW_TEXT, .source.format = "xls", .error = "--input-format takes edgelist"},
};

int main(void)
{
    return run_readings(CASES, sizeof CASES / sizeof *CASES);
}
