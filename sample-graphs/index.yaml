# The explorer's picker lists these, in this order. `group_by` chooses among several columns.
samples:
  - graph: company.edges.csv
    groups: company.groups.csv
    group_by: office
    title: An invented company
    about: 300 people, and an office left behind.
  - graph: karate.edges.csv
    groups: karate.groups.csv
    title: Zachary's karate club
    about: 34 members of a club that split in two.
  - graph: tiny.edges.csv
    groups: tiny.groups.csv
    title: Two villages
    about: 11 invented people, and one bridge.
  - graph: bah-100.edges.csv
    groups: bah-100.groups.csv
    title: A minority of 20 in 100
    about: Generated. Watch its gap close.
  - graph: bah-1000.edges.csv
    groups: bah-1000.groups.csv
    title: The paper's model, 1,000 nodes
    about: Generated. Compare methods on it.
