# The default, with finer lines in Graph and Compare. The terminal's font must have Braille.
version: 1
braille: true
