/* Readings of tables: what is taken and said, what is asked, and the flags that settle it. */
#include "reading.h"

#define KINDS                                                             \
    "from,to,kind,day,sign\na,b,kin,2020-01-05,1\nb,c,kin,2020-02-05,1\n" \
    "c,a,work,2020-03-05,1\nc,d,work,2020-03-31 18:00,1\na,d,feud,2021-01-01,-1\n"
#define ROSTER "name,sex,Friend 1,Friend 2\na,x,b,c\nb,x,c,a\nc,y,d,\nd,y,,\n"
#define TWINS "from,to,from_side,to_side\na,b,x,x\nb,c,x,y\nc,a,y,x\nc,d,y,y\n"
#define MEETINGS "who,what\na,p\nb,p\nc,p\nc,q\nd,q\na,r\nb,r\nb,r\n"
#define WAVES "id,wave,side\na,1,x\na,2,x\nb,1,x\nb,2,x\nc,1,y\nc,2,y\nd,1,y\n"
#define SIX_BY_SIX                                                                     \
    "ego,alter,knows\n1,2,y\n1,3,y\n1,4,m\n1,5,m\n1,6,m\n2,3,y\n2,4,m\n2,5,m\n2,6,m\n" \
    "3,4,y\n3,5,m\n3,6,m\n4,5,y\n4,6,m\n5,6,y\n"

