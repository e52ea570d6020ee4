# No colour at all: weight and symbols carry everything.
version: 1
styles:
  text: default
  dim: dim
  border: dim
  title: bold
  key: bold
  good: default
  bad: bold
  warning: bold
  selected: default
  suggested: bold
  added: default
  edge: dim
  bar: default
groups: [default]
heat: [dim, default, default, bold]
