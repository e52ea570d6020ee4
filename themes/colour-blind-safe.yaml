# Near Okabe and Ito's palette. Better and worse are blue and vermilion, never green and red.
version: 1
styles:
  key: 32
  good: 32
  bad: bold 166
  warning: 172
  suggested: bold 175
  added: 36
  bar: 74
groups: [32, 172, 36, 175, 74, 166, 142, 245]
heat: [25, 74, 178, 166]
