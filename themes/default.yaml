# The terminal's own foreground and background, with colours that read on both dark and light.
version: 1
background: default
braille: false
styles:
  text: default
  dim: 244
  border: 243
  title: bold
  key: 32
  good: 35
  bad: 167
  warning: 172
  selected: default
  suggested: bold 169
  added: 36
  edge: 244
  bar: 68
groups: [33, 166, 35, 135, 37, 168, 136, 103]
heat: [32, 36, 172, 160]
