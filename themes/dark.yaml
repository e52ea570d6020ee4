# Soft colours on a near-black background of its own.
version: 1
background: 234
styles:
  text: 252
  dim: 246
  border: 240
  title: bold 231
  key: 117
  good: 114
  bad: 210
  warning: 222
  selected: 153
  suggested: bold 213
  added: 79
  edge: 242
  bar: 111
groups: [75, 215, 114, 183, 80, 211, 186, 147]
heat: [75, 79, 221, 203]
