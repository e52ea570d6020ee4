executable('load', 'load.c', dependencies: fairlink_dep)
executable('factorise', 'factorise.c', dependencies: fairlink_dep)
