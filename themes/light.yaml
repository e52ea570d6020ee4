# Deep colours on a white background of its own, for projectors and print.
version: 1
background: 231
styles:
  text: 235
  dim: 242
  border: 247
  title: bold 16
  key: 25
  good: 28
  bad: 160
  warning: 130
  selected: 24
  suggested: bold 162
  added: 30
  edge: 245
  bar: 67
groups: [26, 166, 28, 91, 30, 161, 94, 61]
heat: [26, 30, 166, 124]