static const reading CASES[] = {
    {"several relations", KINDS, .edges = "a-b a-c a-d b-c c-d",
     .notice = "--where kind=kin keeps"},
    {"negative ties", KINDS, .edges = "a-b a-c a-d b-c c-d", .notice = "--where 'sign>0' leaves"},
    {"dropped directions", "a,b\nb,a\nb,c\n", .edges = "a-b b-c",
     .notice = "1 pair listed from both ends, and 1 from one"},
    {"rows by relation", KINDS, .source.where = "kind=kin|Work", .edges = PAW,
     .notice = "Kept the 4 of 5 rows"},
    {"rows by date and sign", KINDS, .source.where = "day>=2020-02\n5>0", .edges = "a-c b-c c-d",
     .notice = "Kept the 3 of 5 rows"},
    {"no row is kept", KINDS, .source.where = "kind=love",
     .error = "the first has \"kin\" in \"kind\""},
    {"a condition on no column", KINDS, .source.where = "type=kin", .error = "no column \"type\""},
    {"words have no order", KINDS, .source.where = "kind>1", .error = "line 2: --where cannot"},
    {"a condition on a graph file",
     "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]\n", .source.where = "3>0",
     .error = "are for tables"},

    {"a roster's own labels", ROSTER, .edges = PAW, .groups = PAW_GROUPS,
     .notice = "Read a roster"},
    {"a roster's first choices", ROSTER, .source = {.source_column = "1", .target_column = "3"},
     .edges = "a-b b-c c-d", .notice = "\"Friend 2\", which also holds names"},
    {"a range of names", ROSTER, .source.target_column = "Friend 1-Friend 2", .edges = PAW,
     .notice = "Took \"name\" and"},
    {"a range backwards", ROSTER, .source.target_column = "4-3", .error = "as in 2,4-9"},
    {"a range over the source", ROSTER, .source = {.source_column = "1", .target_column = "1-"},
     .error = "are both"},
    {"choices headed by numbers", "Elev,1,2\na,b,c\nb,c,\nc,d,\nd,,\n", .edges = PAW,
     .notice = "Read a roster"},
    {"a word for nobody", "name,f1,f2\na,b,c\nb,c,none\nc,d,-\nd,-,-\n", .edges = PAW,
     .notice = "4 cells such as \"none\" for nobody"},
    {"two sets of nominations",
     "name,like 1,like 2,dislike 1,dislike 2\na,b,c,d,\nb,c,,d,a\nc,d,,a,b\nd,,,a,b\n",
     .error = "  --source-column name --target-column 2-3    4 nodes, 4 edges"},
    {"rows shorter than the header", "name,sex,f1,f2,f3\na,x,b,c\nb,x,c\nc,y,d\nd,y\n",
     .edges = PAW, .notice = "Read a roster"},
    {"row numbers are no roster",
     "0 0 1\n1 0 2\n2 1 2\n3 2 3\n4 3 4\n5 4 5\n6 3 5\n7 1 4\n8 0 5\n9 2 4\n",
     .error = "--source-column 2 --target-column 3"},
    {"a data frame's header over words", "0,1\na,b\nb,c\nc,a\nc,d\n", .edges = PAW},
    {"a matrix with numbers and names",
     "No,Name,1,2,3,4\n1,a,0,1,1,0\n2,b,1,0,1,0\n3,c,1,1,0,1\n4,d,0,0,1,0\n", .edges = PAW,
     .notice = "by their order"},
    {"a roster by flag", "a b c\nb c\nc d\n", .source.shape = "roster", .edges = PAW,
     .notice = "Read a roster"},

    {"names with commas are no lists", "source,target\n\"A, a\",\"B, b\"\n\"B, b\",\"C, c\"\n",
     .edges = "A, a-B, b B, b-C, c"},
    {"lists of others", "paper,authors\np,a;b;c\nq,c;d\n",
     .error = "--split semicolon --two-mode project-targets    4 nodes, 4 edges"},
    {"lists kept whole", "from,to\na,b|c\nb,c\nc,a\n", .source.split = "no",
     .edges = "a-b|c a-c b-c"},
    {"blocks that repeat a name", "from,to\na,b\n,c\nb,c\n,d\na,d\n,e\n",
     .error = "--fill-down yes"},
    {"every pair, with no zero", SIX_BY_SIX, .error = "--where knows=y"},
    {"every pair, as told", SIX_BY_SIX, .source = {.source_column = "1", .target_column = "2"},
     .groups = "", .notice = "Read the table as told, though the rows join every pair"},

    {"two kinds of node", MEETINGS, .edges = "a-p a-r b-p b-r c-p c-q d-q",
     .notice = "--two-mode project joins"},
    {"projected, with weights", MEETINGS, .source = {.two_mode = "project", .use_weights = true},
     .edges = "a-b:2 a-c:1 b-c:1 c-d:1", .notice = "weighs as many as they share"},
    {"projected the other way", MEETINGS, .source.two_mode = "project-targets", .edges = "p-q p-r",
     .notice = "Joined those of 3 nodes"},
    {"two kinds, numbered alike", "user,club\n1,1\n2,1\n", .source.two_mode = "keep",
     .edges = "1-club:1 2-club:1", .notice = "two kinds of node"},
    {"a square of people and events", ",p,q,r\na,0,1,1\nb,1,0,0\nc,0,1,0\n",
     .error = "--shape matrix --two-mode no"},
    {"an array with names beside it", "source,a,b,c,c,d,e\ntarget,b,c,a,d,e,f\n",
     .edges = "a-b a-c b-c c-d d-e e-f", .notice = "on its side"},
    {"an array cut short", "a,b,c\nb,c\n", .source.shape = "sideways", .error = "line 2: 2 cells"},

    {"twin columns are no grouping unasked", TWINS, .groups = "",
     .notice = "--group-by can name \"side\""},
    {"twin columns by their stem", TWINS, .source.label_column = "side", .group_by = "side",
     .groups = PAW_GROUPS},
    {"twin columns that disagree", TWINS "d,a,x,x\n", .source.label_column = "to_side",
     .error = "line 6: \"d\" has \"x\" in \"from_side\", but \"y\" further up"},
    {"a column about the row", PAW_TEXT, WAVES, .groups = PAW_GROUPS,
     .notice = "Left out \"wave\""},
    {"such a column in use", PAW_TEXT, WAVES, .source.label_column = "wave",
     .error = "line 3: the node \"a\" has \"2\""},
    {"one slip is no such column", PAW_TEXT, "id,side,floor\na,x,1\nb,x,2\nc,y,1\nd,y,2\na,y,1\n",
     .error = "line 6: the node \"a\""},
    {"row numbers or a key", PAW_NUMBERED_TEXT, ",who,side\n1,4,y\n2,3,y\n3,9,x\n4,1,x\n",
     .error = "  --key-column who    4 nodes, 4 edges, 3 in 2 groups"},
    {"members after a colon", PAW_TEXT, "x: a, b\ny: c, d\n", .groups = PAW_GROUPS,
     .notice = "each line"},
    {"a member of two groups", PAW_TEXT, "x,y\na,c\nb,d\nc,\n", .source.groups_shape = "columns",
     .error = "\"c\" is in both \"y\" and \"x\""},
    {"labels in order, with a header", "3 1\n1 2\n2 3\n3 4\n", "side\nx\nx\ny\ny\n",
     .group_by = "side", .groups = "1=x 2=x 3=y 4=y", .notice = "the first to 1"},
    {"labels in order, with spaces", "0 1\n1 2\n2 3\n", "Big x\nBig x\nBig y\nBig y\n",
     .groups = "0=Big x 1=Big x 2=Big y 3=Big y", .notice = "in order"},
    {"too few labels in order", PAW_NUMBERED_TEXT, "x\nx\ny\n", .error = "3 lines suit 4 nodes"},
    {"a JSON list in order", "0 1\n1 2\n", "[\"x\", \"x\", \"y\"]", .groups = "0=x 1=x 2=y",
     .notice = "in order"},
    {"a JSON list of communities", PAW_TEXT, "[[\"a\", \"b\", \"d\"], [\"c\"]]",
     .groups = "a=0 b=0 c=1 d=0", .notice = "each line"},
    {"JSON cut short", PAW_TEXT, "{\"a\": \"x\",", .error = "cut short"},
};

int main(void)
{
    return run_readings(CASES, sizeof CASES / sizeof *CASES);
}
